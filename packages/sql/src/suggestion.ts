import { quoted } from "./errors.js";

/** A sentence that offers the nearest few candidates, or nothing. With `onlyClose`, far ones are not offered. */
export function suggestion(name: string, candidates: Iterable<string>, onlyClose = false): string {
  const normal = (text: string): string => text.slice(0, 64).toLowerCase();
  const nearest = [...new Set(candidates)]
    .map((candidate) => ({ candidate, distance: editDistance(normal(name), normal(candidate)) }))
    .filter(({ distance }) => !onlyClose || distance <= Math.max(2, name.length / 3))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, onlyClose ? 3 : 5)
    .map(({ candidate }) => quoted(candidate));
  return nearest.length === 0 ? "" : ` Did you mean ${nearest.length > 1 ? "one of " : ""}${nearest.join(", ")}?`;
}

/** Levenshtein's distance, with a swap of two neighbours counted as one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
