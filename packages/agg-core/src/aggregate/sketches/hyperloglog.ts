import { sparkHashes } from "../../hash/column.js";
import { XXHASH64 } from "../../hash/xxhash64.js";
import { writeBytes } from "../../scalar/kernels.js";
import { type DataType, INT } from "../../types.js";
import { grown } from "../../vector/grow.js";
import { plainBytes } from "../../vector/take.js";
import {
  expectKind,
  int32Vector,
  isValid,
  type StructVector,
  structVector,
  type Vector,
  viewOf,
} from "../../vector/vector.js";
import { DistinctValues } from "../accumulators/distinct.js";
import { keepRows } from "../accumulators/lists.js";
import type { StateMemory } from "../accumulators/memory.js";
import { GroupSizes } from "../accumulators/sizes.js";
import type { Accumulator, Groups } from "../contract.js";

// HyperLogLog; docs/states.md gives the bytes. A small set is kept as its coupons: the top 26 bits of each hash, and
// the rank of the other 38. Any precision's registers follow from those, so the sketch depends on the set alone.

export const LEAST_PRECISION = 4;
export const MOST_PRECISION = 24;
const VERSION = 1;
const [SPARSE, DENSE] = [0, 1];
const HEADER_BYTES = 3;
const COUPON_INDEX_BITS = 26;
const RANK_BITS = 6;
const RANK_MASK = (1 << RANK_BITS) - 1;

/** With more coupons than this, a sketch is dense. */
function mostCoupons(precision: number): number {
  return Math.min(2 ** (precision - 2), 4096);
}

function couponOf(low: number, high: number): number {
  const rest = high & RANK_MASK;
  const zeros = rest === 0 ? RANK_BITS + Math.clz32(low) : Math.clz32(rest) - COUPON_INDEX_BITS;
  return (high & ~RANK_MASK) | (zeros + 1);
}

function record(registers: Uint8Array, precision: number, coupon: number): void {
  const index = coupon >>> (32 - precision);
  const rest = (coupon & ~RANK_MASK) << precision;
  const rank = rest === 0 ? COUPON_INDEX_BITS - precision + (coupon & RANK_MASK) : Math.clz32(rest) + 1;
  if (rank > registers[index]) registers[index] = rank;
}

export class HyperLogLogs implements Accumulator {
  private readonly precisions: GroupSizes;
  /** The coupons that each group had before it became dense, and their number. */
  private readonly coupons: DistinctValues;
  private couponCounts = new Int32Array(0);
  private readonly registers: (Uint8Array | undefined)[] = [];
  private registerBytes = 0;

  /** Neither is known where stored states are merged. */
  constructor(
    private readonly type: DataType | undefined,
    precision: number | undefined,
    memory: StateMemory,
  ) {
    this.coupons = new DistinctValues([INT], memory);
    this.precisions = new GroupSizes("precision", precision);
  }

  get bytes(): number {
    return this.coupons.bytes + this.couponCounts.byteLength + this.registerBytes + this.precisions.bytes;
  }

  update(groups: Groups, [values]: readonly Vector[]): void {
    const [kept, present] = keepRows(groups, values, values.validity);
    const hashes = sparkHashes(XXHASH64, [this.type as DataType], [present], present.length);
    const coupons = new Int32Array(present.length);
    for (let row = 0; row < coupons.length; row++) coupons[row] = couponOf(hashes[2 * row], hashes[2 * row + 1]);
    this.addCoupons(kept, coupons);
  }

  merge(groups: Groups, { fields }: StructVector): void {
    const sketches = plainBytes(fields[0]);
    const { offsets, data, validity } = sketches;
    const precisions = groups.ids.map((_, row) => data[offsets[row] + 1]);
    this.precisions.merge(groups, int32Vector(precisions, validity));
    const view = viewOf(data);
    const ids = new Int32Array((offsets[sketches.length] - offsets[0]) >> 2);
    const coupons = new Int32Array(ids.length);
    let size = 0;
    for (const [row, group] of groups.ids.entries()) {
      if (!isValid(sketches, row)) continue;
      const start = offsets[row] + HEADER_BYTES;
      if (data[start - 1] === DENSE) {
        const registers = this.dense(group);
        for (let i = 0; i < registers.length; i++) registers[i] = Math.max(registers[i], data[start + i]);
        continue;
      }
      for (let at = start; at < offsets[row + 1]; at += 4) {
        ids[size] = group;
        coupons[size++] = view.getInt32(at, true);
      }
    }
    this.addCoupons({ ids: ids.subarray(0, size), count: groups.count }, coupons.subarray(0, size));
  }

