import { MICROS_PER_SECOND, SECONDS_PER_DAY } from "../../datetime/calendar.js";
import { compileDatePattern, type DatePattern } from "../../datetime/pattern.js";
import { type TimeZone, UTC } from "../../datetime/zone.js";
import { unsupported } from "../../errors.js";
import type { Context } from "../../plan/context.js";
import { type Call, call, type Expr, literal } from "../../plan/expr.js";
import { BIGINT, DATE, type DataType, isNumeric, STRING, TIMESTAMP, TIMESTAMP_NTZ } from "../../types.js";
import { dictionaryVector, expectKind, isValid } from "../../vector/vector.js";
import { callText, declared, expectExactType, expectType, expectTypes } from "../arguments.js";
import { cached } from "../cached.js";
import { castTo } from "../cast/resolve.js";
import { isDatetime } from "../coercion.js";
import type { Kernel, ScalarFunction } from "../function.js";
import { allValid, perValue, writeBytes } from "../kernels.js";
import { type Rules, refuse, rulesOf, sessionRules } from "../numbers.js";
import { Text } from "../text/text.js";
import { now, reinterpreted } from "./epoch.js";
import { localInstants, zoneOf, zoneOptions } from "./instants.js";

const patternOf = cached(compileDatePattern);
const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";

function resolveFormat(name: string, written: readonly Expr[], context: Context): Expr {
  const args = expectTypes(name, written, [TIMESTAMP, STRING], context);
  if (args[1].kind === "literal" && args[1].value !== null) patternOf(args[1].value as string);
  return call("date_format", args, STRING, zoneOptions(context));
}

function formatKernel(resolved: Call): Kernel {
  const zone = zoneOf(resolved, TIMESTAMP);
  const pattern = resolved.args[1].kind === "literal" ? resolved.args[1].value : null;
  if (typeof pattern === "string" && !/[msSVzOXxZ]/.test(pattern)) {
    return labelKernel(patternOf(pattern), zone, /[aHkKh]/.test(pattern) ? 3600 : SECONDS_PER_DAY);
  }
  return (args, length) => {
    const micros = expectKind(args[0], "int64").values;
    const patterns = new Text(args[1], STRING);
    return writeBytes(length, allValid(args), (row, out) =>
      out.text(patternOf(patterns.at(row).toString()).format(micros[row], zone)),
    );
  };
}

const MAX_REMEMBERED_PERIODS = 2 ** 14;

/** For a pattern whose text is the same through each `period` of seconds: it is written once, into a dictionary. */
function labelKernel(pattern: DatePattern, zone: TimeZone, period: number): Kernel {
  const periodCodes = new Map<number, number>();
  const labelCodes = new Map<string, number>();
  let dictionary = writeBytes(0, null, () => {});
  const codeOf = (index: number): number => {
    const label = pattern.format(BigInt(index * period) * MICROS_PER_SECOND, UTC);
    const code = labelCodes.get(label) ?? labelCodes.size;
    labelCodes.set(label, code);
    periodCodes.set(index, code);
    return code;
  };
  return ([times], length) => {
    const isFull = periodCodes.size > MAX_REMEMBERED_PERIODS;
    if (isFull) for (const known of [periodCodes, labelCodes]) known.clear();
    if (labelCodes.size === 0) codeOf(0);
    const { seconds } = localInstants(times, zone);
    const codes = new Int32Array(length);
    for (let row = 0; row < length; row++) {
      const index = Math.floor(seconds[row] / period);
      if (isValid(times, row)) codes[row] = periodCodes.get(index) ?? codeOf(index);
    }
    if (isFull || labelCodes.size > dictionary.length) {
      const labels = [...labelCodes.keys()];
      dictionary = writeBytes(labels.length, null, (code, out) => out.text(labels[code]));
    }
    return dictionaryVector(codes, dictionary, times.validity);
  };
}

const READABLE = [STRING, DATE, TIMESTAMP, TIMESTAMP_NTZ];

/** A text read by a pattern. As in Spark, a timestamp of the other kind keeps its bits, and not its clock time. */
function resolveParse(name: string, args: readonly Expr[], type: DataType, rules: Rules, context: Context): Expr {
  const [value, pattern] = expectTypes(name, args, [READABLE, STRING], context);
  if (pattern.kind === "literal" && pattern.value === null) return literal(null, type);
  if (value.type.kind === "date") return reinterpreted(castTo(value, TIMESTAMP, context), type);
  if (value.type.kind !== "string") return reinterpreted(value, type);
  return call("to_timestamp", [value, pattern], type, { ...zoneOptions(context), rules });
}

