import {
  type Context,
  castTo,
  DATE,
  formatDate,
  formatDouble,
  formatFloat,
  formatScientific,
  formatTimestamp,
  type Literal,
  literal,
  parseDate,
  parseTimestamp,
  parseTimestampNtz,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  timeZone,
  UTC,
  type Value,
} from "@tributary/agg-core";
import { abridged, fail } from "../errors.js";
import type { DatetimeText } from "../syntax/tree.js";

const DAYS_FROM_TODAY: ReadonlyMap<string, number> = new Map([
  ["yesterday", -1],
  ["today", 0],
  ["tomorrow", 1],
]);

export function datetimeLiteral({ type: written, text, position }: DatetimeText, context: Context): Literal {
  const zone = timeZone(context.timeZone);
  const plain = specialDatetime(text.trim().toLowerCase(), context) ?? text;
  const [type, value] =
    written === "date"
      ? [DATE, parseDate(plain)]
      : written === "timestamp_ntz"
        ? [TIMESTAMP_NTZ, parseTimestampNtz(plain)]
        : [TIMESTAMP, parseTimestamp(plain, zone)];
  if (value !== undefined) return literal(value, type);
  return fail("INVALID_TYPED_LITERAL", `'${abridged(text)}' is not a valid ${written.toUpperCase()}.`, position);
}

/** The text that a word such as `today` stands for. */
function specialDatetime(word: string, context: Context): string | undefined {
  if (word === "epoch") return "1970-01-01 00:00:00Z";
  if (word === "now") return formatTimestamp(context.now, timeZone(context.timeZone));
  const days = DAYS_FROM_TODAY.get(word);
  if (days === undefined) return undefined;
  const today = castTo(literal(context.now, TIMESTAMP), DATE, context) as Literal;
  return formatDate((today.value as number) + days);
}

/** A literal as Spark shows it in a generated column name. */
export function literalText({ type, value }: Literal, zone: string): string {
  if (value === null) return "NULL";
  const list = (texts: readonly string[]): string => `${type.kind.toUpperCase()}(${texts.join(", ")})`;
  const items = value as readonly Value[];
  switch (type.kind) {
    case "float":
      return formatFloat(value as number);
    case "double":
      return formatDouble(value as number);
    case "decimal":
      return formatScientific(value as bigint, type.scale);
    case "binary":
      return `X'${Buffer.from(value as Uint8Array)
        .toString("hex")
        .toUpperCase()}'`;
    case "date":
      return `DATE '${formatDate(value as number)}'`;
    case "timestamp":
      return `TIMESTAMP '${formatTimestamp(value as bigint, timeZone(zone))}'`;
    case "timestamp_ntz":
      return `TIMESTAMP_NTZ '${formatTimestamp(value as bigint, UTC)}'`;
    case "array":
      return list(items.map((item) => literalText(literal(item, type.element), zone)));
    case "struct":
      return list(items.map((item, index) => literalText(literal(item, type.fields[index].type), zone)));
    case "map":
      return list(
        (items as readonly Value[][]).flatMap(([key, item]) => [
          literalText(literal(key, type.key), zone),
          literalText(literal(item, type.value), zone),
        ]),
      );
    default:
      return String(value);
  }
}
