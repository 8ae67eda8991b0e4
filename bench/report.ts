export type Cell = string | number | undefined;

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

/** Starts a Markdown table, and gives the function that prints its rows. */
export function table(title: string, header: readonly string[]): (...cells: Cell[]) => void {
  const widths = header.map((name, index) => Math.max(name.length, index === 0 ? 28 : 6));
  const row = (...cells: Cell[]): void =>
    console.log(`| ${widths.map((width, index) => format(cells[index]).padEnd(width)).join(" | ")} |`);
  console.log(`\n### ${title}\n`);
  row(...header);
  row(...widths.map((width) => "-".repeat(width)));
  return row;
}

function format(cell: Cell): string {
  return typeof cell === "number" ? cell.toFixed(cell < 10 ? 2 : cell < 100 ? 1 : 0) : (cell ?? "");
}
