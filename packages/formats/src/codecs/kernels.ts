/** 1 for success. WebAssembly has no booleans. */
type Success = 0 | 1;
/** An address, or 0 where the input is malformed. */
type AddressOrZero = number;

/**
 * The exports of `assembly/parquet.ts`. Buffers are addresses in a `Heap`, and `width` is a value's size in bytes
 * unless it says otherwise. A kernel may touch the padding after a buffer, but nothing there affects its result.
 */
export interface Kernels {
  decompressSnappy(source: number, end: number, target: number, targetEnd: number): Success;
  decompressZstandard(source: number, end: number, target: number, targetEnd: number): Success;
  /** One block, whose matches may reach back to `history`. Returns the end of the output. */
  decompressLz4(source: number, end: number, history: number, target: number, targetEnd: number): AddressOrZero;

  /** Sets `state` to read repeated and bit-packed runs of values of `bits` bits. */
  startRuns(state: number, source: number, end: number, bits: number): void;
  /** Sets `state` to read one bit-packed run that has no header. */
  startPacked(state: number, source: number, end: number, bits: number): void;
  /** Reads 32-bit values. */
  readCodes(state: number, target: number, count: number): Success;
  /** Whether the run that is being read has `count` more repeats of `level`. */
  repeatsLevel(state: number, count: number, level: number): Success;
  /** Reads 8-bit values. */
  readLevels(state: number, target: number, count: number): Success;

  countLevel(levels: number, count: number, level: number): number;
  /** Writes a flag for each level from `slotLevel` up: whether it is `valueLevel`. Returns how many it wrote. */
  levelsToValidity(levels: number, count: number, slotLevel: number, valueLevel: number, target: number): number;
  largestRow(codes: number, count: number): number;
  gather(dictionary: number, width: number, codes: number, count: number, target: number): void;
  /** Lays dense values over `count` rows, with zero under a NULL. */
  spread(source: number, validity: number, target: number, count: number, width: number): void;
  /** Lays the offsets of dense values over `count` rows, with nothing under a NULL. */
  spreadOffsets(source: number, validity: number, target: number, count: number): void;

  /** Appends PLAIN byte arrays to `data`. `offsets` points at the last offset so far. Returns the next source. */
  copyByteArrays(source: number, end: number, offsets: number, data: number, count: number): AddressOrZero;
  sumLengths(lengths: number, count: number): number;
  /**
   * Writes PLAIN byte arrays, each from a prefix of the one before (unless `prefixes` is 0) and its own bytes. A
   * `width` of 0 means values of any length. Returns the end of the output.
   */
  joinByteArrays(
    prefixes: number,
    lengths: number,
    source: number,
    target: number,
    count: number,
    width: number,
  ): AddressOrZero;
  /** How many values a DELTA_BINARY_PACKED header announces. */
  countDeltas(source: number): number;
  /** Decodes all of those values, and returns the address after them. */
  decodeDeltas(source: number, end: number, target: number, width: number): AddressOrZero;
  joinByteStreams(source: number, target: number, count: number, width: number): void;

  signExtend(source: number, target: number, count: number, bits: number): void;
  widenInt32(source: number, target: number, count: number): void;
  widenUint32(source: number, target: number, count: number): void;
  widenUint64(source: number, target: number, count: number): void;
  widenFloat(source: number, target: number, count: number): void;
  fromMillis(source: number, target: number, count: number): Success;
  fromNanos(source: number, target: number, count: number): void;
  fromInt96(source: number, target: number, count: number): void;
  /** Decimals of `size` bytes each. Fails if one does not fit `width`. */
  fromBigEndian(source: number, target: number, count: number, size: number, width: number): Success;
  /** Decimals that each follow their size. Returns the next source. */
  fromPrefixedBigEndian(source: number, end: number, target: number, count: number, width: number): AddressOrZero;
}