function parseKernel(resolved: Call): Kernel {
  const zone = zoneOf(resolved, resolved.type);
  return perValue(resolved, (text: string, source: string) => {
    const pattern = patternOf(source);
    const micros = resolved.type.kind === "timestamp" ? pattern.parse(text, zone) : pattern.parseLocal(text);
    return micros ?? refuse(rulesOf(resolved), "CANNOT_PARSE_TIMESTAMP", () => `'${text}' does not fit '${source}'.`);
  });
}

function reader(name: string, type: DataType, json: string, aliases?: string[]): ScalarFunction {
  const isTry = name.startsWith("try_");
  const failure = isTry ? "NULL" : "NULL, or an error with ANSI on";
  return {
    ...declared(
      `${name}(text[, pattern])`,
      `Reads a ${type.kind.toUpperCase()} by a pattern, or else as CAST does. Other text gives ${failure}.`,
      "'29/02/2024', 'dd/MM/yyyy'",
      json,
    ),
    aliases,
    resolve(args, context) {
      if (args.length === 2) {
        const rules = isTry ? "try" : sessionRules(context);
        return castTo(resolveParse(name, args, type === DATE ? TIMESTAMP : type, rules, context), type, context);
      }
      const isCount = type === TIMESTAMP && isNumeric(args[0].type);
      const value = isCount ? args[0] : expectType(name, args, 0, READABLE, context);
      return castTo(value, type, isTry ? { ...context, ansi: false } : context, "explicit");
    },
  };
}

function unixTimestamp(name: string, signature: string, summary: string): ScalarFunction {
  return {
    ...declared(`${name}(${signature})`, summary, "'1970-01-02', 'yyyy-MM-dd'", "86400"),
    resolve(written, context) {
      const [value = now(context), pattern = literal(DEFAULT_PATTERN, STRING)] = written;
      const time = expectExactType(name, [value], 0, READABLE, context);
      const micros = resolveParse(name, [time, pattern], TIMESTAMP, sessionRules(context), context);
      return call("div", [reinterpreted(micros, BIGINT), literal(MICROS_PER_SECOND, BIGINT)], BIGINT, {
        rules: "legacy",
      });
    },
    display: (_name, [value = "current_timestamp()", pattern = DEFAULT_PATTERN]) => callText(name, [value, pattern]),
  };
}

export const PATTERN_FUNCTIONS: readonly ScalarFunction[] = [
  {
    ...declared(
      "date_format(timestamp, pattern)",
      "Writes a date or a timestamp by one of Spark's datetime patterns.",
      "'2024-02-29', 'EEE d MMM yyyy'",
      '"Thu 29 Feb 2024"',
    ),
    resolve: (args, context) => resolveFormat("date_format", args, context),
    kernel: formatKernel,
  },
  {
    ...declared(
      "to_char(timestamp, pattern)",
      "As `date_format`. Numbers are not supported.",
      "DATE'2024-02-29', 'yyyy-MM'",
      '"2024-02"',
    ),
    aliases: ["to_varchar"],
    resolve(args, context) {
      if (!isDatetime(args[0].type)) throw unsupported("to_char of anything but a date or a timestamp");
      return resolveFormat("to_char", args, context);
    },
    display: (name, args, [value]) => callText(isDatetime(value.type) ? "date_format" : name, args),
  },
  {
    ...declared(
      "from_unixtime(seconds[, pattern])",
      `Writes the time so many seconds after the start of 1970, by default as \`${DEFAULT_PATTERN}\`.`,
      "86400",
      '"1970-01-02 00:00:00"',
    ),
    resolve([seconds, pattern = literal(DEFAULT_PATTERN, STRING)], context) {
      const factors = [expectType("from_unixtime", [seconds], 0, BIGINT, context), literal(MICROS_PER_SECOND, BIGINT)];
      const micros = call("*", factors, BIGINT, { rules: "legacy" });
      return resolveFormat("from_unixtime", [reinterpreted(micros, TIMESTAMP), pattern], context);
    },
    display: (name, [seconds, pattern = DEFAULT_PATTERN]) => callText(name, [seconds, pattern]),
  },
  reader("to_date", DATE, '"2024-02-29"'),
  reader("try_to_date", DATE, '"2024-02-29"'),
  { ...reader("to_timestamp", TIMESTAMP, '"2024-02-29T00:00:00Z"', ["to_timestamp_ltz"]), kernel: parseKernel },
  reader("try_to_timestamp", TIMESTAMP, '"2024-02-29T00:00:00Z"'),
  reader("to_timestamp_ntz", TIMESTAMP_NTZ, '"2024-02-29T00:00:00"'),
  unixTimestamp(
    "unix_timestamp",
    "[time, pattern]",
    `The seconds from the start of 1970 to a time, by default now. Text is read by the pattern, by default \`${DEFAULT_PATTERN}\`.`,
  ),
  unixTimestamp("to_unix_timestamp", "time[, pattern]", "As `unix_timestamp`."),
];
