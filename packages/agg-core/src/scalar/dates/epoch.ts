import { MICROS_PER_SECOND } from "../../datetime/calendar.js";
import { rescale } from "../../decimal/unscaled.js";
import type { Context } from "../../plan/context.js";
import type { Declaration } from "../../plan/declaration.js";
import { type Call, call, type Expr, literal } from "../../plan/expr.js";
import {
  BIGINT,
  DATE,
  type DataType,
  INT,
  isFloating,
  isIntegral,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from "../../types.js";
import { expectKind, int64Vector, isValid } from "../../vector/vector.js";
import { declared, expectExactType, simpleFunction } from "../arguments.js";
import { castTo } from "../cast/resolve.js";
import type { Expected } from "../coercion.js";
import type { Kernel, ScalarFunction } from "../function.js";
import { perValue } from "../kernels.js";
import { invalidParameter } from "../mismatch.js";
import { clampLong, scaleOf, truncateToLong } from "../numbers.js";
import { outOfRange } from "./instants.js";

const sameBits: Kernel = ([vector]) => vector;

/** The same 64 bits as another type. */
export function reinterpreted(value: Expr, type: DataType): Expr {
  return call("timestamp_micros", [value], type);
}

function scaleUp(unit: bigint): Kernel {
  const [least, most] = [-(2n ** 63n) / unit, (2n ** 63n - 1n) / unit];
  return ([vector], length) => {
    const counts = expectKind(vector, "int64").values;
    const values = new BigInt64Array(length);
    for (let row = 0; row < length; row++) {
      if (counts[row] >= least && counts[row] <= most) values[row] = counts[row] * unit;
      else if (isValid(vector, row)) throw outOfRange("DATETIME_OVERFLOW");
    }
    return int64Vector(values, vector.validity);
  };
}

/** Rounds down. */
function scaleDown(unit: bigint): Kernel {
  return ([vector], length) => {
    const micros = expectKind(vector, "int64").values;
    const values = new BigInt64Array(length);
    for (let row = 0; row < length; row++) {
      values[row] = micros[row] < 0n ? (micros[row] + 1n) / unit - 1n : micros[row] / unit;
    }
    return int64Vector(values, vector.validity);
  };
}

function fromSecondsKernel(resolved: Call): Kernel {
  const { type } = resolved.args[0];
  if (isIntegral(type)) return scaleUp(MICROS_PER_SECOND);
  if (isFloating(type)) {
    return perValue(resolved, (seconds: number) => (Number.isFinite(seconds) ? truncateToLong(seconds * 1e6) : null));
  }
  return perValue(resolved, (unscaled: bigint) => {
    const micros = rescale(unscaled, scaleOf(type), 6);
    if (micros !== clampLong(micros)) throw outOfRange("DATETIME_OVERFLOW");
    if (rescale(micros, 6, scaleOf(type)) === unscaled) return micros;
    throw invalidParameter("timestamp_seconds", "the seconds have more than 6 digits after the point");
  });
}

function fromCount(name: string, units: string, json: string, kernel: (resolved: Call) => Kernel): ScalarFunction {
  return {
    ...declared(`${name}(count)`, `The timestamp so many ${units} after the start of 1970 in UTC.`, "1", json),
    resolve(args, context) {
      const count = expectExactType(name, args, 0, units === "seconds" ? "numeric" : "integral", context);
      return call(name, [isIntegral(count.type) ? castTo(count, BIGINT, context) : count], TIMESTAMP);
    },
    kernel,
  };
}

function exactlyTyped(
  declaration: Declaration,
  parameter: Expected,
  returns: DataType,
  kernel: Kernel,
): ScalarFunction {
  const { name } = declaration;
  return {
    ...declaration,
    resolve: (args, context) => call(name, [expectExactType(name, args, 0, parameter, context)], returns),
    kernel: () => kernel,
  };
}

function toCount(name: string, units: string, json: string, kernel: Kernel): ScalarFunction {
  const summary = `The whole ${units} since the start of 1970 in UTC.`;
  return exactlyTyped(
    declared(`${name}(timestamp)`, summary, "TIMESTAMP'1970-01-01 00:00:01Z'", json),
    [TIMESTAMP, TIMESTAMP_NTZ],
    BIGINT,
    kernel,
  );
}

/** A function of the session, which is the same for every row. */
function clock(name: string, summary: string, resolve: (context: Context) => Expr, aliases?: string[]): ScalarFunction {
  return {
    name,
    aliases,
    arity: [0, 0],
    doc: { signature: `${name}()`, summary, example: [`SELECT ${name}() > '2020-01-01'`, "true"] },
    resolve: (_args, context) => resolve(context),
    display: (written) => `${written === "curdate" ? name : written}()`,
  };
}

export function now(context: Context): Expr {
  return literal(context.now, TIMESTAMP);
}

export const EPOCH_FUNCTIONS: readonly ScalarFunction[] = [
  clock("current_timestamp", "The start of the request.", now, ["now"]),
  clock("current_date", "The date at the start of the request.", (context) => castTo(now(context), DATE, context), [
    "curdate",
  ]),
  clock("localtimestamp", "The start of the request, as a TIMESTAMP_NTZ.", (context) =>
    castTo(now(context), TIMESTAMP_NTZ, context),
  ),
  {
    ...declared("current_timezone()", "The session's time zone.", "", '"UTC"'),
    resolve: (_args, context) => literal(context.timeZone, STRING),
  },
  fromCount("timestamp_seconds", "seconds", '"1970-01-01T00:00:01Z"', fromSecondsKernel),
  fromCount("timestamp_millis", "milliseconds", '"1970-01-01T00:00:00.001000Z"', () => scaleUp(1000n)),
  fromCount("timestamp_micros", "microseconds", '"1970-01-01T00:00:00.000001Z"', () => sameBits),
  toCount("unix_seconds", "seconds", "1", scaleDown(MICROS_PER_SECOND)),
  toCount("unix_millis", "milliseconds", "1000", scaleDown(1000n)),
  toCount("unix_micros", "microseconds", "1000000", sameBits),
  exactlyTyped(declared("unix_date(date)", "The days since 1970-01-01.", "DATE'1970-01-03'", "2"), DATE, INT, sameBits),
  simpleFunction({
    ...declared("date_from_unix_date(days)", "The date so many days after 1970-01-01.", "2", '"1970-01-03"'),
    parameters: [INT],
    returns: DATE,
    kernel: () => sameBits,
  }),
];
