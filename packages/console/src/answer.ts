import type { Column, Value } from "@tributary/client";

/** What the grid and the chart show: a result, the part of it that has arrived, or a running answer. */
export interface Answer {
  readonly columns: readonly Column[];
  readonly rows: readonly Value[][];
}

export const NO_ANSWER: Answer = { columns: [], rows: [] };
