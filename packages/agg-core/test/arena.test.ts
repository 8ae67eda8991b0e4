// The memory that a thread's kernels share: its blocks, and the heaps and buffers that are cut from them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Arena, type Block } from "../src/arena.js";
import { Region } from "../src/heap.js";
import { reusedBuffer, withBuffersIn } from "../src/vector/buffers.js";
import { SCRATCH_HEAPS, withLoops } from "../src/vector/loops.js";
import { frontier } from "./batch-support.js";

const UNIT = 64;
const MIB = 2 ** 20;

test("a block is the lowest free run of its size, so given blocks join their neighbours", () => {
  const steps = fc.array(fc.tuple(fc.boolean(), fc.nat(1000)), { maxLength: 80, size: "max" });
  const arena = Arena.current();
  const first = frontier();
  const property = fc.property(steps, (actions) => {
    const units = Array<string>(1000).fill(".");
    const held: Block[] = [];
    const mark = ({ start, end }: Block, sign: string) =>
      units.fill(sign, (start - first) / UNIT, (end - first) / UNIT);
    for (const [gives, number] of actions) {
      if (gives && held.length > 0) {
        const [block] = held.splice(number % held.length, 1);
        arena.give(block);
        mark(block, ".");
        continue;
      }
      const size = 1 + (number % 6);
      const start = first + UNIT * units.join("").indexOf(".".repeat(size));
      const block = arena.take(UNIT * size) as Block;
      expect(block).toEqual({ start, end: start + UNIT * size });
      held.push(block);
      mark(block, "#");
    }
    for (const block of held) arena.give(block);
    expect(frontier()).toBe(first);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("a block larger than the arena is refused, and a heap makes that an error", () => {
  expect(Arena.current().take(2 ** 31)).toBeUndefined();
  expect(() => withLoops((_, scratch) => scratch.allocate(2 ** 31))).toThrow("limit of 2 GiB");
});

test("the buffers of live heaps are aligned and apart, and all come back", () => {
  const sizes = fc.oneof(fc.nat(100), fc.nat(100_000), fc.integer({ min: 261_000, max: 263_000 }));
  const first = frontier();
  const property = fc.property(fc.array(fc.tuple(fc.nat(2), sizes), { maxLength: 30, size: "max" }), (requests) => {
    const heaps = [0, 1, 2].map(() => SCRATCH_HEAPS.acquire());
    const spans = requests.map(([heap, size]) => [heaps[heap].allocate(size), size]).sort(([a], [b]) => a - b);
    for (const [index, [address, size]] of spans.entries()) {
      expect(address % 16).toBe(0);
      // A kernel may write a few vectors past the end.
      expect(address + size + 64).toBeLessThanOrEqual(spans[index + 1]?.[0] ?? Infinity);
    }
    for (const heap of [...heaps, ...heaps]) heap.release();
    expect(frontier()).toBe(first);
  });
  fc.assert(property, { seed: 2, numRuns: 50 });
});

test("a region keeps what it is asked to when it moves, and copies only what lies outside the arena", () => {
  withLoops((_, heap) => {
    const region = new Region(heap);
    const before = region.input(Uint8Array.of(9, 1, 2, 3).subarray(1));
    const after = region.reserve(MIB, 3);
    expect(after).not.toBe(before);
    expect([...heap.view(after, 3)]).toEqual([1, 2, 3]);
    expect(new Region(heap).input(heap.view(after + 1, 2))).toBe(after + 1);
  });
});

test("a reused buffer lies in the heap that it was compiled in, unless it is huge", () => {
  withLoops((_, heap) => {
    const inside = withBuffersIn(heap, () => reusedBuffer());
    const { byteOffset } = inside(100);
    expect([inside(7).byteOffset, inside(7).length, heap.holds(inside(7))]).toEqual([byteOffset, 7, true]);
    expect(heap.holds(inside(100 * MIB))).toBe(false);
    expect(heap.holds(reusedBuffer()(100))).toBe(false);
  });
});

test("an arena that was used far is replaced, and its views can still be read and written by kernels", () => {
  const old = SCRATCH_HEAPS.acquire();
  const flags = old.view(old.allocate(5), 5);
  flags.set([1, 0, 0, 1, 1]);
  const rows = old.words(old.allocate(20), 5);
  old.allocate(230 * MIB);
  const count = withLoops((loops, scratch) => {
    expect(scratch.holds(flags)).toBe(false);
    return scratch.output(old.view(rows.byteOffset, 20), (to) => loops.flaggedRows(scratch.input(flags), 5, to));
  });
  expect([...rows.subarray(0, count)]).toEqual([0, 3, 4]);
  old.release();
});
