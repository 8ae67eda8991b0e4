import {
  civilDate,
  dayOfYear,
  floorMod,
  isoThursday,
  MONTH_NAMES,
  WEEKDAY_NAMES,
  weekday,
} from "../../datetime/calendar.js";
import { QueryError } from "../../errors.js";
import type { Context } from "../../plan/context.js";
import type { Declaration } from "../../plan/declaration.js";
import { type Expr, literal } from "../../plan/expr.js";
import { DATE, type DataType, DOUBLE, decimalType, INT, STRING, TIMESTAMP, TIMESTAMP_NTZ } from "../../types.js";
import { withLoops } from "../../vector/loops.js";
import { takeWords } from "../../vector/take.js";
import { vectorOf } from "../../vector/values.js";
import {
  type BytesVector,
  dictionaryVector,
  int32Vector,
  int64Vector,
  type Vector,
  wordsOf,
} from "../../vector/vector.js";
import { lazy } from "../../wasm.js";
import { callText, declared, expectType, simpleFunction } from "../arguments.js";
import type { ScalarFunction } from "../function.js";
import { intsOf } from "../kernels.js";
import { localInstants, zoneOf, zoneOptions } from "./instants.js";

export const ANY_TIMESTAMP = [TIMESTAMP, TIMESTAMP_NTZ];

/** From 1970 to 2059. */
const TABLE_DAYS = 2 ** 15;

/** A function of a day, for columns. Days near the present look their answer up. */
export function mapDays(compute: (days: number) => number): (days: Int32Array) => Int32Array {
  const answers = lazy(() => new Int32Array(TABLE_DAYS).map((_, days) => compute(days)));
  const computeEach = (days: Int32Array): Int32Array => {
    const table = answers();
    const values = new Int32Array(days.length);
    for (let row = 0; row < days.length; row++) {
      values[row] = days[row] >>> 0 < TABLE_DAYS ? table[days[row]] : compute(days[row]);
    }
    return values;
  };
  return (days) => {
    const areNear = withLoops((loops, scratch) => loops.largestRow(scratch.input(days), days.length)) < TABLE_DAYS;
    return areNear ? takeWords(answers(), 1, days) : computeEach(days);
  };
}

export function dayFunction(declaration: Declaration, returns: DataType, compute: (days: number) => number) {
  const map = mapDays(compute);
  return simpleFunction({
    ...declaration,
    parameters: [DATE],
    returns,
    kernel:
      () =>
      ([dates]) =>
        int32Vector(map(intsOf(dates)), dates.validity),
  });
}

function datePart(name: string, summary: string, json: string, compute: (days: number) => number): ScalarFunction {
  return dayFunction(declared(`${name}(date)`, summary, "DATE'2024-02-29'", json), INT, compute);
}

function internalPart(name: string, compute: (days: number) => number): ScalarFunction {
  return { ...dayFunction({ name, arity: [1, 1] }, INT, compute), isInternal: true };
}

function nameFunction(name: string, what: string, json: string, names: string[], indexOf: (days: number) => number) {
  const map = mapDays(indexOf);
  const dictionary = vectorOf(
    STRING,
    names.map((full) => full.slice(0, 3)),
  ) as BytesVector;
  return simpleFunction({
    ...declared(`${name}(date)`, `The first three letters of the ${what}'s name.`, "DATE'2024-02-29'", json),
    parameters: [DATE],
    returns: STRING,
    kernel:
      () =>
      ([dates]) =>
        dictionaryVector(map(intsOf(dates)), dictionary, dates.validity),
  });
}

/** `size` is the part's length in seconds, and `count` how many of them make the next larger one. */
function timePart(name: string, json: string, size: number, count: number): ScalarFunction {
  return simpleFunction({
    ...declared(`${name}(timestamp)`, `The ${name}, from 0 to ${count - 1}.`, "'2024-02-29 13:45:56'", json),
    parameters: [ANY_TIMESTAMP],
    returns: INT,
    options: zoneOptions,
    kernel: (resolved) => (args, length) => {
      const { seconds } = localInstants(args[0], zoneOf(resolved, resolved.args[0].type));
      const values = new Int32Array(length);
      for (let row = 0; row < length; row++) values[row] = floorMod(Math.floor(seconds[row] / size), count);
      return int32Vector(values, args[0].validity);
    },
  });
}

