import { type Heap, unfilledBytes } from "../heap.js";

/** Gives room for so many bytes, which holds whatever was there before. */
export type Allocate = (size: number) => Uint8Array;

/** A plan of thousands of terms must not fill the arena. */
const MOST_LENT_BYTES = 32 * 2 ** 20;

let lender: Heap<unknown> | undefined;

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
    if (size > buffer.length) {
      const capacity = Math.max(size, 2 * buffer.length);
      const isLent = heap !== undefined && heap.size + capacity <= MOST_LENT_BYTES;
      buffer = isLent ? heap.view(heap.allocate(capacity), capacity) : unfilledBytes(capacity);
    }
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
