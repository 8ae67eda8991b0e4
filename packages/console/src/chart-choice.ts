import type { Column } from "@tributary/client";
import { isNumeric, isTemporal } from "./format.js";

export const CHART_KINDS = ["bars", "line", "points"] as const;

/** The numbers are positions of columns, since names can repeat. */
export interface ChartChoice {
  readonly kind: (typeof CHART_KINDS)[number];
  readonly value: number;
  /** Without it, rows go by their number. */
  readonly by?: number;
  readonly series?: number;
}

/** Takes the first column for the key and the last numeric one for the value, as most aggregations are written. */
export function suggestChart(columns: readonly Column[]): ChartChoice | undefined {
  const value = columns.findLastIndex(isNumeric);
  if (value < 0) return undefined;
  const label = columns.findIndex((column) => !isNumeric(column) && !isTemporal(column));
  const time = columns.findIndex(isTemporal);
  const series = label < 0 ? undefined : label;
  if (time >= 0)
    return columns.length <= 4 ? { kind: "line", value, by: time, series } : { kind: "points", value, by: time };
  if (label >= 0) return { kind: "bars", value, by: label };
  if (value === 0) return { kind: "bars", value };
  return { kind: columns[0].type.endsWith("int") ? "line" : "points", value, by: 0 };
}
