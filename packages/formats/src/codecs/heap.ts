import { type Heap as AnyHeap, HeapKind } from "@tributary/agg-core";
import code from "../generated/parquet.js";
import { tooLarge } from "./faults.js";
import type { Kernels } from "./kernels.js";

/** The decoders' kernels, and the memory in which they work. */
export type Heap = AnyHeap<Kernels>;

export const DECODER_HEAPS = new HeapKind<Kernels>(code, () =>
  tooLarge("the memory needed to decode one batch", "2 GiB"),
);

/** A range of addresses in a heap. */
export interface Span {
  start: number;
  end: number;
}
