/** Dates and timestamps to and from text, as CAST does it. */
import { checkedEpochDay, civilDate, joinMicros, SECONDS_PER_DAY, splitMicros } from "./calendar.js";
import { findTimeZone, type TimeZone, UTC } from "./zone.js";

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
/** Hours, minutes, seconds, their fraction and a zone. Each part needs those before it, except the zone the fraction. */
const TIME = String.raw`(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?([^\d.].*)?)?)?`;
const DATE_TIME = new RegExp(String.raw`^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]${TIME})?)?)?$`, "s");
const TIME_ONLY = new RegExp(String.raw`^(?:T|(?=\d+:))${TIME}$`, "s");

/** Days since 1970. Whatever follows a whole date and a space or `T` is ignored. */
export function parseDate(text: string): number | undefined {
  const match = DATE.exec(trimBlanks(text));
  return match === null ? undefined : matchedDay(match);
}

/** Microseconds since 1970. A zone in the text wins over `zone`, and a time alone is taken as today's. */
export function parseTimestamp(text: string, zone: TimeZone): bigint | undefined {
  const trimmed = trimBlanks(text);
  const match = DATE_TIME.exec(trimmed);
  const time = match?.slice(4) ?? TIME_ONLY.exec(trimmed)?.slice(1);
  const actual = time && matchedZone(time, zone);
  if (time === undefined || actual === undefined) return undefined;
  return instantOf(match === null ? today(actual) : matchedDay(match), time, actual);
}

/** A zone in the text must be valid, and is then ignored. */
export function parseTimestampNtz(text: string): bigint | undefined {
  const match = DATE_TIME.exec(trimBlanks(text));
  if (match === null) return undefined;
  const time = match.slice(4);
  return matchedZone(time, UTC) && instantOf(matchedDay(match), time, UTC);
}

export function formatDate(days: number): string {
  const { year, month, day } = civilDate(days);
  return `${formatYear(year, 4)}-${padded(month, 2)}-${padded(day, 2)}`;
}

/** The local time in `zone`, without trailing zeros in the fraction. A TIMESTAMP_NTZ is formatted in `UTC`. */
export function formatTimestamp(micros: bigint, zone: TimeZone): string {
  const [seconds, fraction] = splitMicros(zone.toLocal(micros));
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const time = seconds - days * SECONDS_PER_DAY;
  const clock = `${padded((time / 3600) | 0, 2)}:${padded(((time / 60) | 0) % 60, 2)}:${padded(time % 60, 2)}`;
  return `${formatDate(days)} ${clock}${fraction === 0 ? "" : `.${padded(fraction, 6).replace(/0+$/, "")}`}`;
}

export function padded(value: number, width: number): string {
  return String(value).padStart(width, "0");
}

/** A year that outgrows a width of four or more gets a plus sign. */
export function formatYear(year: number, width: number): string {
  const digits = padded(Math.abs(year), width);
  if (year < 0) return `-${digits}`;
  return width >= 4 && digits.length > width ? `+${digits}` : digits;
}

/** Digits after the decimal point as microseconds. Further digits are dropped. */
export function parseFraction(digits: string): number {
  return Number(digits.slice(0, 6).padEnd(6, "0"));
}

function matchedDay([, year, month = "1", day = "1"]: readonly string[]): number | undefined {
  return checkedEpochDay(Number(year), Number(month), Number(day));
}

function matchedZone(time: readonly (string | undefined)[], fallback: TimeZone): TimeZone | undefined {
  return time[4] === undefined ? fallback : findTimeZone(time[4].trim());
}

function instantOf(
  days: number | undefined,
  time: readonly (string | undefined)[],
  zone: TimeZone,
): bigint | undefined {
  const hour = Number(time[0] ?? 0);
  const minute = Number(time[1] ?? 0);
  const second = Number(time[2] ?? 0);
  if (days === undefined || hour > 23 || minute > 59 || second > 59) return undefined;
  const local = days * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
  return joinMicros(local - zone.offsetOfLocal(local), parseFraction(time[3] ?? ""));
}

function today(zone: TimeZone): number {
  const now = Math.floor(Date.now() / 1000);
  return Math.floor((now + zone.offsetAt(now)) / SECONDS_PER_DAY);
}

/** Drops spaces and control characters at both ends. */
export function trimBlanks(text: string): string {
  const isBlank = (index: number): boolean => text[index] <= " " || text[index] === "\x7f";
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(start)) start++;
  while (start < end && isBlank(end - 1)) end--;
  return text.slice(start, end);
}
