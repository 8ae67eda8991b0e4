// The ways in which people write values. This is the whole grammar: the kernels only take the plainest cases faster.
import {
  compileDatePattern,
  type DataType,
  type DecimalType,
  fitsPrecision,
  INTEGER_BITS,
  parseDate,
  parseDecimal,
  parseTimestamp,
  parseTimestampNtz,
  rescale,
  splitMicros,
  timeZone,
  type Value,
} from "@tributary/agg-core";
import type { ValueRules } from "./options.js";

/** What must be known of a column, beside its type, to read it. `point` and `comma` allow thousands separators. */
export type Spelling = "plain" | "point" | "comma" | "day first" | "month first";

/** Reads a trimmed text, or gives `undefined`. */
export type Parser = (text: string) => Value | undefined;

/** These mean NULL in a column that is not one of strings. */
const NULL_WORDS = new Set([
  "",
  "NA",
  "N/A",
  "n/a",
  "#N/A",
  "<NA>",
  "NULL",
  "null",
  "Null",
  "(null)",
  "None",
  "NaT",
  "\\N",
]);

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(?:([,'’ \u00a0\u202f])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})(\.\d+)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([.'’ \u00a0\u202f])\d{3}(?:\1\d{3})*(,\d+)?$/,
};
/** Longer than any number or date that a person or a program writes in earnest. */
const MAX_VALUE_LENGTH = 2000;

export function isNullWord(text: string, rules: ValueRules): boolean {
  return rules.nullValue === undefined ? NULL_WORDS.has(text) : text === "" || text === rules.nullValue;
}

export function parserOf(type: DataType, spelling: Spelling, rules: ValueRules): Parser {
  const parse = uncheckedParser(type, spelling, rules);
  return (text) => (text.length > MAX_VALUE_LENGTH ? undefined : parse(text));
}

function uncheckedParser(type: DataType, spelling: Spelling, rules: ValueRules): Parser {
  const numeric =
    (convert: Parser): Parser =>
    (text) => {
      const plain = plainNumber(text, spelling, rules);
      return plain === undefined ? undefined : convert(plain);
    };
  const bits = INTEGER_BITS[type.kind];
  if (bits) return numeric((text) => integerOf(text, bits));
  switch (type.kind) {
    case "decimal":
      return numeric((text) => (rules.isDeclared || /^[+-]?\d+$/.test(text) ? decimalOf(text, type) : undefined));
    case "double":
    case "float": {
      const finite = numeric(type.kind === "float" ? (text) => Math.fround(Number(text)) : Number);
      return (text) => finite(text) ?? specialDouble(text, rules);
    }
    case "boolean":
      return (text) => booleanOf(text, rules);
    case "date":
    case "timestamp":
    case "timestamp_ntz":
      return momentParser(type.kind, spelling, rules);
    default:
      return () => undefined;
  }
}

/** The number as JavaScript spells it. A code with leading zeros is a number only if the user says so. */
function plainNumber(written: string, spelling: Spelling, { isDeclared }: ValueRules): string | undefined {
  let text = written.replace("\u2212", "-");
  if ((spelling === "point" || spelling === "comma") && GROUPED[spelling].test(text)) {
    text = text.replace(spelling === "point" ? /[^\d.+-]/g : /[^\d,+-]/g, "");
  }
  if (spelling === "comma") text = text.includes(".") ? "" : text.replace(",", ".");
  return NUMBER.test(text) && (isDeclared || !/^[+-]?0\d/.test(text)) ? text : undefined;
}

function integerOf(text: string, bits: number): Value | undefined {
  if (!/^[+-]?\d+$/.test(text)) return undefined;
  const value = BigInt(text);
  if (BigInt.asIntN(bits, value) !== value) return undefined;
  return bits === 64 ? value : Number(value);
}

function decimalOf(text: string, { precision, scale }: DecimalType): bigint | undefined {
  const parsed = parseDecimal(text);
  if (!parsed || Math.abs(parsed.scale) > MAX_VALUE_LENGTH) return undefined;
  const unscaled = rescale(parsed.unscaled, parsed.scale, scale);
  return fitsPrecision(unscaled, precision) ? unscaled : undefined;
}

