/** Spark's datetime patterns, which are those of Java's DateTimeFormatter with some letters barred. */
import { QueryError } from "../errors.js";
import { lazy } from "../wasm.js";
import { checkedEpochDay, civilDate, joinMicros, SECONDS_PER_DAY, splitMicros } from "./calendar.js";
import { type Fields, LETTERS, type Moment, type Part, type Reader, setField } from "./pattern-letters.js";
import type { TimeZone } from "./zone.js";

export interface DatePattern {
  format(micros: bigint, zone: TimeZone): string;
  /** Microseconds since 1970. A zone in the text wins over `zone`. Throws if the pattern is one for writing only. */
  parse(text: string, zone: TimeZone): bigint | undefined;
  /** The date and time as they are written, for a DATE or a TIMESTAMP_NTZ. A zone in the text is ignored. */
  parseLocal(text: string): bigint | undefined;
}

/** A field, literal text, or the start or end of an optional section. */
type Token = Part | { readonly literal: string } | "[" | "]";

export function compileDatePattern(pattern: string): DatePattern {
  const tokens = tokenize(pattern);
  const reader = lazy(() => compileReader(pattern, tokens));
  return {
    format(micros, zone) {
      const moment = momentOf(micros, zone);
      let text = "";
      for (const token of tokens) {
        if (typeof token !== "string") text += "literal" in token ? token.literal : token.format(moment);
      }
      return text;
    },
    parse(text, zone) {
      const fields = reader()(text);
      const local = fields && localSeconds(fields);
      if (fields === undefined || local === undefined) return undefined;
      return joinMicros(local - (fields.zone ?? zone).offsetOfLocal(local), fields.fraction ?? 0);
    },
    parseLocal(text) {
      const fields = reader()(text);
      const local = fields && localSeconds(fields);
      return local === undefined ? undefined : joinMicros(local, fields?.fraction ?? 0);
    },
  };
}

const QUOTED = /'(?:[^']|'')*'/g;

function tokenize(pattern: string): Token[] {
  const hasEra = pattern.replace(QUOTED, "").includes("G");
  let depth = 0;
  const tokens = Array.from(pattern.matchAll(/'(?:[^']|'')*'|([a-zA-Z])\1*|./gs), ([text, letter]): Token => {
    if (letter !== undefined)
      return LETTERS[letter]?.(text.length, hasEra) ?? refuse(pattern, `'${text}' is not allowed`);
    if (text.length > 1) return { literal: text === "''" ? "'" : text.slice(1, -1).replaceAll("''", "'") };
    if (text === "[") depth++;
    if ("'{}#".includes(text) || (text === "]" && depth-- === 0)) refuse(pattern, `it has a stray ${text}`);
    return text === "[" || text === "]" ? text : { literal: text };
  });
  return [...tokens, ...Array<Token>(depth).fill("]")];
}

/** Spark has a class of its own for the patterns that its version 2 took. */
function refuse(pattern: string, reason: string): never {
  const letters = pattern.replace(QUOTED, "").replace(/[^a-zA-Z']/g, " ");
  const formerlyValid = /^[GyMdkHmsSEDFwWahKzZYuXL ]*$/.test(letters) && !letters.includes("XXXX");
  throw new QueryError(
    formerlyValid || /[YWwuec]/.test(letters) ? "INCONSISTENT_BEHAVIOR_CROSS_VERSION" : "INVALID_DATETIME_PATTERN",
    `The datetime pattern '${pattern}' is not valid: ${reason}.`,
  );
}

function momentOf(micros: bigint, zone: TimeZone): Moment {
  const [instant, fraction] = splitMicros(micros);
  const offset = zone.offsetAt(instant);
  const days = Math.floor((instant + offset) / SECONDS_PER_DAY);
  const { year, month, day } = civilDate(days);
  return { year, month, day, days, time: instant + offset - days * SECONDS_PER_DAY, fraction, instant, offset, zone };
}

function compileReader(pattern: string, tokens: readonly Token[]): (text: string) => Fields | undefined {
  const readers: Reader[] = [];
  const sources = tokens.map((token, index) => {
    if (typeof token === "string") return token === "[" ? "(?:" : ")?";
    if ("literal" in token) return token.literal.replace(/[^\w\s]/g, "\\$&");
    const reader = token.reader ?? refuse(pattern, "weekdays and quarters can be written but not read");
    readers.push(reader);
    // As in Java, a number takes all the digits but those that the fixed-width fields right after it need.
    const rest = reader.digits === "variable" ? `(?=\\d{${fixedDigits(tokens, index + 1)}}(?!\\d))` : "";
    return `(${reader.source})${rest}`;
  });
  const regex = new RegExp(`^${sources.join("")}$`, "i");
  return (text) => {
    const match = regex.exec(text);
    const fields: Fields = {};
    const fits = match && readers.every((reader, i) => match[i + 1] === undefined || reader.read(match[i + 1], fields));
    return fits ? fields : undefined;
  };
}

function fixedDigits(tokens: readonly Token[], index: number): number {
  const token = tokens[index];
  const digits = typeof token === "object" && "format" in token ? token.reader?.digits : undefined;
  return typeof digits === "number" ? digits + fixedDigits(tokens, index + 1) : 0;
}

/** Missing fields are those of 1970-01-01 00:00:00. */
function localSeconds(fields: Fields): number | undefined {
  const days = dayOf(fields);
  const hour = fields.hour ?? (fields.hour12 ?? 0) + 12 * (fields.pm ?? 0);
  if (days === undefined || !setField(fields, "hour12", hour % 12) || !setField(fields, "pm", Number(hour >= 12))) {
    return undefined;
  }
  return days * SECONDS_PER_DAY + hour * 3600 + (fields.minute ?? 0) * 60 + (fields.second ?? 0);
}

function dayOf(fields: Fields): number | undefined {
  const written = fields.year ?? 1970;
  const year = fields.era === 0 ? 1 - written : written;
  if (fields.dayOfYear === undefined) return checkedEpochDay(year, fields.month ?? 1, fields.day ?? 1);
  const days = (checkedEpochDay(year, 1, 1) ?? Number.NaN) + fields.dayOfYear - 1;
  const date = civilDate(days);
  const agrees = date.year === year && setField(fields, "month", date.month) && setField(fields, "day", date.day);
  return agrees ? days : undefined;
}
