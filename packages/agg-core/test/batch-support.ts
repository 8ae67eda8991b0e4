// Seeded numbers, and columns that lie in the arena between bytes that are not theirs.
import { expect, onTestFinished } from "vitest";
import { Arena, type Block } from "../src/arena.js";
import * as core from "../src/index.js";
import { SCRATCH_HEAPS } from "../src/vector/loops.js";

export const CONTEXT = { dialect: core.DIALECTS.spark, ansi: false, timeZone: "UTC", now: 0n, settings: new Map() };

const MARGIN = 64;

/** Gives whole numbers from 0 up to but without `bound`. */
export function seeded(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** Where a block goes that is larger than any gap. */
export function frontier(): number {
  const arena = Arena.current();
  const block = arena.take(64 * 2 ** 20) as Block;
  arena.give(block);
  return block.start;
}

export function times<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}

/** A copy in the arena with ones on both sides. The test fails if any of these bytes has changed by its end. */
export function inArena<View extends Uint8Array | core.FixedVector["values"]>(source: View): View {
  const heap = SCRATCH_HEAPS.acquire();
  const size = source.byteLength + 2 * MARGIN;
  const bytes = heap.view(heap.allocate(size), size).fill(1);
  bytes.set(new Uint8Array(source.buffer, source.byteOffset, source.byteLength), MARGIN);
  const before = Buffer.from(bytes);
  onTestFinished(() => {
    const isIntact = before.equals(bytes);
    heap.release();
    expect(isIntact, "an input or its neighbour was written to").toBe(true);
  });
  const Type = source.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => View;
  return new Type(bytes.buffer, bytes.byteOffset + MARGIN, source.length);
}

/** A fixed-width column that kernels read in place, with `hidden` under each NULL. */
export function arenaColumn(type: core.DataType, values: readonly core.Value[], hidden?: core.Value): core.Vector {
  const filled = core.vectorOf(
    type,
    values.map((value) => value ?? hidden ?? null),
  ) as core.FixedVector;
  const validity = values.includes(null) ? inArena(Uint8Array.from(values, (value) => Number(value !== null))) : null;
  return core.fixedVector(filled.kind, core.wordsOf(inArena(filled.values)), validity);
}
