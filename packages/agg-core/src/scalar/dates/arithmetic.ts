import {
  addMonths,
  civilDate,
  daysInMonth,
  floorMod,
  joinMicros,
  MICROS_PER_DAY,
  SECONDS_PER_DAY,
  splitMicros,
  WEEKDAY_NAMES,
  weekday,
} from "../../datetime/calendar.js";
import type { TimeZone } from "../../datetime/zone.js";
import { QueryError } from "../../errors.js";
import type { Context } from "../../plan/context.js";
import { call, type Expr, literal } from "../../plan/expr.js";
import { BIGINT, BOOLEAN, DATE, DOUBLE, INT, isIntegral, STRING, TIMESTAMP } from "../../types.js";
import { callText, declared, expectType, expectTypes, simpleFunction } from "../arguments.js";
import { castTo } from "../cast/resolve.js";
import type { ScalarFunction } from "../function.js";
import { allValid, intsOf, perValue, writeInts } from "../kernels.js";
import { invalidParameter, quotedType, typeMismatch } from "../mismatch.js";
import { clampLong, refuse, rulesOf, sessionRules } from "../numbers.js";
import { dayOf, outOfRange, zoneOf, zoneOptions } from "./instants.js";
import { ANY_TIMESTAMP, dayFunction } from "./parts.js";

function expectDays(name: string, days: Expr, context: Context): Expr {
  const { kind } = days.type;
  if (kind === "void" || (isIntegral(days.type) && kind !== "bigint")) return castTo(days, INT, context);
  if (kind === "string" && (days.kind === "literal" || context.ansi)) {
    const number = castTo(days, INT, { ...context, ansi: true });
    if (number.kind === "literal" || context.ansi) return number;
    throw new QueryError("SECOND_FUNCTION_ARGUMENT_NOT_INTEGER", `The days of \`${name}\` must be an integer.`);
  }
  throw typeMismatch(name, `the days require the "INT" type, however they have the type ${quotedType(days.type)}`);
}

function dayShift(name: string, symbol: "+" | "-", json: string, aliases?: string[]): ScalarFunction {
  const summary = `The date so many days ${symbol === "+" ? "later" : "earlier"}.`;
  return {
    ...declared(`${name}(date, days)`, summary, "'2024-02-29', 1", json),
    aliases,
    resolve: (args, context) =>
      call(symbol, [expectType(name, args, 0, DATE, context), expectDays(name, args[1], context)], DATE, {
        rules: "legacy",
      }),
    display: (_name, args) => callText(name, args),
  };
}

function weekdayNamed(name: string): number {
  const lower = name.toLowerCase();
  return WEEKDAY_NAMES.findIndex((full) => [2, 3, 9].some((size) => full.slice(0, size).toLowerCase() === lower));
}

/** A unit is so many months or days on the calendar, or so many microseconds. */
type Unit = { readonly months: number } | { readonly micros: bigint };

const UNITS = new Map<string, Unit>([
  ["YEAR", { months: 12 }],
  ["QUARTER", { months: 3 }],
  ["MONTH", { months: 1 }],
  ["WEEK", { micros: 7n * MICROS_PER_DAY }],
  ["DAY", { micros: MICROS_PER_DAY }],
  ["HOUR", { micros: 3_600_000_000n }],
  ["MINUTE", { micros: 60_000_000n }],
  ["SECOND", { micros: 1_000_000n }],
  ["MILLISECOND", { micros: 1000n }],
  ["MICROSECOND", { micros: 1n }],
]);

function unitNamed(name: string, unit: string): Unit {
  const known = UNITS.get(unit.toUpperCase());
  if (known !== undefined) return known;
  throw invalidParameter(name, `the unit must be one of ${[...UNITS.keys()].join(", ")}, but is ${unit}`);
}

/** Days and longer units keep the time on the clock. */
function addUnits(unit: Unit, count: bigint, micros: bigint, zone: TimeZone): bigint | undefined {
  if ("micros" in unit && unit.micros < MICROS_PER_DAY) {
    const sum = micros + count * unit.micros;
    return sum === clampLong(sum) ? sum : undefined;
  }
  const [seconds, fraction] = splitMicros(micros);
  const offset = zone.offsetAt(seconds);
  const day = dayOf(seconds + offset);
  const days =
    "months" in unit
      ? addMonths(day, Number(count) * unit.months) - day
      : Number((count * unit.micros) / MICROS_PER_DAY);
  const local = seconds + offset + days * SECONDS_PER_DAY;
  return days === (days | 0) ? joinMicros(local - zone.offsetOfLocal(local, offset), fraction) : undefined;
}

/** Whole units between two times on a clock. */
function countUnits(unit: Unit, start: bigint, end: bigint): bigint {
  if ("micros" in unit) return (end - start) / unit.micros;
  const first = dayOf(splitMicros(start)[0]);
  const wholeDays = Number((end - start) / MICROS_PER_DAY);
  const [from, to] = [first, first + wholeDays].map((days) => {
    const { year, month, day } = civilDate(days);
    return (year * 12 + month) * 32 + day;
  });
  // On this scale every month has 32 days.
  return BigInt(Math.trunc((to - from) / (32 * unit.months)));
}

