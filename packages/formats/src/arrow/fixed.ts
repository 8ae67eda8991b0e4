// Decoders of Arrow's fixed-width types.
import {
  type FixedVector,
  fixedVector,
  float64Vector,
  int32Vector,
  int64Vector,
  type Vector,
  WORDS_PER_ROW,
} from "@tributary/agg-core";
import { corrupt, lacking } from "../codecs/faults.js";
import { type ArrayClass, type Decoder, flagsOf, isValidRow, type Rows, valuesOf } from "./array.js";

const MILLIS_PER_DAY = 86_400_000n;

export function nulls({ length }: Rows): Vector {
  return int32Vector(new Int32Array(length), new Uint8Array(length));
}

export function booleans({ array, start, length, validity }: Rows): Vector {
  return int32Vector(new Int32Array(flagsOf(array.buffers[0], start, length)), validity);
}

export function smallIntegers(Type: ArrayClass<ArrayLike<number>>): Decoder {
  return (rows) => int32Vector(new Int32Array(valuesOf(Type, rows)), rows.validity);
}

export function floats(rows: Rows): Vector {
  return float64Vector(new Float64Array(valuesOf(Float32Array, rows)), rows.validity);
}

/** Values of `width` 32-bit words. They are integers if that is not the layout's own width. */
export function words(layout: FixedVector["kind"], width: number, signed = true): Decoder {
  const targetWidth = WORDS_PER_ROW[layout];
  return (rows) => {
    const source = valuesOf(Int32Array, rows, width);
    if (width === targetWidth) return fixedVector(layout, source, rows.validity);
    const target = new Int32Array(rows.length * targetWidth);
    const kept = Math.min(width, targetWidth);
    for (let row = 0, from = 0, to = 0; row < rows.length; row++, from += width, to += targetWidth) {
      const sign = signed ? source[from + kept - 1] >> 31 : 0;
      for (let word = 0; word < targetWidth; word++) target[to + word] = word < kept ? source[from + word] : sign;
      for (let word = kept; word < width; word++) {
        if (source[from + word] !== sign && isValidRow(rows, row)) throw corrupt("a decimal exceeds its precision");
      }
    }
    return fixedVector(layout, target, rows.validity);
  };
}

export function millisecondDates(rows: Rows): Vector {
  const millis = valuesOf(BigInt64Array, rows);
  const days = new Int32Array(rows.length);
  for (let row = 0; row < days.length; row++) {
    const day = Number(floorDivide(millis[row], MILLIS_PER_DAY));
    days[row] = day;
    if (days[row] !== day && isValidRow(rows, row)) throw lacking("a date lies outside the range of DATE");
  }
  return int32Vector(days, rows.validity);
}

/** Timestamps in a unit of `factor` microseconds. */
export function coarseTimestamps(factor: bigint): Decoder {
  const limit = (2n ** 63n - 1n) / factor;
  return (rows) => {
    const ticks = valuesOf(BigInt64Array, rows);
    const micros = new BigInt64Array(rows.length);
    for (let row = 0; row < micros.length; row++) {
      if (!isValidRow(rows, row)) continue;
      if (ticks[row] > limit || ticks[row] < -limit) throw lacking("a timestamp lies outside the range of TIMESTAMP");
      micros[row] = BigInt.asIntN(64, ticks[row] * factor);
    }
    return int64Vector(micros, rows.validity);
  };
}

export function nanosecondTimestamps(rows: Rows): Vector {
  return int64Vector(
    valuesOf(BigInt64Array, rows).map((nanos) => floorDivide(nanos, 1000n)),
    rows.validity,
  );
}

function floorDivide(value: bigint, divisor: bigint): bigint {
  return value / divisor - (value % divisor < 0n ? 1n : 0n);
}
