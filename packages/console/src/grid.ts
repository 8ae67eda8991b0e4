import type { Column, Value } from "@tributary/client";
import { type Answer, NO_ANSWER } from "./answer.js";
import { byId, element, span } from "./dom.js";
import { grouped, isNumeric, oneLine, valueText } from "./format.js";

const ROW_HEIGHT = 28;
const HEAD_HEIGHT = 44;
const PADDING = 26;
const SPARE_ROWS = 8;
const SAMPLED_ROWS = 100;
const COLUMN_CHARACTERS = { least: 6, most: 44 };
const VALUE_CHARACTERS = 10_000;

/** A table that has elements only for the rows and columns in view. */
export class Grid {
  private readonly frame = byId("grid");
  private readonly head = element("div", { className: "row head", role: "row", ariaRowIndex: "1" });
  private readonly body = element("div", { className: "body", role: "rowgroup" });
  private answer = NO_ANSWER;
  /** Where each column begins, and where the last one ends. The row numbers come before the first. */
  private edges = [0];
  private active = { row: 0, column: 0 };

  constructor() {
    const { frame } = this;
    frame.style.setProperty("--row-height", `${ROW_HEIGHT}px`);
    frame.style.setProperty("--head-height", `${HEAD_HEIGHT}px`);
    Object.assign(frame, { role: "grid", tabIndex: 0, ariaLabel: "Rows" });
    frame.append(this.head, this.body);
    frame.onscroll = () => this.draw();
    frame.onkeydown = (event) => this.onKey(event);
    frame.onfocus = () => this.showValue();
    document.addEventListener("copy", (event) => this.onCopy(event));
    new ResizeObserver(() => this.draw()).observe(frame);
  }

  reset(): void {
    this.active = { row: 0, column: 0 };
    this.show(NO_ANSWER);
    this.frame.scrollTo(0, 0);
    byId("cell-value").hidden = true;
  }

  /** Keeps the place, so that an answer can be read while it changes. */
  show(answer: Answer): void {
    const { columns, rows } = answer;
    const character = characterWidth(this.frame);
    const widthOf = (characters: number): number => Math.ceil(characters * character) + PADDING;
    this.answer = answer;
    this.edges = [widthOf(Math.max(2, grouped(rows.length).length))];
    for (const index of columns.keys()) this.edges.push(this.edges[index] + widthOf(columnCharacters(answer, index)));
    this.active.row = clamp(this.active.row, 0, rows.length - 1);
    this.frame.ariaRowCount = String(rows.length + 1);
    this.frame.ariaColCount = String(columns.length);
    this.frame.style.setProperty("--width", `${this.edges.at(-1)}px`);
    this.frame.style.setProperty("--gutter", `${this.edges[0]}px`);
    this.body.style.height = `${rows.length * ROW_HEIGHT}px`;
    this.draw();
    if (!byId("cell-value").hidden) this.showValue();
  }

  private draw(): void {
    const { frame, edges } = this;
    const { columns, rows } = this.answer;
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = frame;
    const inView = [...columns.keys()].filter(
      (at) => edges[at + 1] > scrollLeft && edges[at] < scrollLeft + clientWidth,
    );
    const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const end = Math.min(rows.length, Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS);
    this.head.replaceChildren(gutter(""), ...inView.map((at) => this.placed(heading(columns[at]), at)));
    this.body.replaceChildren();
    for (let row = first; row < end; row++) this.body.append(this.row(row, inView));
    if (this.body.querySelector("#active-cell")) frame.setAttribute("aria-activedescendant", "active-cell");
    else frame.removeAttribute("aria-activedescendant");
  }

  private row(row: number, inView: readonly number[]): HTMLElement {
    const { columns, rows } = this.answer;
    const cells = inView.map((column) => {
      const cell = this.placed(valueCell(rows[row][column], columns[column]), column);
      if (row === this.active.row && column === this.active.column) cell.id = "active-cell";
      cell.onclick = () => this.moveTo(row, column);
      return cell;
    });
    const properties = { className: "row", role: "row", ariaRowIndex: String(row + 2) };
    const made = element("div", properties, gutter(grouped(row + 1)), ...cells);
    made.style.top = `${row * ROW_HEIGHT}px`;
    return made;
  }

