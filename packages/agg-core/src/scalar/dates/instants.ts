import { SECONDS_PER_DAY } from "../../datetime/calendar.js";
import { type TimeZone, timeZone, UTC } from "../../datetime/zone.js";
import { QueryError } from "../../errors.js";
import type { Context } from "../../plan/context.js";
import type { Call, Options } from "../../plan/expr.js";
import type { DataType } from "../../types.js";
import { expectKind, type Int64Vector, int64Vector, type Validity, type Vector, wordsOf } from "../../vector/vector.js";
import type { Kernel } from "../function.js";
import { writeInts } from "../kernels.js";

/** Timestamps as whole seconds since 1970, rounded down, and microseconds: exact numbers, with no BigInt. */
export interface Instants {
  readonly seconds: Float64Array;
  readonly fractions: Int32Array;
}

export function zoneOptions({ timeZone }: Context): Options {
  return { timeZone };
}

/** The zone on whose clock a value of `type` is read: none for a DATE or a TIMESTAMP_NTZ. */
export function zoneOf({ options }: Call, type: DataType): TimeZone {
  return type.kind === "timestamp" ? timeZone(options.timeZone as string) : UTC;
}

const WORD = 2 ** 32;
const SECONDS_PER_WORD = Math.floor(WORD / 1e6);
const MICROS_LEFT_PER_WORD = WORD % 1e6;

/** A DATE gives its midnight in UTC. */
export function splitInstants(vector: Vector): Instants {
  const seconds = new Float64Array(vector.length);
  const fractions = new Int32Array(vector.length);
  if (vector.kind === "int32") {
    for (let row = 0; row < seconds.length; row++) seconds[row] = vector.values[row] * SECONDS_PER_DAY;
    return { seconds, fractions };
  }
  const words = wordsOf(expectKind(vector, "int64").values);
  for (let row = 0; row < seconds.length; row++) {
    const rest = words[2 * row + 1] * MICROS_LEFT_PER_WORD + (words[2 * row] >>> 0);
    const carry = Math.floor(rest / 1e6);
    seconds[row] = words[2 * row + 1] * SECONDS_PER_WORD + carry;
    fractions[row] = rest - carry * 1e6;
  }
  return { seconds, fractions };
}

export function joinInstants({ seconds, fractions }: Instants, validity: Validity): Int64Vector {
  const values = new BigInt64Array(seconds.length);
  const words = wordsOf(values);
  for (let row = 0; row < seconds.length; row++) {
    const low = (Math.imul(seconds[row], 1e6) + fractions[row]) >>> 0;
    const high = Math.round((seconds[row] * 1e6 + fractions[row] - low) / WORD);
    if (high !== (high | 0) && (validity === null || validity[row] === 1)) throw outOfRange("ARITHMETIC_OVERFLOW");
    words[2 * row] = low;
    words[2 * row + 1] = high;
  }
  return int64Vector(values, validity);
}

export function outOfRange(code: string): QueryError {
  return new QueryError(code, "The result is outside the range of dates and timestamps.");
}

/** The times on a zone's clock. */
export function localInstants(vector: Vector, zone: TimeZone): Instants {
  const instants = splitInstants(vector);
  const { seconds } = instants;
  if (zone.fixedOffset !== 0)
    for (let row = 0; row < seconds.length; row++) seconds[row] += zone.offsetAt(seconds[row]);
  return instants;
}

export function dayOf(seconds: number): number {
  return Math.floor(seconds / SECONDS_PER_DAY);
}

/** CAST among DATE, TIMESTAMP and TIMESTAMP_NTZ, which keeps the time on the clock. */
export function datetimeCastKernel(call: Call): Kernel {
  const [from, to] = [zoneOf(call, call.args[0].type), zoneOf(call, call.type)];
  return ([vector], length) => {
    const instants = localInstants(vector, from);
    const { seconds } = instants;
    if (call.type.kind === "date") return writeInts(length, vector.validity, (row) => dayOf(seconds[row]));
    for (let row = 0; row < length; row++) seconds[row] -= to.offsetOfLocal(seconds[row]);
    return joinInstants(instants, vector.validity);
  };
}
