import { checkedEpochDay, SECONDS_PER_DAY } from "../../datetime/calendar.js";
import { trimBlanks } from "../../datetime/text.js";
import { EXACT_POWERS_OF_TEN } from "../numbers.js";

// Text to numbers and booleans, as CAST reads it. Each gives `undefined` for text that it does not accept.

const BOOLEANS = new Map([
  ...["t", "true", "y", "yes", "1"].map((word) => [word, true] as const),
  ...["f", "false", "n", "no", "0"].map((word) => [word, false] as const),
]);

export function parseBoolean(text: string): boolean | undefined {
  return BOOLEANS.get(trimBlanks(text).toLowerCase());
}

const INTEGER = /^([+-]?)(?=.)(\d*)(\.\d*)?$/;

/** A fraction is dropped, where it is allowed. */
export function parseInteger(text: string, allowFraction: boolean): bigint | undefined {
  const match = INTEGER.exec(trimBlanks(text));
  if (match === null || (match[3] !== undefined && !allowFraction)) return undefined;
  return BigInt(`${match[1]}0${match[2]}`);
}

const DECIMAL_DOUBLE = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i;
const HEX_DOUBLE = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i;
const INFINITY = /^[+-]?inf(inity)?$/i;

/** Java's syntax, and Spark's further spellings of NaN and the infinities. */
export function parseDouble(untrimmed: string): number | undefined {
  const text = trimBlanks(untrimmed);
  const decimal = DECIMAL_DOUBLE.exec(text);
  if (decimal !== null) return Number(decimal[1]);
  if (INFINITY.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  if (text.toLowerCase() === "nan" || text === "+NaN" || text === "-NaN") return Number.NaN;
  const hex = HEX_DOUBLE.exec(text);
  if (hex === null) return undefined;
  const [, sign, whole, fraction = "", exponent] = hex;
  const size = Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
  return sign === "-" ? -size : size;
}

const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];
/** So many digits always make an integer that a double holds. */
const EXACT_DIGITS = 15;

/** The usual case, without making a string: a few digits, with a minus sign or a point. NaN for any other text. */
export function parsePlainNumber(data: Uint8Array, start: number, end: number, allowFraction: boolean): number {
  const first = data[start] === MINUS ? start + 1 : start;
  if (first >= end || end - first > EXACT_DIGITS) return Number.NaN;
  let digits = 0;
  let point = end - 1;
  for (let at = first; at < end; at++) {
    const digit = data[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (data[at] === POINT && allowFraction && point === end - 1 && at < point) point = at;
    else return Number.NaN;
  }
  return (first === start ? digits : -digits) / EXACT_POWERS_OF_TEN[end - 1 - point];
}

/** A zero stands for any digit. */
const PLAIN_TIME = new TextEncoder().encode("0000-00-00 00:00:00");
const [DATE_BYTES, LETTER_T] = [10, 0x54];

/** The usual `2024-02-29` or `2024-02-29 13:45:56` as seconds since 1970 on its own clock. NaN for any other text. */
export function parsePlainTime(data: Uint8Array, start: number, end: number): number {
  if (end - start !== DATE_BYTES && end - start !== PLAIN_TIME.length) return Number.NaN;
  for (let i = 0; i < end - start; i++) {
    const byte = data[start + i];
    const fits = PLAIN_TIME[i] === ZERO ? (byte - ZERO) >>> 0 <= 9 : byte === PLAIN_TIME[i];
    if (!fits && (i !== DATE_BYTES || byte !== LETTER_T)) return Number.NaN;
  }
  const year = twoDigits(data, start) * 100 + twoDigits(data, start + 2);
  const days = checkedEpochDay(year, twoDigits(data, start + 5), twoDigits(data, start + 8)) ?? Number.NaN;
  if (end - start === DATE_BYTES) return days * SECONDS_PER_DAY;
  const hour = twoDigits(data, start + 11);
  const minute = twoDigits(data, start + 14);
  const second = twoDigits(data, start + 17);
  return hour < 24 && minute < 60 && second < 60
    ? days * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second
    : Number.NaN;
}

function twoDigits(data: Uint8Array, at: number): number {
  return (data[at] - ZERO) * 10 + data[at + 1] - ZERO;
}
