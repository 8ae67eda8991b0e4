import { type Heap, unfilledBytes } from "../heap.js";

/** Gives room for so many bytes, which holds whatever was there before. */
export type Allocate = (size: number) => Uint8Array;

/** Neither a plan of thousands of terms nor a huge list may fill the arena. */
const MOST_LENT_BYTES = 96 * 2 ** 20;

let lender: Heap<unknown> | undefined;

/** Room that lasts as long as the heap: in it, unless it has grown large. */
export function lend(heap: Heap<unknown> | undefined, size: number): Uint8Array {
  const fits = heap !== undefined && heap.size + size <= MOST_LENT_BYTES;
  return fits ? heap.view(heap.allocate(size), size) : unfilledBytes(size);
}

/**
 * Runs `compile`, whose `reusedBuffer`s then lie in `heap`, where kernels write and read them without a copy. What it
 * compiles must not be used once the heap is released.
 */
export function withBuffersIn<Result>(heap: Heap<unknown>, compile: () => Result): Result {
  const outer = lender;
  lender = heap;
  try {
    return compile();
  } finally {
    lender = outer;
  }
}

/** Room for one batch's result after another. Each call ends the loan of the last. */
export function reusedBuffer(heap = lender): Allocate {
  let buffer: Uint8Array = new Uint8Array(0);
  return (size) => {
    if (size > buffer.length) buffer = lend(heap, Math.max(size, 2 * buffer.length));
    return size === buffer.length ? buffer : buffer.subarray(0, size);
  };
}

/** `reusedBuffer`, for code that learns only from its first batch how many it needs. */
export function bufferMaker(): () => Allocate {
  const heap = lender;
  return () => reusedBuffer(heap);
}

/** The same memory as 32-bit words. */
export function asWords({ buffer, byteOffset, length }: Uint8Array): Int32Array {
  return new Int32Array(buffer, byteOffset, length >> 2);
}
