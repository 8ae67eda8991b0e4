// What the SQL cases cannot show: a function's answer does not depend on how its rows lie in vectors.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as core from "../src/index.js";

const { BIGINT, BINARY, BOOLEAN, DATE, DOUBLE, INT, STRING, TIMESTAMP, arrayType, column, literal } = core;
const legacy = {
  dialect: core.DIALECTS.spark,
  ansi: false,
  timeZone: "America/New_York",
  now: 0n,
  settings: new Map(),
};
const contexts = [legacy, { ...legacy, ansi: true }];

interface Column {
  readonly type: core.DataType;
  readonly values: readonly core.Value[];
}

const POOL: readonly Column[] = [
  { type: STRING, values: ["a,é b", "", "2021-03-14 02:30:00", "a", "(", "yyyy", "UTC", "7", "[1]"] },
  { type: INT, values: [1, 0, -2, 3, 12, 2] },
  { type: BIGINT, values: [5n, -1n, 0n, 2n] },
  { type: DOUBLE, values: [1.5, -0, Number.NaN, 3] },
  { type: BOOLEAN, values: [true, false] },
  { type: BINARY, values: [Uint8Array.of(97, 0), new Uint8Array(0)] },
  { type: DATE, values: [19_782, -1, 2 ** 31 - 1] },
  { type: TIMESTAMP, values: [1_615_705_200_000_001n, -1n, -(2n ** 63n)] },
  { type: arrayType(INT), values: [[3, null, 1, 3], [], [2], [1, 2]] },
  { type: arrayType(STRING), values: [["b", "é"], [null], []] },
  { type: arrayType(arrayType(INT)), values: [[[1], [2, 3]], [null], [[]]] },
  { type: core.mapType(STRING, INT), values: [[["a", 1]], [], [["7", null]]] },
];

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof core.QueryError) return undefined;
    throw error;
  }
}

function run(expr: core.Expr, length: number, columns: core.Vector[]): core.Value[] {
  return core.valuesOf(expr.type, core.compileExpr(expr)({ length, columns }));
}

/** The rows as a slice of a longer vector, with a value under each NULL, and text maybe in a dictionary. */
function awkward({ type, values: spare }: Column, rows: readonly core.Value[], encoded: boolean): core.Vector {
  const filled = [spare[0], ...rows.map((value, row) => value ?? spare[row % spare.length]), spare[0]];
  const plain = core.vectorOf(type, filled);
  const vector = encoded && plain.kind === "bytes" ? core.dictionaryVector(core.allRows(plain.length), plain) : plain;
  const validity = Uint8Array.from(rows, (value) => Number(value !== null));
  return core.withValidity(core.slice(vector, 1, rows.length + 1), validity);
}

/** A few lists of argument types that the function takes. */
function signatures({ name, arity: [least, most] }: core.ScalarFunction): Column[][] {
  const lengths = { minLength: Math.max(least, 1), maxLength: Math.min(most, least + 2) };
  const takes = (args: Column[]) =>
    attempt(() =>
      core.resolveScalar(
        name,
        args.map(({ type }, index) => column(index, type)),
        legacy,
      ),
    );
  const found: Column[][] = [];
  const pick = fc.oneof(fc.constantFrom(...POOL), fc.constantFrom(...POOL.slice(0, 2), POOL[8], POOL[11]));
  for (let seed = 0; seed < 8 && found.length < 3; seed++) {
    found.push(...fc.sample(fc.array(pick, lengths), { seed, numRuns: 20 }).filter(takes));
  }
  const alike = POOL.map((one) => Array<Column>(lengths.minLength).fill(one));
  return (found.length > 0 ? found : alike.filter(takes)).slice(0, 3);
}

/** These need a constant or a struct, which the pool lacks. */
const LEFT_OUT = ["named_struct", "map_from_entries", "date_part", "might_contain"];

test.each(core.SCALAR_FUNCTIONS.filter(({ name, doc, arity }) => doc && arity[1] > 0 && !LEFT_OUT.includes(name)))(
  "$name gives a batch the answers of its rows",
  (fn) => {
    const found = signatures(fn);
    expect(found).not.toEqual([]);
    for (const [index, args] of found.entries()) {
      const inputs = args.map(({ type }, place) => column(place, type));
      const expr = attempt(() => core.resolveScalar(fn.name, inputs, contexts[index % 2]));
      if (expr === undefined) continue;
      const anyRow = fc.tuple(...args.map(({ values }) => fc.constantFrom(null, ...values)));
      const answered = fc.sample(anyRow, { seed: index, numRuns: 16 }).flatMap((row) => {
        const alone = args.map(({ type }, place) => core.vectorOf(type, [row[place]]));
        return attempt(() => run(expr, 1, alone))?.map((answer) => ({ row, answer })) ?? [];
      });
      for (const encoded of [false, true]) {
        const valuesAt = (place: number) => answered.map(({ row }) => row[place]);
        const columns = args.map((arg, place) => awkward(arg, valuesAt(place), encoded));
        expect(run(expr, answered.length, columns)).toEqual(answered.map(({ answer }) => answer));
      }
    }
  },
);

describe("against JavaScript", () => {
  const RUNS = { seed: 3, numRuns: 300 };
  const textOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });

  test("LIKE is the regular expression that it spells", () => {
    const texts = fc.array(textOf("a", "b", "é", "😀"), { minLength: 20, maxLength: 20 });
    const property = fc.property(texts, textOf("a", "é", "%", "%", "_"), (rows, pattern) => {
      const regex = new RegExp(`^${pattern.replaceAll("%", ".*").replaceAll("_", ".")}$`, "u");
      const expr = core.resolveScalar("like", [column(0, STRING), literal(pattern, STRING)], legacy);
      expect(run(expr, rows.length, [core.vectorOf(STRING, rows)])).toEqual(rows.map((row) => regex.test(row)));
    });
    fc.assert(property, RUNS);
  });

  test("date_format keeps its labels right over more days than it remembers", () => {
    const args = [column(0, DATE), literal("yyyy-MM-dd", STRING)];
    const evaluate = core.compileExpr(core.resolveScalar("date_format", args, { ...legacy, timeZone: "UTC" }));
    for (let first = -9000; first < 15_000; first += 6000) {
      const days = core.allRows(6000).map((day) => first + day);
      const labels = core.valuesOf(STRING, evaluate({ length: days.length, columns: [core.int32Vector(days)] }));
      expect(labels.join()).toBe(
        Array.from(days, (day) => new Date(day * 86_400_000).toISOString().slice(0, 10)).join(),
      );
    }
  });

  test("times are read, cut and taken apart as Date does it", () => {
    const utc = { ...legacy, timeZone: "UTC" };
    const dates = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-01-01"), noInvalidDate: true });
    const property = fc.property(dates, (date) => {
      const time = core.castTo(column(0, STRING), TIMESTAMP, utc);
      const text = [core.vectorOf(STRING, [date.toISOString().slice(0, 19)])];
      const apply = (name: string, ...args: core.Expr[]) => run(core.resolveScalar(name, args, utc), 1, text)[0];
      const parts = [date.getUTCFullYear(), date.getUTCDate(), date.getUTCHours(), date.getUTCSeconds()];
      expect(["year", "day", "hour", "second"].map((name) => apply(name, time))).toEqual(parts);
      expect(apply("date_trunc", literal("minute", STRING), time)).toBe(
        BigInt(new Date(date).setUTCSeconds(0, 0)) * 1000n,
      );
    });
    fc.assert(property, RUNS);
  });
});
