import * as Plot from "@observablehq/plot";
import type { Column, Value } from "@tributary/client";
import type { Answer } from "./answer.js";
import type { ChartChoice } from "./chart-choice.js";
import { counted, grouped, isNumeric, isTemporal, oneLine, valueText } from "./format.js";

const MOST_ROWS = { bars: 50, line: 20_000, points: 5000 };
const MOST_LEGEND_ENTRIES = 10;
const LABEL_CHARACTERS = 24;
const LEGEND_HEIGHT = 36;
const ACCENT = "var(--accent)";

/** A row under fixed field names: Plot never takes a user's name for a field, or a user's value for a colour. */
interface Point {
  readonly row: number;
  readonly value: number;
  readonly by: number | Date | string;
  readonly label: string;
  readonly series: string;
  readonly title: string;
}

/** The note says which rows the figure leaves out. */
export function plot(answer: Answer, choice: ChartChoice, frame: DOMRect): { figure: Element; note: string } {
  const { columns, rows } = answer;
  const taken = rows.slice(0, MOST_ROWS[choice.kind]).map((row, index) => pointOf(row, index, columns, choice));
  const points = taken.filter(
    ({ value, by }) =>
      Number.isFinite(value) && (choice.kind === "bars" || typeof by === "string" || Number.isFinite(+by)),
  );
  const coloured = choice.series !== undefined;
  const legend = coloured && new Set(points.map((point) => point.series)).size <= MOST_LEGEND_ENTRIES;
  const [value, by] = [choice.value, choice.by].map((at) => (at === undefined ? "row" : oneLine(columns[at].name, 60)));
  const layout = { points, colour: coloured ? "series" : ACCENT, value, by, width: frame.width };
  const height = frame.height - (legend ? LEGEND_HEIGHT : 0);
  const figure = Plot.plot({
    className: "plot",
    ariaLabel: `${value} by ${by}`,
    width: frame.width,
    marginTop: 28,
    marginRight: 28,
    color: coloured ? { type: "categorical", legend } : undefined,
    ...(choice.kind === "bars" ? bars(layout, height) : curve(layout, height, choice.kind)),
  });
  // The page's policy refuses Plot's inline style sheets. result.css has their rules.
  for (const style of figure.querySelectorAll("style")) style.remove();
  const notes = [
    taken.length < rows.length && `The first ${grouped(taken.length)} of ${counted(rows.length, "row")}.`,
    points.length < taken.length && `${counted(taken.length - points.length, "row")} left out: NULL or not finite.`,
  ];
  return { figure, note: notes.filter(Boolean).join(" ") };
}

interface Layout {
  readonly points: Point[];
  readonly colour: string;
  /** The titles of the axes. */
  readonly value: string;
  readonly by: string;
  readonly width: number;
}

/** One bar a row, in the answer's order. Rows with equal labels are not added up. */
function bars({ points, colour, value, width }: Layout, height: number): Plot.PlotOptions {
  const labels = new Map(points.map(({ row, label }) => [row, label]));
  const longest = Math.max(0, ...points.map(({ label }) => label.length));
  const heightAt = (pitch: number): number => 68 + pitch * points.length;
  return {
    height: Math.max(heightAt(15), Math.min(height, heightAt(36))),
    marginBottom: 40,
    marginLeft: Math.min(24 + 8 * longest, width / 2),
    x: { label: value, grid: true, nice: true, ticks: width / 110 },
    y: { type: "band", label: null, tickSize: 0, padding: 0.25, tickFormat: (row: number) => labels.get(row) },
    marks: [
      Plot.barX(points, { x1: 0, x2: "value", y: "row", fill: colour, title: "title", tip: true, rx: 2 }),
      Plot.ruleX([0], { strokeOpacity: 0.4 }),
    ],
  };
}

function curve(
  { points, colour, value, by, width }: Layout,
  height: number,
  kind: "line" | "points",
): Plot.PlotOptions {
  const channels = { x: "by", y: "value", title: "title", tip: true };
  const labelled = typeof points[0]?.by === "string";
  const marker = points.length <= 60 ? "dot" : undefined;
  return {
    height,
    marginBottom: 50,
    marginLeft: 72,
    x: labelled ? { label: by, type: "point" } : { label: by, ticks: width / 110 },
    y: { label: value, grid: true, nice: true },
    marks: [
      kind === "line"
        ? Plot.line(points, { ...channels, stroke: colour, sort: "by", marker })
        : Plot.dot(points, { ...channels, fill: colour, fillOpacity: 0.6, r: 2.5 }),
    ],
  };
}

function pointOf(row: readonly Value[], index: number, columns: readonly Column[], choice: ChartChoice): Point {
  const { value, by, series } = choice;
  const text = (at: number, length = LABEL_CHARACTERS): string => oneLine(valueText(row[at], columns[at]), length);
  const shown = [by, series, value].filter((at) => at !== undefined);
  return {
    row: index,
    value: Number(row[value] ?? Number.NaN),
    by: by === undefined ? index + 1 : position(row[by], columns[by]),
    label: by === undefined ? String(index + 1) : text(by),
    series: series === undefined ? "" : valueText(row[series], columns[series]),
    title: shown.map((at) => `${oneLine(columns[at].name, LABEL_CHARACTERS)}: ${text(at, 60)}`).join("\n"),
  };
}

function position(value: Value, column: Column): Point["by"] {
  if (isNumeric(column)) return Number(value ?? Number.NaN);
  // The axis is in UTC, so a timestamp without a zone is read as UTC too.
  if (isTemporal(column)) return new Date(column.type === "timestamp_ntz" ? `${value}Z` : String(value));
  return valueText(value, column);
}
