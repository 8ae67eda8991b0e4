import type { Range, Values } from "../plan/plan.js";
import type { Shard } from "../plan/table.js";
import { vectorOf } from "../vector/values.js";
import { BATCH_ROWS, type Batch, int64Vector, type Vector } from "../vector/vector.js";

export function inlineRowCount(source: Values | Range): number {
  if (source.kind === "values") return source.rows.length;
  const { start, end, step } = source;
  const [span, stride] = step > 0n ? [end - start, step] : [start - end, -step];
  return span > 0n ? Number((span + stride - 1n) / stride) : 0;
}

/** The rows `shard.start` up to `shard.end` of a source that the plan itself holds. */
export function* inlineBatches(source: Values | Range, shard: Shard): Iterable<Batch> {
  const last = Math.min(shard.end, inlineRowCount(source));
  for (let start = shard.start; start < last; start += BATCH_ROWS) {
    const length = Math.min(BATCH_ROWS, last - start);
    const columns =
      source.kind === "range" ? [rangeColumn(source, start, length)] : valueColumns(source, start, length);
    yield { length, columns };
  }
}

function valueColumns({ types, rows }: Values, start: number, length: number): Vector[] {
  const part = rows.slice(start, start + length);
  return types.map((type, index) =>
    vectorOf(
      type,
      part.map((row) => row[index]),
    ),
  );
}

function rangeColumn(range: Range, start: number, length: number): Vector {
  const values = new BigInt64Array(length);
  const step = BigInt64Array.of(range.step);
  values[0] = range.start + BigInt(start) * range.step;
  for (let row = 1; row < length; row++) values[row] = BigInt.asIntN(64, values[row - 1] + step[0]);
  return int64Vector(values);
}
