/** What each letter of a datetime pattern writes and reads. */
import { unsupported } from "../errors.js";
import { type CivilDate, dayOfYear, MONTH_NAMES, WEEKDAY_NAMES, weekday } from "./calendar.js";
import { formatYear, padded, parseFraction } from "./text.js";
import { findTimeZone, type TimeZone } from "./zone.js";

/** An instant on the clock of a zone. */
export interface Moment extends CivilDate {
  readonly days: number;
  /** Seconds since midnight. */
  readonly time: number;
  readonly fraction: number;
  readonly instant: number;
  readonly offset: number;
  readonly zone: TimeZone;
}

type NumberField = "era" | "year" | "month" | "day" | "dayOfYear" | "pm" | "hour" | "hour12" | "minute" | "second";

/** What a text says. */
export type Fields = Partial<Record<NumberField | "fraction", number>> & { zone?: TimeZone };

export interface Reader {
  /** A regular expression without capturing groups. */
  readonly source: string;
  /** For a number: how many digits it takes, or `variable`. */
  readonly digits?: number | "variable";
  /** False if the text is out of range or contradicts an earlier field. */
  read(text: string, fields: Fields): boolean;
}

export interface Part {
  format(moment: Moment): string;
  /** Left out by a letter that Spark only writes. */
  readonly reader?: Reader;
}

/** The part for a letter repeated `count` times, if there is one. */
type Letter = (count: number, hasEra: boolean) => Part | undefined;

const hourOf = ({ time }: Moment): number => (time / 3600) | 0;
const quarterOf = ({ month }: Moment): number => ((month + 2) / 3) | 0;
const QUARTERS = ["1st", "2nd", "3rd", "4th"];

const month: Letter = (count) =>
  count <= 2
    ? numeric(count, (at) => at.month, "month", 1, 12)
    : named(abbreviated(MONTH_NAMES, count), (at) => at.month, "month", 1);

const quarter: Letter = (count) => {
  if (count <= 2) return { format: (at) => padded(quarterOf(at), count) };
  if (count === 3) return { format: (at) => `Q${quarterOf(at)}` };
  return count === 4 ? { format: (at) => `${QUARTERS[quarterOf(at) - 1]} quarter` } : undefined;
};

export const LETTERS: Readonly<Record<string, Letter | undefined>> = {
  G: (count) =>
    named(byLength(count, ["BC", "AD"], ["Before Christ", "Anno Domini"]), (at) => Number(at.year > 0), "era"),
  y: year,
  M: month,
  L: month,
  Q: quarter,
  q: quarter,
  d: (count) => numeric(count, (at) => at.day, "day", 1, 31),
  D: (count) =>
    count > 3
      ? undefined
      : {
          format: (at) => padded(dayOfYear(at.days), count),
          reader: numberReader(count, count === 1 ? 19 : 3, "dayOfYear", 1, 366),
        },
  E: (count) => named(abbreviated(WEEKDAY_NAMES, count), (at) => weekday(at.days)),
  F: (count) => (count === 1 ? { format: (at) => String(((at.day - 1) % 7) + 1) } : undefined),
  a: (count) => named(count === 1 ? ["AM", "PM"] : undefined, (at) => Number(hourOf(at) >= 12), "pm"),
  H: (count) => numeric(count, hourOf, "hour", 0, 23),
  k: (count) => numeric(count, (at) => hourOf(at) || 24, "hour", 1, 24),
  K: (count) => numeric(count, (at) => hourOf(at) % 12, "hour12", 0, 11),
  h: (count) => numeric(count, (at) => hourOf(at) % 12 || 12, "hour12", 1, 12),
  m: (count) => numeric(count, (at) => ((at.time / 60) | 0) % 60, "minute", 0, 59),
  s: (count) => numeric(count, (at) => at.time % 60, "second", 0, 59),
  S: fraction,
  V: (count) => (count === 2 ? { format: (at) => at.zone.name, reader: zoneReader(ZONE_ID, findTimeZone) } : undefined),
  z: (count) =>
    count <= 4 ? { format: (at) => zoneName(at, count === 4), reader: zoneReader(ZONE_ID, namedZone) } : undefined,
  O: (count) => (count === 1 || count === 4 ? gmtOffset(count === 4) : undefined),
  X: (count) => isoOffset(count, true),
  x: (count) => isoOffset(count, false),
  Z: (count) => (count === 4 ? gmtOffset(true) : isoOffset(count < 4 ? 2 : count, count === 5)),
};

export function setField(fields: Fields, field: NumberField | "fraction", value: number): boolean {
  fields[field] ??= value;
  return fields[field] === value;
}

function numeric(
  count: number,
  get: (at: Moment) => number,
  field: NumberField,
  min: number,
  max: number,
): Part | undefined {
  if (count > 2) return undefined;
  return { format: (at) => padded(get(at), count), reader: numberReader(count, count === 1 ? 19 : 2, field, min, max) };
}

function numberReader(least: number, most: number, field: NumberField, min: number, max: number): Reader {
  // Clocks that count from 1 write their hour 0 as 12 or 24.
  const period = field === "hour" ? 24 : field === "hour12" ? 12 : Number.POSITIVE_INFINITY;
  return {
    source: `\\d{${least},${most}}`,
    digits: least === most ? least : "variable",
    read(text, fields) {
      const value = Number(text);
      return value >= min && value <= max && setField(fields, field, value % period);
    },
  };
}

