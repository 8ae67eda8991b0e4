import { inlineRowCount, type Plan, type Range, type Shard, type Source, type Values } from "@tributary/agg-core";

const SMALL_SHARD_ROWS = 1000;
const MAX_SMALL_SHARDS = 1024;
const MAX_INLINE_SHARDS = 100_000;

/** The plan's leaves, from left to right. */
export function sourcesOf(plan: Plan): Source[] {
  if (plan.kind === "union") return plan.inputs.flatMap(sourcesOf);
  return "input" in plan ? sourcesOf(plan.input) : [plan];
}

/** Cuts `VALUES` or `range()` into shards. They have no version, so their states are never cached. */
export function cutInline(source: Values | Range, shardRows: number): Shard[] {
  const rows = inlineRowCount(source);
  const mostShards = shardRows < SMALL_SHARD_ROWS ? MAX_SMALL_SHARDS : MAX_INLINE_SHARDS;
  const size = Math.max(shardRows, Math.ceil(rows / mostShards));
  return Array.from({ length: Math.ceil(rows / size) }, (_, index) => {
    const start = index * size;
    const end = Math.min(start + size, rows);
    return { path: "", version: "", start, end, rows: end - start, details: "" };
  });
}
