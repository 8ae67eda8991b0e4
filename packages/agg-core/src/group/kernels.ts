import { QueryError } from "../errors.js";
import code from "../generated/keys.js";
import { type Heap, HeapKind } from "../heap.js";

/** What assembly/keys.ts exports. A `bool` comes back as 0 or 1, and a validity at address 0 is all ones. */
interface Kernels {
  countUp(rows: number, count: number, first: number): void;
  narrow(values: number, target: number, count: number): number;
  addDigits(
    codes: number,
    validity: number,
    packed: number,
    count: number,
    low: number,
    size: number,
    radix: number,
  ): number;
  recall(memo: number, packed: number, ids: number, count: number): number;
  requestOnce(memo: number, packed: number, ids: number, count: number, rows: number): number;
  remember(memo: number, packed: number, rows: number, ids: number, count: number): void;
  extreme(codes: number, validity: number, count: number, sign: number): number;

  packFixed(
    values: number,
    validity: number,
    width: number,
    place: number,
    flag: number,
    stride: number,
    count: number,
  ): void;
  unpackFixed(place: number, stride: number, ids: number, count: number, width: number, values: number): void;
  unpackValidity(flag: number, nullMark: number, stride: number, ids: number, count: number, validity: number): void;

  packTexts(offsets: number, data: number, place: number, stride: number, count: number): number;
  gatherTexts(entries: number, codes: number, place: number, stride: number, count: number): void;
  markNullTexts(validity: number, place: number, stride: number, count: number): void;
  measureTexts(place: number, stride: number, ids: number, count: number, longs: number, offsets: number): number;
  unpackTexts(place: number, stride: number, ids: number, count: number, longs: number, data: number): void;

  internTexts(
    place: number,
    stride: number,
    count: number,
    offsets: number,
    data: number,
    entries: number,
    longs: number,
    slots: number,
    mask: number,
  ): void;
  placeAllTexts(longs: number, slots: number, mask: number): void;

  hashRows(rows: number, stride: number, textBytes: number, count: number, hashes: number): void;
  probe(
    rows: number,
    hashes: number,
    stride: number,
    known: number,
    count: number,
    slots: number,
    mask: number,
    ids: number,
    spare: number,
  ): number;
  placeAll(hashes: number, first: number, count: number, slots: number, mask: number): void;
}

export type KeyHeap = Heap<Kernels>;

export const KEY_HEAPS = new HeapKind<Kernels>(
  code,
  () => new QueryError("LIMIT_EXCEEDED", "The keys of a group table would pass a thread's limit of 2 GiB."),
);