function year(count: number, hasEra: boolean): Part | undefined {
  if (count > 6) return undefined;
  const get = (at: Moment): number => (hasEra && at.year < 1 ? 1 - at.year : at.year);
  const read = (text: string, fields: Fields): boolean =>
    setField(fields, "year", Number(text) + (count === 2 ? 2000 : 0));
  if (count === 2) {
    return { format: (at) => padded(Math.abs(get(at)) % 100, 2), reader: { source: "\\d\\d", digits: 2, read } };
  }
  const source = count < 4 ? `-?\\d{${count},9}` : `(?:\\d{${count}}|-\\d{${count},9}|\\+\\d{${count + 1},9})`;
  return { format: (at) => formatYear(get(at), count), reader: { source, digits: "variable", read } };
}

function fraction(count: number): Part | undefined {
  if (count > 9) return undefined;
  return {
    format: (at) => padded(at.fraction, 6).slice(0, count).padEnd(count, "0"),
    reader: {
      source: `\\d{1,${count}}`,
      digits: count === 1 ? 1 : "variable",
      read: (text, fields) => setField(fields, "fraction", parseFraction(text)),
    },
  };
}

function byLength(count: number, short: readonly string[], full: readonly string[]): readonly string[] | undefined {
  return count < 4 ? short : count === 4 ? full : undefined;
}

function abbreviated(names: readonly string[], count: number): readonly string[] | undefined {
  const short = names.map((name) => name.slice(0, 3));
  return byLength(count, short, names);
}

/** A field that is spelled as one of `names`, the first of which stands for `first`. */
function named(
  names: readonly string[] | undefined,
  get: (at: Moment) => number,
  field?: NumberField,
  first = 0,
): Part | undefined {
  if (names === undefined) return undefined;
  const lower = names.map((name) => name.toLowerCase());
  return {
    format: (at) => names[get(at) - first],
    reader: field && {
      source: names.join("|"),
      read: (text, fields) => setField(fields, field, lower.indexOf(text.toLowerCase()) + first),
    },
  };
}

const ZONE_ID = String.raw`[a-z][\w/]*(?:-[a-z]+)*(?:[+-]\d\d?(?::\d\d){0,2})?|[+-]\d\d(?::\d\d){1,2}`;

function zoneReader(source: string, find: (text: string) => TimeZone | undefined): Reader {
  return {
    source,
    read(text, fields) {
      fields.zone = find(text);
      return fields.zone !== undefined;
    },
  };
}

const offsetZone = (text: string): TimeZone | undefined => findTimeZone(text.toUpperCase());

/** The sign and hours, the minutes and the seconds of an offset, without zeros at the end beyond `least` parts. */
function offsetParts(offset: number, least: number): string[] {
  const size = Math.abs(offset);
  const parts = [(size / 3600) | 0, ((size / 60) | 0) % 60, size % 60].map((part) => padded(part, 2));
  while (parts.length > least && parts.at(-1) === "00") parts.pop();
  return parts.with(0, (offset < 0 ? "-" : "+") + parts[0]);
}

function isoOffset(count: number, zulu: boolean): Part | undefined {
  if (count > 5) return undefined;
  const separator = count === 3 || count === 5 ? ":" : "";
  const least = count === 1 ? 1 : 2;
  const most = count > 3 ? 3 : 2;
  const source = `${zulu ? "Z|" : ""}[+-]\\d\\d(?:${separator}\\d\\d){${least - 1},${most - 1}}`;
  return {
    format: ({ offset }) => (zulu && offset === 0 ? "Z" : offsetParts(offset, least).slice(0, most).join(separator)),
    reader: zoneReader(source, offsetZone),
  };
}

function gmtOffset(full: boolean): Part {
  return {
    format({ offset }) {
      const text = offset === 0 ? "" : offsetParts(offset, full ? 2 : 1).join(":");
      return `GMT${full ? text : text.replace(/^(.)0/, "$1")}`;
    },
    reader: zoneReader(`GMT(?:[+-]${full ? "\\d\\d:\\d\\d" : "\\d\\d?(?::\\d\\d)?"}(?::\\d\\d)?)?`, offsetZone),
  };
}

const nameFormats = new Map<string, Intl.DateTimeFormat>();

/** Intl knows the full names, but abbreviations only for the United States. */
function zoneName({ zone, instant }: Moment, full: boolean): string {
  if (zone.fixedOffset !== undefined && !(full && zone.name === "UTC")) return zone.name;
  const key = `${zone.name} ${full}`;
  const format =
    nameFormats.get(key) ??
    new Intl.DateTimeFormat("en-US", { timeZone: zone.name, timeZoneName: full ? "long" : "short" });
  nameFormats.set(key, format);
  const name = format.format(instant * 1000).replace(/^.*?, /, "");
  if (/\d/.test(name)) throw unsupported(`the name of the time zone ${zone.name} in a datetime pattern; use XXX or VV`);
  return name;
}

const US_ZONES: Readonly<Record<string, string>> = { E: "New_York", C: "Chicago", M: "Denver", P: "Los_Angeles" };

function namedZone(text: string): TimeZone | undefined {
  if (/^[ECMP][SD]T$/.test(text)) return findTimeZone(`America/${US_ZONES[text[0]]}`);
  if (/^(?!UTC|GMT)[A-Z]{3,5}$/.test(text)) throw unsupported(`reading the time zone abbreviation ${text}`);
  return findTimeZone(text);
}