function specialDouble(text: string, rules: ValueRules): number | undefined {
  if (text === rules.nanValue || /^(NaN|-?nan|NAN)$/.test(text)) return Number.NaN;
  if (text === rules.positiveInf || /^\+?inf(inity)?$/i.test(text)) return Number.POSITIVE_INFINITY;
  return text === rules.negativeInf || /^-inf(inity)?$/i.test(text) ? Number.NEGATIVE_INFINITY : undefined;
}

function booleanOf(text: string, { isDeclared }: ValueRules): boolean | undefined {
  if ((isDeclared ? /^(true|t|yes|y|1)$/i : /^true$/i).test(text)) return true;
  return (isDeclared ? /^(false|f|no|n|0)$/i : /^false$/i).test(text) ? false : undefined;
}

type MomentKind = "date" | "timestamp" | "timestamp_ntz";

/** The user's patterns that a type is read with. A timestamp may be written as a date. */
export function patternsOf(kind: DataType["kind"], rules: ValueRules): string[] {
  const timed =
    kind === "date" ? [] : [kind === "timestamp_ntz" ? rules.timestampNtzFormat : undefined, rules.timestampFormat];
  return [...timed, rules.dateFormat].filter((pattern) => pattern !== undefined);
}

function momentParser(kind: MomentKind, spelling: Spelling, rules: ValueRules): Parser {
  const zone = timeZone(rules.timeZone);
  const patterns = patternsOf(kind, rules).map(compileDatePattern);
  const detects = (kind === "date" ? rules.dateFormat : rules.timestampFormat) === undefined;
  return (text) => {
    for (const pattern of patterns) {
      const micros = kind === "timestamp" ? pattern.parse(text, zone) : pattern.parseLocal(text);
      if (micros !== undefined) return kind === "date" ? Math.floor(splitMicros(micros)[0] / 86_400) : micros;
    }
    const iso = detects || ISO_DATE.test(text) ? isoMoment(text, spelling) : undefined;
    if (iso === undefined) return undefined;
    if (kind === "date") return rules.isDeclared || !iso.includes(" ") ? parseDate(iso) : undefined;
    return kind === "timestamp" ? parseTimestamp(iso, zone) : parseTimestampNtz(iso);
  };
}

const ISO_DATE = /^\d{4}-\d\d-\d\d/;
const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const DATES = [
  /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)(?<rest>\D.*)?$/,
  /^(?<first>\d\d?)([-/.])(?<second>\d\d?)\2(?<year>\d{4})(?<rest>\D.*)?$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[- /]?(?<name>[a-z]{3,9})\.?,?[- /]?(?<year>\d{4})(?<rest>\D.*)?$/i,
  /^(?<name>[a-z]{3,9})\.?[- ](?<day>\d\d?)(?:st|nd|rd|th)?,?[- ](?<year>\d{4})(?<rest>\D.*)?$/i,
];
const TIME =
  /^(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s?(?:([AP])\.?M\.?)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;

/** A date, with or without a time, as CAST reads it. */
function isoMoment(text: string, spelling: Spelling): string | undefined {
  const bare = text.replace(WEEKDAY, "");
  const parts = DATES.find((pattern) => pattern.test(bare))?.exec(bare)?.groups;
  if (!parts) return undefined;
  let { month, day } = parts;
  if (parts.name) month = String(1 + MONTHS.findIndex((name) => name.startsWith(parts.name.toLowerCase())));
  else if (parts.first) {
    if (!spelling.endsWith("first") && Number(parts.first) !== Number(parts.second)) return undefined;
    [month, day] = spelling === "day first" ? [parts.second, parts.first] : [parts.first, parts.second];
  }
  const time = parts.rest === undefined ? "" : isoTime(parts.rest);
  return time === undefined ? undefined : `${parts.year}-${month}-${day}${time}`;
}

function isoTime(text: string): string | undefined {
  const [, hours, minutes, seconds = "0", fraction = "0", half, zone = ""] = TIME.exec(text) ?? [];
  if (hours === undefined || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toUpperCase() === "P" ? 12 : 0) : hours;
  return ` ${hour}:${minutes}:${seconds}.${fraction}${zone.toUpperCase()}`;
}