function monthsBetween(end: bigint, start: bigint, rounded: boolean, zone: TimeZone): number {
  const [a, b] = [end, start].map((micros) => {
    const [seconds] = splitMicros(micros);
    const days = dayOf(seconds + zone.offsetAt(seconds));
    const { year, month, day } = civilDate(days);
    const midnight = days * SECONDS_PER_DAY;
    const time = seconds - midnight + zone.offsetOfLocal(midnight);
    return { months: year * 12 + month, day, time, isLast: day === daysInMonth(year, month) };
  });
  if (a.day === b.day || (a.isLast && b.isLast)) return a.months - b.months;
  const months = a.months - b.months + ((a.day - b.day) * SECONDS_PER_DAY + a.time - b.time) / (31 * SECONDS_PER_DAY);
  return rounded ? Math.round(months * 1e8) / 1e8 : months;
}

export const DATE_ARITHMETIC_FUNCTIONS: readonly ScalarFunction[] = [
  dayShift("date_add", "+", '"2024-03-01"', ["dateadd"]),
  dayShift("date_sub", "-", '"2024-02-28"'),
  {
    ...declared("datediff(end, start)", "The days from `start` to `end`.", "'2024-03-01', '2024-02-01'", "29"),
    aliases: ["date_diff"],
    resolve: (args, context) => call("-", expectTypes("datediff", args, [DATE], context), INT, { rules: "legacy" }),
  },
  simpleFunction({
    ...declared(
      "add_months(date, months)",
      "The date so many months later. A day that the month lacks becomes its last.",
      "'2024-01-31', 1",
      '"2024-02-29"',
    ),
    parameters: [DATE, INT],
    returns: DATE,
    kernel: () => (args, length) => {
      const [dates, months] = args.map(intsOf);
      return writeInts(length, allValid(args), (row) => {
        const days = addMonths(dates[row], months[row]);
        if (days !== (days | 0)) throw outOfRange("ARITHMETIC_OVERFLOW");
        return days;
      });
    },
  }),
  dayFunction(
    declared("last_day(date)", "The last day of the month.", "'2024-02-10'", '"2024-02-29"'),
    DATE,
    (days) => {
      const { year, month, day } = civilDate(days);
      return days - day + daysInMonth(year, month);
    },
  ),
  simpleFunction({
    ...declared(
      "next_day(date, weekday)",
      "The next date that is such a weekday.",
      "'2024-02-29', 'Mon'",
      '"2024-03-04"',
    ),
    parameters: [DATE, STRING],
    returns: DATE,
    options: (context) => ({ rules: sessionRules(context) }),
    kernel: (resolved) =>
      perValue(resolved, (days: number, name: string) => {
        const wanted = weekdayNamed(name);
        if (wanted >= 0) return days + 1 + floorMod(wanted - weekday(days + 1), 7);
        return refuse(rulesOf(resolved), "ILLEGAL_DAY_OF_WEEK", () => `'${name}' is no day of the week.`);
      }),
  }),
  simpleFunction({
    ...declared(
      "months_between(end, start[, rounded])",
      "The months from `start` to `end`. Their fraction counts 31 days to a month, and has 8 digits unless `rounded` is false.",
      "'2024-03-31', '2024-02-29'",
      "1",
    ),
    parameters: [TIMESTAMP, TIMESTAMP, BOOLEAN],
    defaults: [literal(true, BOOLEAN)],
    returns: DOUBLE,
    options: zoneOptions,
    kernel: (resolved) =>
      perValue(resolved, (end: bigint, start: bigint, rounded: boolean) =>
        monthsBetween(end, start, rounded, zoneOf(resolved, TIMESTAMP)),
      ),
  }),
  simpleFunction({
    ...declared(
      "timestampadd(unit, count, timestamp)",
      `The timestamp so many units later: ${[...UNITS.keys()].join(", ")}. Also written \`dateadd(unit, ...)\`.`,
      "HOUR, 12, '2024-02-29 13:00:00'",
      '"2024-03-01T01:00:00Z"',
    ),
    parameters: [STRING, BIGINT, ANY_TIMESTAMP],
    returns: (args) => args[2].type,
    options: zoneOptions,
    kernel: (resolved) =>
      perValue(resolved, (name: string, count: bigint, micros: bigint) => {
        const unit = unitNamed("timestampadd", name.replace(/^dayofyear$/i, "DAY"));
        const sum = addUnits(unit, count, micros, zoneOf(resolved, resolved.type));
        if (sum === undefined) throw outOfRange("DATETIME_OVERFLOW");
        return sum;
      }),
  }),
  simpleFunction({
    ...declared(
      "timestampdiff(unit, start, end)",
      "The whole units from `start` to `end`. Also written `datediff(unit, ...)`.",
      "MONTH, '2024-01-31', '2024-03-30'",
      "1",
    ),
    parameters: [STRING, TIMESTAMP],
    returns: BIGINT,
    options: zoneOptions,
    kernel(resolved) {
      const zone = zoneOf(resolved, TIMESTAMP);
      return perValue(resolved, (unit: string, start: bigint, end: bigint) =>
        countUnits(unitNamed("timestampdiff", unit), zone.toLocal(start), zone.toLocal(end)),
      );
    },
  }),
];
