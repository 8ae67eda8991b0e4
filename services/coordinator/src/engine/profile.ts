import { BIGINT, DOUBLE, encodeBatch, type Field, STRING, type Value, vectorOf } from "@tributary/agg-core";
import { type HeldChunk, total } from "./chunk-store.js";

/** The columns of EXPLAIN ANALYZE. A step that aggregates gives one row for each group. */
export const PROFILE_COLUMNS: readonly Field[] = [
  { name: "step", type: STRING },
  { name: "node", type: STRING },
  { name: "tasks", type: BIGINT },
  { name: "rows_in", type: BIGINT },
  { name: "rows_out", type: BIGINT },
  { name: "bytes_out", type: BIGINT },
  { name: "elapsed_ms", type: DOUBLE },
];

/** Notes one shard or job of a step. */
export type StepRecorder = (node: string, rowsIn: number, output: readonly HeldChunk[], elapsedMs: number) => void;

/** What each step of a query did on each node. */
export class Profile {
  private readonly steps: { readonly name: string; readonly nodes: Map<string, number[]> }[] = [];

  step(name: string): StepRecorder {
    const nodes = new Map<string, number[]>();
    this.steps.push({ name, nodes });
    return (node, rowsIn, output, elapsedMs) => {
      const figures = [
        1,
        rowsIn,
        total(output, (chunk) => chunk.rows),
        total(output, (chunk) => chunk.size),
        elapsedMs,
      ];
      const before = nodes.get(node);
      nodes.set(
        node,
        figures.map((figure, index) => figure + (before?.[index] ?? 0)),
      );
    };
  }

  /** One Arrow record batch of `PROFILE_COLUMNS`. */
  encode(): Uint8Array {
    const rows = this.steps.flatMap(({ name, nodes }, index) =>
      [...nodes].sort().map(([node, figures]): Value[] => {
        const elapsedMs = Math.round(figures[figures.length - 1] * 10) / 10;
        return [`${index + 1} ${name}`, node, ...figures.slice(0, -1).map(BigInt), elapsedMs];
      }),
    );
    const types = PROFILE_COLUMNS.map((column) => column.type);
    const columns = types.map((type, index) =>
      vectorOf(
        type,
        rows.map((row) => row[index]),
      ),
    );
    return encodeBatch(types, { length: rows.length, columns });
  }
}