const exactSecond = simpleFunction({
  name: "second_with_fraction",
  isInternal: true,
  arity: [1, 1],
  parameters: [ANY_TIMESTAMP],
  returns: decimalType(8, 6),
  options: zoneOptions,
  kernel:
    (resolved) =>
    ([vector], length): Vector => {
      const { seconds, fractions } = localInstants(vector, zoneOf(resolved, resolved.args[0].type));
      const values = new BigInt64Array(length);
      const words = wordsOf(values);
      for (let row = 0; row < length; row++) words[2 * row] = floorMod(seconds[row], 60) * 1e6 + fractions[row];
      return int64Vector(values, vector.validity);
    },
});

/** The fields of `extract`: their spellings, and the function for each. */
const FIELDS: readonly (readonly [string, ScalarFunction])[] = [
  ["year y years yr yrs", datePart("year", "The year.", "2024", (days) => civilDate(days).year)],
  [
    "quarter qtr",
    datePart("quarter", "The quarter, from 1 to 4.", "1", (days) => Math.ceil(civilDate(days).month / 3)),
  ],
  ["month mon mons months", datePart("month", "The month, from 1 to 12.", "2", (days) => civilDate(days).month)],
  [
    "week w weeks",
    datePart("weekofyear", "The ISO 8601 week, from 1 to 53.", "9", (days) =>
      Math.ceil(dayOfYear(isoThursday(days)) / 7),
    ),
  ],
  [
    "day d days",
    { ...datePart("day", "The day of the month.", "29", (days) => civilDate(days).day), aliases: ["dayofmonth"] },
  ],
  [
    "dayofweek dow",
    datePart("dayofweek", "From 1 for Sunday to 7 for Saturday.", "5", (days) => weekday(days + 1) + 1),
  ],
  ["doy", datePart("dayofyear", "The day of the year, from 1.", "60", dayOfYear)],
  ["yearofweek", internalPart("iso_year", (days) => civilDate(isoThursday(days)).year)],
  ["dayofweek_iso dow_iso", internalPart("iso_weekday", (days) => weekday(days) + 1)],
  ["hour h hours hr hrs", timePart("hour", "13", 3600, 24)],
  ["minute m min mins minutes", timePart("minute", "45", 60, 60)],
  ["second s sec seconds secs", exactSecond],
];

function resolveExtract(name: string, args: readonly Expr[], context: Context): Expr {
  const field = expectType(name, args, 0, STRING, context);
  if (field.kind !== "literal")
    throw new QueryError("NON_FOLDABLE_ARGUMENT", `The field of \`${name}\` must be a constant.`);
  if (field.value === null) return literal(null, DOUBLE);
  const wanted = String(field.value).toLowerCase();
  const part = FIELDS.find(([spellings]) => spellings.split(" ").includes(wanted))?.[1];
  if (part !== undefined) return part.resolve([args[1]], context);
  throw new QueryError("INVALID_EXTRACT_FIELD", `Cannot extract \`${field.value}\`. The fields are ${FIELD_NAMES}.`);
}

const FIELD_NAMES = FIELDS.map(([spellings]) => spellings.split(" ")[0].toUpperCase()).join(", ");

export const DATE_PART_FUNCTIONS: readonly ScalarFunction[] = [
  ...FIELDS.map(([, part]) => part),
  datePart("weekday", "From 0 for Monday to 6 for Sunday.", "3", weekday),
  timePart("second", "56", 1, 60),
  nameFunction("dayname", "weekday", '"Thu"', WEEKDAY_NAMES, weekday),
  nameFunction("monthname", "month", '"Feb"', MONTH_NAMES, (days) => civilDate(days).month - 1),
  {
    ...declared(
      "date_part(field, value)",
      `One of ${FIELD_NAMES}, the last with its fraction. Also written \`extract(field FROM value)\`.`,
      "'week', DATE'2024-02-29'",
      "9",
    ),
    aliases: ["datepart", "extract"],
    resolve: (args, context) => resolveExtract("date_part", args, context),
    display: (name, args) => (name === "date_part" ? callText(name, args) : `${name}(${args.join(" FROM ")})`),
  },
];
