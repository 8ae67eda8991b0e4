import { MICROS_PER_DAY, MICROS_PER_SECOND } from "../../datetime/calendar.js";
import { parseDate, parseTimestamp, parseTimestampNtz, trimBlanks } from "../../datetime/text.js";
import { type TimeZone, timeZone } from "../../datetime/zone.js";
import { parseDecimal, writtenDecimal } from "../../decimal/text.js";
import { decimalToDouble, divideRounded, rescale } from "../../decimal/unscaled.js";
import type { Call } from "../../plan/expr.js";
import { type DataType, type DecimalType, INT, isFloating, isIntegral, MAX_PRECISION, sameType } from "../../types.js";
import { childTypes, type Value } from "../../vector/values.js";
import { isDatetime } from "../coercion.js";
import { quotedType } from "../mismatch.js";
import {
  checkedDecimal,
  clampLong,
  fitsInteger,
  integerBits,
  type Rules,
  refuse,
  rulesOf,
  scaleOf,
  truncateToLong,
  wrapInteger,
} from "../numbers.js";
import { formatValue } from "./format.js";
import { parseBoolean, parseDouble, parseInteger } from "./parse.js";

// CAST of one value. This is the definition; kernel.ts has faster loops for the common pairs of types.

interface Cast {
  readonly from: DataType;
  readonly to: DataType;
  readonly rules: Rules;
  readonly zone: TimeZone;
}

type Converter = (value: Value) => Value;
type Exact = boolean | number | bigint;

export function converterOf(call: Call): Converter {
  const zone = timeZone(call.options.timeZone as string);
  return converter({ from: call.args[0].type, to: call.type, rules: rulesOf(call), zone });
}

function converter(cast: Cast): Converter {
  const convert = chooseConverter(cast);
  return (value) => (value === null ? null : convert(value as never));
}

function chooseConverter(cast: Cast): (value: never) => Value {
  const { from, to } = cast;
  if (from.kind === "void" || sameType(from, to)) return (value) => value;
  if (to.kind === "string") return (value) => formatValue(from, value, cast.zone, cast.rules === "ansi");
  if (from.kind === "string") return (text) => fromText(text, cast);
  if (isDatetime(from) && isDatetime(to)) return (value) => betweenDatetimes(value, cast);
  if (from.kind === "date") return () => null;
  if (from.kind === "timestamp") return (micros) => fromTimestamp(micros, cast);
  if (isFloating(from)) return (value) => fromDouble(value, cast);
  const targets = childTypes(to);
  const children = childTypes(from).map((child, index) => converter({ ...cast, from: child, to: targets[index] }));
  if (to.kind === "struct") return (fields: Value[]) => fields.map((field, index) => children[index](field));
  if (to.kind === "array" || to.kind === "map") return (items: Value[]) => items.map(children[0]);
  return (value: Exact) => fromExact(BigInt(value), cast);
}

/** From a BOOLEAN, an integer or an unscaled DECIMAL. */
function fromExact(value: bigint, cast: Cast): Value {
  const { from, to } = cast;
  const scale = scaleOf(from);
  switch (to.kind) {
    case "boolean":
      return value !== 0n;
    case "float":
      return Math.fround(scale === 0 ? roundToOdd(value) : decimalToDouble(value, scale));
    case "double":
      return decimalToDouble(value, scale);
    case "decimal":
      return checkedDecimal(rescale(value, scale, to.scale), to, cast.rules);
    case "timestamp":
      if (from.kind === "boolean") return value;
      return isIntegral(from)
        ? clampLong(value * MICROS_PER_SECOND)
        : BigInt.asIntN(64, rescale(value, scale, 6, "down"));
    case "binary": {
      const bytes = integerBits(from) / 8;
      return Uint8Array.from({ length: bytes }, (_, i) => Number((value >> BigInt(8 * (bytes - 1 - i))) & 0xffn));
    }
    default: {
      const whole = rescale(value, scale, 0, "down");
      return cast.rules === "legacy" || fitsInteger(whole, to) ? wrapInteger(whole, to) : overflow(value, cast);
    }
  }
}

/** A double near a large integer that rounds to the same FLOAT as the integer itself, as the nearest one may not. */
function roundToOdd(value: bigint): number {
  const nearest = Number(value);
  const error = Number(value - BigInt(nearest));
  return error === 0 ? nearest : nearest + Math.sign(error) * Math.abs(nearest) * Number.EPSILON;
}