  states(count: number): StructVector {
    const { offsets, items } = this.coupons.lists(count).lists;
    const { values } = expectKind(items, "int32");
    const all = new Uint32Array(values.buffer, values.byteOffset, values.length);
    const sketches = writeBytes(count, this.precisions.vector(count).validity, (group, out) => {
      const precision = this.precisions.of(group);
      const registers = this.registers[group];
      const coupons = all.subarray(offsets[group], offsets[group + 1]);
      for (const byte of [VERSION, precision, registers ? DENSE : SPARSE]) out.byte(byte);
      if (registers) for (const coupon of coupons) record(registers, precision, coupon);
      out.bytes(registers ?? new Uint8Array(coupons.sort().buffer, coupons.byteOffset, coupons.byteLength));
    });
    return structVector(count, [sketches]);
  }

  private addCoupons({ ids, count }: Groups, coupons: Int32Array): void {
    const sparseIds = new Int32Array(ids.length);
    let size = 0;
    for (let row = 0; row < ids.length; row++) {
      const registers = this.registers[ids[row]];
      if (registers !== undefined) record(registers, 31 - Math.clz32(registers.length), coupons[row]);
      else {
        sparseIds[size] = ids[row];
        coupons[size++] = coupons[row];
      }
    }
    this.couponCounts = grown(this.couponCounts, count);
    let known = this.coupons.count;
    this.coupons.add(
      { ids: sparseIds.subarray(0, size), count },
      [int32Vector(coupons.subarray(0, size))],
      (entries, start) => {
        const counted = new Uint8Array(this.coupons.count - known);
        for (let row = 0; row < entries.length; row++) {
          if (entries[row] < known || counted[entries[row] - known] === 1) continue;
          counted[entries[row] - known] = 1;
          const group = sparseIds[start + row];
          if (++this.couponCounts[group] > mostCoupons(this.precisions.of(group))) this.dense(group);
        }
        known = this.coupons.count;
      },
    );
  }

  private dense(group: number): Uint8Array {
    let registers = this.registers[group];
    if (registers === undefined) {
      registers = new Uint8Array(1 << this.precisions.of(group));
      this.registers[group] = registers;
      this.registerBytes += registers.length;
    }
    return registers;
  }
}

/** What is wrong with bytes from outside, if anything. */
export function sketchFault(sketch: DataView): string | undefined {
  if (sketch.byteLength < HEADER_BYTES) return "is too short";
  const [version, precision, form] = [0, 1, 2].map((at) => sketch.getUint8(at));
  if (version !== VERSION) return `has the version ${version}, not ${VERSION}`;
  if (precision < LEAST_PRECISION || precision > MOST_PRECISION) return `has the precision ${precision}`;
  const size = sketch.byteLength - HEADER_BYTES;
  if (form === DENSE && size === 1 << precision) {
    const registers = new Uint8Array(sketch.buffer, sketch.byteOffset + HEADER_BYTES, size);
    return registers.some((rank) => rank > 65 - precision) ? "has an impossible register" : undefined;
  }
  if (form !== SPARSE || size % 4 !== 0 || size > 4 * mostCoupons(precision))
    return "is not as long as its header says";
  for (let at = HEADER_BYTES, previous = 0; at < sketch.byteLength; at += 4) {
    const coupon = sketch.getUint32(at, true);
    const rank = coupon & RANK_MASK;
    if (coupon <= previous || rank < 1 || rank > 65 - COUPON_INDEX_BITS) return "has an impossible coupon";
    previous = coupon;
  }
  return undefined;
}

/** Ertl's improved estimator ("New cardinality estimation algorithms for HyperLogLog sketches", 2017). */
export function estimate(sketch: Uint8Array): number {
  const size = sketch.length - HEADER_BYTES;
  if (sketch[HEADER_BYTES - 1] === SPARSE) return size / 4;
  let empty = 0;
  let sum = 0;
  for (let at = HEADER_BYTES; at < sketch.length; at++) {
    if (sketch[at] === 0) empty++;
    else sum += INVERSE_POWERS[sketch[at]];
  }
  // The first factor is the bias correction of Flajolet and others for few registers.
  const alpha = 1 / (2 * Math.LN2 * (1 + (1.079 * (1 - empty / size)) / size));
  return Math.min(Math.round((alpha * size * size) / (size * sigma(empty / size) + sum)), Number.MAX_SAFE_INTEGER);
}

const INVERSE_POWERS = Float64Array.from({ length: 64 }, (_, rank) => 2 ** -rank);

function sigma(share: number): number {
  if (share === 1) return Infinity;
  let sum = share;
  for (let power = share * share, weight = 1; power > 0; power *= power, weight *= 2) sum += power * weight;
  return sum;
}
