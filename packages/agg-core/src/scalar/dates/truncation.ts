import { civilDate, epochDay, floorMod, SECONDS_PER_DAY, weekday } from "../../datetime/calendar.js";
import type { TimeZone } from "../../datetime/zone.js";
import type { Context } from "../../plan/context.js";
import { call, type Expr, literal } from "../../plan/expr.js";
import { BOOLEAN, DATE, STRING, TIMESTAMP } from "../../types.js";
import { int32Vector, type Vector } from "../../vector/vector.js";
import { declared, expectTypes } from "../arguments.js";
import type { ScalarFunction } from "../function.js";
import { intsOf } from "../kernels.js";
import { dayOf, type Instants, joinInstants, localInstants, splitInstants, zoneOf, zoneOptions } from "./instants.js";
import { mapDays } from "./parts.js";

function startOfMonths(months: number): (days: Int32Array) => Int32Array {
  return mapDays((days) => {
    const { year, month } = civilDate(days);
    return epochDay(year, month - ((month - 1) % months), 1);
  });
}

const START_OF_DATE_UNIT: Readonly<Record<string, (days: Int32Array) => Int32Array>> = {
  YEAR: startOfMonths(12),
  QUARTER: startOfMonths(3),
  MONTH: startOfMonths(1),
  WEEK: mapDays((days) => days - weekday(days)),
};
const SECONDS_IN: Readonly<Record<string, number>> = { DAY: SECONDS_PER_DAY, HOUR: 3600, MINUTE: 60 };
const MICROS_IN: Readonly<Record<string, number>> = { SECOND: 1e6, MILLISECOND: 1000, MICROSECOND: 1 };
const SYNONYMS: Readonly<Record<string, string[]>> = { YEAR: ["YYYY", "YY"], MONTH: ["MON", "MM"], DAY: ["DD"] };

const DATE_UNITS = Object.keys(START_OF_DATE_UNIT);
const ALL_UNITS = [...DATE_UNITS, ...Object.keys(SECONDS_IN), ...Object.keys(MICROS_IN)];

/** An unknown unit gives NULL. A unit that varies becomes a CASE over all of them. */
function resolveTruncation(name: string, units: readonly string[], value: Expr, unit: Expr, context: Context): Expr {
  const spellings = (known: string): string[] => [known, ...(SYNONYMS[known] ?? [])];
  const truncated = (known: string): Expr => call(name, [value], value.type, { ...zoneOptions(context), unit: known });
  const unknown = literal(null, value.type);
  if (unit.kind === "literal") {
    const known = units.find((one) => spellings(one).includes(String(unit.value).toUpperCase()));
    return known === undefined ? unknown : truncated(known);
  }
  const upper = call("upper", [unit], STRING);
  const branches = units.flatMap((known) => [
    call("in", [upper, ...spellings(known).map((spelling) => literal(spelling, STRING))], BOOLEAN),
    truncated(known),
  ]);
  return call("case", [...branches, unknown], value.type);
}

function truncateInstants(vector: Vector, unit: string, zone: TimeZone): Instants {
  const { seconds, fractions } = unit in START_OF_DATE_UNIT ? localInstants(vector, zone) : splitInstants(vector);
  const { length } = vector;
  if (unit in MICROS_IN) {
    const size = MICROS_IN[unit];
    for (let row = 0; row < length; row++) fractions[row] -= fractions[row] % size;
    return { seconds, fractions };
  }
  if (unit in SECONDS_IN) {
    const size = SECONDS_IN[unit];
    for (let row = 0; row < length; row++) {
      const offset = zone.fixedOffset ?? zone.offsetAt(seconds[row]);
      const start = seconds[row] + offset - floorMod(seconds[row] + offset, size);
      seconds[row] = start - zone.offsetOfLocal(start, offset);
    }
  } else {
    const days = new Int32Array(length);
    for (let row = 0; row < length; row++) days[row] = dayOf(seconds[row]);
    const starts = START_OF_DATE_UNIT[unit](days);
    for (let row = 0; row < length; row++) {
      const midnight = starts[row] * SECONDS_PER_DAY;
      seconds[row] = midnight - zone.offsetOfLocal(midnight);
    }
  }
  return { seconds, fractions: fractions.fill(0) };
}

export const TRUNCATION_FUNCTIONS: readonly ScalarFunction[] = [
  {
    ...declared(
      "date_trunc(unit, timestamp)",
      `The start of the ${ALL_UNITS.join(", ")}; NULL for another unit. A week starts on Monday.`,
      "'hour', '2024-02-29 13:45:56'",
      '"2024-02-29T13:00:00Z"',
    ),
    resolve(written, context) {
      const [unit, value] = expectTypes("date_trunc", written, [STRING, TIMESTAMP], context);
      return resolveTruncation("date_trunc", ALL_UNITS, value, unit, context);
    },
    kernel:
      (resolved) =>
      ([vector]) =>
        joinInstants(
          truncateInstants(vector, resolved.options.unit as string, zoneOf(resolved, TIMESTAMP)),
          vector.validity,
        ),
  },
  {
    ...declared(
      "trunc(date, unit)",
      `The first day of the ${DATE_UNITS.join(", ")}; NULL for another unit.`,
      "'2024-02-29', 'month'",
      '"2024-02-01"',
    ),
    resolve(written, context) {
      const [value, unit] = expectTypes("trunc", written, [DATE, STRING], context);
      return resolveTruncation("trunc", DATE_UNITS, value, unit, context);
    },
    kernel:
      ({ options }) =>
      ([dates]) =>
        int32Vector(START_OF_DATE_UNIT[options.unit as string](intsOf(dates)), dates.validity),
  },
];