function fromDouble(value: number, cast: Cast): Value {
  const { to, rules } = cast;
  switch (to.kind) {
    case "boolean":
      return value !== 0;
    case "float":
      return Math.fround(value);
    case "double":
      return value;
    case "decimal": {
      if (!Number.isFinite(value)) return null;
      const { unscaled, scale } = writtenDecimal(value);
      return checkedDecimal(rescale(unscaled, scale, to.scale), to, rules);
    }
    case "timestamp":
      if (!Number.isFinite(value)) return malformed(value, cast);
      return rules === "legacy" || Math.abs(value * 1e6) <= 2 ** 63
        ? truncateToLong(value * 1e6)
        : overflow(value, cast);
    default: {
      const whole = truncateToLong(value);
      if (Math.abs(value) <= 2 ** 63 && fitsInteger(whole, to)) return wrapInteger(whole, to);
      if (rules !== "legacy") return overflow(value, cast);
      // Java saturates at BIGINT or INT, and wraps from there to the narrower types.
      if (to.kind === "bigint") return whole;
      return wrapInteger(fitsInteger(whole, INT) ? whole : value < 0 ? -0x8000_0000n : 0x7fff_ffffn, to);
    }
  }
}

function fromTimestamp(micros: bigint, cast: Cast): Value {
  if (!isIntegral(cast.to)) return fromDouble(Number(micros) / 1e6, cast);
  const seconds = divideRounded(micros, MICROS_PER_SECOND, "floor");
  return fitsInteger(seconds, cast.to) ? wrapInteger(seconds, cast.to) : overflow(micros, cast);
}

function betweenDatetimes(value: number | bigint, { from, to, zone }: Cast): Value {
  let local = BigInt(value);
  if (from.kind === "date") local *= MICROS_PER_DAY;
  if (from.kind === "timestamp") local = zone.toLocal(local);
  if (to.kind === "date") return Number(divideRounded(local, MICROS_PER_DAY, "floor"));
  const micros = to.kind === "timestamp" ? zone.toUtc(local) : local;
  if (micros === clampLong(micros)) return micros;
  return refuse("ansi", "ARITHMETIC_OVERFLOW", () => `The value is outside the range of ${quotedType(to)}.`);
}

function fromText(text: string, cast: Cast): Value {
  const value = parse(text, cast);
  return value === undefined ? malformed(text, cast) : value;
}

const encoder = new TextEncoder();

function parse(text: string, { to, rules, zone }: Cast): Value | undefined {
  switch (to.kind) {
    case "binary":
      return encoder.encode(text);
    case "boolean":
      return parseBoolean(text);
    case "float":
    case "double": {
      const value = parseDouble(text);
      return to.kind === "float" && value !== undefined ? Math.fround(value) : value;
    }
    case "decimal":
      return parseToDecimal(text, to, rules);
    case "date":
      return parseDate(text);
    case "timestamp":
      return parseTimestamp(text, zone);
    case "timestamp_ntz":
      return parseTimestampNtz(text);
    default: {
      const value = parseInteger(text, rules === "legacy");
      return value !== undefined && fitsInteger(value, to) ? wrapInteger(value, to) : undefined;
    }
  }
}

function parseToDecimal(text: string, to: DecimalType, rules: Rules): Value | undefined {
  const parsed = parseDecimal(trimBlanks(text));
  if (parsed === undefined) return undefined;
  const { unscaled, scale, precision } = parsed;
  if (precision - scale > MAX_PRECISION) {
    return refuse(rules, "NUMERIC_OUT_OF_SUPPORTED_RANGE", () => `${shown(text)} has more than 38 digits.`);
  }
  return scale - to.scale > precision ? 0n : checkedDecimal(rescale(unscaled, scale, to.scale), to, rules);
}

function malformed(value: Value, cast: Cast): null {
  return refuse(cast.rules, "CAST_INVALID_INPUT", () => failure(value, cast, "because it is malformed"));
}

function overflow(value: Value, cast: Cast): null {
  return refuse(cast.rules, "CAST_OVERFLOW", () => failure(value, cast, "due to an overflow"));
}

function failure(value: Value, { from, to, zone }: Cast, reason: string): string {
  const text = shown(formatValue(from, value, zone, true));
  return `The value ${text} of the type ${quotedType(from)} cannot be cast to ${quotedType(to)} ${reason}. \`try_cast\` gives NULL instead.`;
}

const MAX_SHOWN_LENGTH = 100;

function shown(text: string): string {
  return `'${text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}...` : text}'`;
}
