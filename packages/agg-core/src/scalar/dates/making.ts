import { checkedEpochDay, joinMicros, SECONDS_PER_DAY } from "../../datetime/calendar.js";
import { timeZone } from "../../datetime/zone.js";
import type { Declaration } from "../../plan/declaration.js";
import { type Call, call, literal } from "../../plan/expr.js";
import { DATE, type DataType, decimalType, INT, STRING, TIMESTAMP, TIMESTAMP_NTZ } from "../../types.js";
import type { Vector } from "../../vector/vector.js";
import { callText, declared, expectTypes, simpleFunction } from "../arguments.js";
import type { Kernel, ScalarFunction } from "../function.js";
import { allValid, intsOf, perValue, writeInts } from "../kernels.js";
import { type Rules, refuse, rulesOf, sessionRules } from "../numbers.js";
import { Text } from "../text/text.js";
import { joinInstants, splitInstants, zoneOf, zoneOptions } from "./instants.js";

function noSuch(rules: Rules, what: string, fields: readonly number[]): null {
  return refuse(
    rules,
    "DATETIME_FIELD_OUT_OF_BOUNDS",
    () => `There is no ${what} with the fields ${fields.join(", ")}.`,
  );
}

function makeDateKernel(resolved: Call): Kernel {
  return (args, length) => {
    const [years, months, days] = args.map(intsOf);
    return writeInts(
      length,
      allValid(args),
      (row) =>
        checkedEpochDay(years[row], months[row], days[row]) ??
        noSuch(rulesOf(resolved), "date", [years[row], months[row], days[row]]),
    );
  };
}

type TimestampFields = [number, number, number, number, number, micros: bigint, zone: string];

function makeTimestampKernel(resolved: Call): Kernel {
  const rules = rulesOf(resolved);
  return perValue(resolved, (...[year, month, day, hour, minute, micros, zoneName]: TimestampFields) => {
    const zone = zoneName === undefined ? zoneOf(resolved, resolved.type) : timeZone(zoneName);
    const second = Math.floor(Number(micros) / 1e6);
    const fraction = Number(micros) - second * 1e6;
    if (second === 60 && fraction > 0) {
      return refuse(rules, "INVALID_FRACTION_OF_SECOND", () => "The second 60 cannot have a fraction.");
    }
    const days = checkedEpochDay(year, month, day);
    const isTime = hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second <= 60;
    const local = (days ?? 0) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
    const made = days !== undefined && isTime ? joinMicros(local - zone.offsetOfLocal(local), fraction) : undefined;
    return made ?? noSuch(rules, "timestamp", [year, month, day, hour, minute, second]);
  });
}

/** The function, and its `try_` twin. */
function makeTimestamp(name: string, type: DataType, json: string, aliases: readonly string[] = []): ScalarFunction[] {
  const fields = `year, month, day, hour, minute, second${type === TIMESTAMP ? "[, zone]" : ""}`;
  const summary = `A ${type.kind.toUpperCase()} from its fields. One out of range gives NULL`;
  return ["", "try_"].map((prefix) =>
    simpleFunction({
      ...declared(
        `${prefix}${name}(${fields})`,
        prefix ? `${summary}.` : `${summary}, or an error with ANSI on.`,
        "2024, 2, 29, 13, 45, 6.5",
        json,
      ),
      aliases: aliases.map((alias) => prefix + alias),
      parameters: [INT, INT, INT, INT, INT, decimalType(16, 6), STRING],
      returns: type,
      options: (context) => ({ ...zoneOptions(context), rules: prefix ? "try" : sessionRules(context) }),
      kernel: makeTimestampKernel,
    }),
  );
}

/** Takes times on the clock of the zones `from` to that of the zones `to`. */
function shiftZones(from: Vector | undefined, to: Vector | undefined, times: Vector): Vector {
  const validity = allValid([from ?? times, to ?? times, times]);
  const instants = splitInstants(times);
  const { seconds } = instants;
  for (const [step, zones] of [from, to].entries()) {
    const names = zones && new Text(zones, STRING);
    for (let row = 0; names !== undefined && row < times.length; row++) {
      if (validity !== null && validity[row] === 0) continue;
      const zone = timeZone(names.at(row).toString());
      seconds[row] += step === 1 ? zone.offsetAt(seconds[row]) : -zone.offsetOfLocal(seconds[row]);
    }
  }
  return joinInstants(instants, validity);
}

function utcShift(declaration: Declaration, kernel: Kernel): ScalarFunction {
  return simpleFunction({ ...declaration, parameters: [TIMESTAMP, STRING], returns: TIMESTAMP, kernel: () => kernel });
}

const NOON_IN_TOKYO = "'2024-01-01 12:00:00', 'Asia/Tokyo'";

export const MAKING_FUNCTIONS: readonly ScalarFunction[] = [
  simpleFunction({
    ...declared(
      "make_date(year, month, day)",
      "A date from its fields. One out of range gives NULL, or an error with ANSI on.",
      "2024, 2, 29",
      '"2024-02-29"',
    ),
    parameters: [INT],
    returns: DATE,
    options: (context) => ({ rules: sessionRules(context) }),
    kernel: makeDateKernel,
  }),
  ...makeTimestamp("make_timestamp", TIMESTAMP, '"2024-02-29T13:45:06.500000Z"', ["make_timestamp_ltz"]),
  ...makeTimestamp("make_timestamp_ntz", TIMESTAMP_NTZ, '"2024-02-29T13:45:06.500000"'),
  utcShift(
    declared(
      "from_utc_timestamp(timestamp, zone)",
      "Adds the zone's offset from UTC.",
      NOON_IN_TOKYO,
      '"2024-01-01T21:00:00Z"',
    ),
    ([times, zones]) => shiftZones(undefined, zones, times),
  ),
  utcShift(
    declared(
      "to_utc_timestamp(timestamp, zone)",
      "Takes away the zone's offset from UTC.",
      NOON_IN_TOKYO,
      '"2024-01-01T03:00:00Z"',
    ),
    ([times, zones]) => shiftZones(zones, undefined, times),
  ),
  {
    name: "convert_timezone",
    arity: [2, 3],
    doc: {
      signature: "convert_timezone([from, ]to, timestamp_ntz)",
      summary: "A time on the clock of one zone, by default the session's, on that of another.",
      example: ["SELECT convert_timezone('Asia/Tokyo', 'UTC', '2024-01-01 12:00:00')", '"2024-01-01T03:00:00"'],
    },
    resolve(written, context) {
      const args = [literal(context.timeZone, STRING), ...written].slice(-3);
      const typed = expectTypes("convert_timezone", args, [STRING, STRING, TIMESTAMP_NTZ], context);
      return call("convert_timezone", typed, TIMESTAMP_NTZ);
    },
    kernel:
      () =>
      ([from, to, times]) =>
        shiftZones(from, to, times),
    display: (name, args) => callText(name, ["current_timezone()", ...args].slice(-3)),
  },
];