  private placed(cell: HTMLElement, column: number): HTMLElement {
    cell.ariaColIndex = String(column + 1);
    cell.classList.add("cell");
    cell.classList.toggle("number", isNumeric(this.answer.columns[column]));
    cell.style.left = `${this.edges[column]}px`;
    cell.style.width = `${this.edges[column + 1] - this.edges[column]}px`;
    return cell;
  }

  private onKey(event: KeyboardEvent): void {
    const { row, column } = this.active;
    const page = Math.floor((this.frame.clientHeight - HEAD_HEIGHT) / ROW_HEIGHT);
    const far = event.ctrlKey || event.metaKey;
    const step = far ? Infinity : 1;
    const targets: Partial<Record<string, [number, number]>> = {
      ArrowUp: [row - step, column],
      ArrowDown: [row + step, column],
      ArrowLeft: [row, column - step],
      ArrowRight: [row, column + step],
      PageUp: [row - page, column],
      PageDown: [row + page, column],
      Home: [far ? 0 : row, 0],
      End: [far ? Infinity : row, Infinity],
    };
    const target = targets[event.key];
    if (target === undefined || event.altKey) return;
    event.preventDefault();
    this.moveTo(...target);
  }

  private moveTo(wantedRow: number, wantedColumn: number): void {
    const { frame, edges } = this;
    const row = clamp(wantedRow, 0, this.answer.rows.length - 1);
    const column = clamp(wantedColumn, 0, this.answer.columns.length - 1);
    this.active = { row, column };
    this.showValue();
    const top = row * ROW_HEIGHT;
    frame.scrollTop = clamp(frame.scrollTop, top + ROW_HEIGHT + HEAD_HEIGHT - frame.clientHeight, top);
    const left = Math.max(frame.scrollLeft, edges[column + 1] - frame.clientWidth);
    frame.scrollLeft = Math.min(left, edges[column] - edges[0]);
    this.draw();
  }

  private activeText(): string | undefined {
    const { row, column } = this.active;
    const value = this.answer.rows[row]?.[column];
    return value === undefined ? undefined : valueText(value, this.answer.columns[column]);
  }

  /** The active cell below the grid, where a long value has room. */
  private showValue(): void {
    const text = this.activeText();
    const line = byId("cell-value");
    line.hidden = text === undefined;
    if (text === undefined) return;
    const { name } = this.answer.columns[this.active.column];
    line.replaceChildren(span("detail", name), span("value", oneLine(text, VALUE_CHARACTERS)));
  }

  private onCopy(event: ClipboardEvent): void {
    const text = this.activeText();
    if (document.activeElement !== this.frame || text === undefined) return;
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  }
}

function gutter(text: string): HTMLElement {
  return element("div", { className: "gutter", ariaHidden: "true" }, text);
}

function heading({ name, type }: Column): HTMLElement {
  const properties = { className: "heading", role: "columnheader", title: `${name}: ${type}` };
  return element("div", properties, span("name", oneLine(name, COLUMN_CHARACTERS.most)), span("detail", type));
}

function valueCell(value: Value, column: Column): HTMLElement {
  const text = oneLine(valueText(value, column), COLUMN_CHARACTERS.most);
  return element("div", { role: "gridcell", className: value === null ? "null" : "" }, text);
}

/** Enough for the heading and for rows from all over the answer. */
function columnCharacters({ columns, rows }: Answer, index: number): number {
  const column = columns[index];
  const stride = Math.ceil(rows.length / SAMPLED_ROWS);
  let longest = Math.max(column.name.length, Math.min(column.type.length, 14));
  for (let row = rows.length - 1; row >= 0; row -= stride) {
    longest = Math.max(longest, valueText(rows[row][index], column).length);
  }
  return clamp(longest + 1, COLUMN_CHARACTERS.least, COLUMN_CHARACTERS.most + 1);
}

function characterWidth(target: HTMLElement): number {
  const context = element("canvas").getContext("2d") as CanvasRenderingContext2D;
  const { fontSize, fontFamily } = getComputedStyle(target);
  context.font = `${fontSize} ${fontFamily}`;
  return context.measureText("0").width;
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
