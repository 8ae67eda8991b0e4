import { QueryError } from "../../errors.js";
import type { Context } from "../../plan/context.js";
import { call, type Expr, literal, type Options } from "../../plan/expr.js";
import { expectConstant } from "../../scalar/arguments.js";
import type { ScalarFunction } from "../../scalar/function.js";
import { BIGINT, BINARY, BOOLEAN, STRING } from "../../types.js";
import { repeated } from "../../vector/values.js";
import { int32Vector, viewOf } from "../../vector/vector.js";
import { type Arguments, scalarArguments } from "../arguments.js";
import {
  type Aggregate,
  displayCall,
  documented,
  firstField,
  layout,
  type State,
  withArguments,
} from "../definition.js";
import { SPARK_BLOOM, VELOX_BLOOM } from "../sketches/bloom.js";
import { checkSketchSize, fixedSketchFamily } from "../sketches/fixed.js";

const NAME = "bloom_filter_agg";
const DEFAULT_ITEMS = 1_000_000;
const DEFAULT_BITS = 8_388_608;
const MOST_ITEMS = 4_000_000;
const MOST_BITS = 67_108_864;
const BITS_PER_ITEM = 8;

const FORMATS = { spark: SPARK_BLOOM, velox: VELOX_BLOOM };

const sparkFamily = fixedSketchFamily(SPARK_BLOOM);
const veloxFamily = withArguments(fixedSketchFamily(VELOX_BLOOM), (args) => {
  if (!args[0].validity?.includes(0)) return args;
  throw new QueryError("NULL_VALUE_NOT_ALLOWED", `The values of \`${NAME}\` cannot be NULL in the velox dialect.`);
});

const SPARK_STATE: State = { family: sparkFamily, type: layout({ bloomFilter: BINARY }), result: BINARY };
const VELOX_STATE: State = { family: veloxFamily, type: layout({ veloxBloomFilter: BINARY }), result: BINARY };

function sizeSetting({ settings }: Context, key: string, fallback: number): number {
  const text = settings.get(key) ?? String(fallback);
  if (/^\s*0*[1-9]\d*\s*$/.test(text)) return Number(text);
  throw new QueryError("INVALID_CONF_VALUE", `\`${key}\` must be a whole number above 0, but is '${text}'.`);
}

/** The numbers of items and of bits, as far as the call gives them. */
function givenSizes(args: Arguments): (number | undefined)[] {
  return ["number of items", "number of bits"].map((role, index) =>
    args.has(index + 1) ? args.positive(args.exactly(index + 1, "integral"), role, 2 ** 63) : undefined,
  );
}

function sparkShape(args: Arguments): Options {
  const setting = (key: string, fallback: number): number =>
    sizeSetting(args.context, `spark.sql.optimizer.runtime.bloomFilter.${key}`, fallback);
  const [givenItems, givenBits] = givenSizes(args);
  const items = Math.min(givenItems ?? setting("expectedNumItems", DEFAULT_ITEMS), setting("maxNumItems", MOST_ITEMS));
  const wanted =
    givenBits ?? (givenItems === undefined ? setting("numBits", DEFAULT_BITS) : BITS_PER_ITEM * givenItems);
  const bits = Math.min(wanted, setting("maxNumBits", MOST_BITS));
  const hashes = Math.max(1, Math.round((bits / items) * Math.LN2));
  return { words: Math.ceil(bits / 64), hashes };
}

function veloxShape(args: Arguments): Options {
  const [items, givenBits] = givenSizes(args);
  const wanted = givenBits ?? (items === undefined ? Infinity : BITS_PER_ITEM * Math.min(items, MOST_ITEMS));
  const bits = Math.min(wanted, sizeSetting(args.context, "spark.bloom_filter.max_num_bits", MOST_BITS));
  let words = 4;
  while (4 * words < Math.floor(bits / 16)) words *= 2;
  return { words };
}

function start(args: Arguments): { state: State; inputs: Expr[] } {
  const isVelox = args.context.dialect.bloomFilters === "velox";
  const input = args.exactly(0, isVelox ? BIGINT : ["integral", STRING]);
  const options = isVelox ? veloxShape(args) : sparkShape(args);
  checkSketchSize(NAME, 8 * Number(options.words));
  return { state: { ...(isVelox ? VELOX_STATE : SPARK_STATE), options }, inputs: [input] };
}

export const BLOOM_FILTER: Aggregate = {
  name: NAME,
  arity: [1, 3],
  doc: documented(
    "bloom_filter_agg(x[, items[, bits]])",
    "A bloom filter of integers or strings for `might_contain`, in the bytes of Spark or, in its dialect, of Velox.",
    [
      "hex(bloom_filter_agg(x, 10, 100) FILTER (WHERE x < 4))",
      "pairs",
      '"00000002000000070000000000000002000500420204200021440400001C8480"',
    ],
  ),
  families: [sparkFamily, veloxFamily],
  ignoresRepeats: true,
  start,
  recognize: (field) => (field("veloxBloomFilter").kind === "void" ? SPARK_STATE : VELOX_STATE),
  kernel: firstField,
  display(call) {
    const [, items, bits = `(${items} * 8)`] = call.argNames;
    return displayCall(items === undefined ? call : { ...call, argNames: [call.argNames[0], items, bits] });
  },
};

export const MIGHT_CONTAIN: ScalarFunction = {
  name: "might_contain",
  arity: [2, 2],
  doc: {
    signature: "might_contain(filter, x)",
    summary: "False if the integer x is certainly not in a constant filter from `bloom_filter_agg`.",
    example: ["SELECT might_contain(X'00000002000000070000000000000002000500420204200021440400001C8480', 2)", "true"],
  },
  resolve(written, context) {
    const args = scalarArguments("might_contain", written, context);
    const filter = expectConstant("might_contain", args.exactly(0, BINARY), "filter");
    const value = args.cast(args.exactly(1, "integral"), BIGINT);
    const { bloomFilters } = context.dialect;
    const fault = filter instanceof Uint8Array ? FORMATS[bloomFilters].fault(viewOf(filter)) : undefined;
    if (fault !== undefined)
      throw new QueryError("INVALID_PARAMETER_VALUE", `The filter of \`might_contain\` ${fault}.`);
    return call("might_contain", [literal(filter, BINARY), value], BOOLEAN, { format: bloomFilters });
  },
  evaluator({ args: [filter, value], options }, compiler) {
    const bytes = expectConstant("might_contain", filter, "filter");
    if (!(bytes instanceof Uint8Array)) return ({ length }) => repeated(BOOLEAN, null, length);
    const view = viewOf(bytes);
    const evaluate = compiler.compile(value);
    return (batch) => {
      const values = evaluate(batch);
      const probe = FORMATS[options.format as keyof typeof FORMATS].prober(values);
      const found = new Int32Array(batch.length);
      for (let row = 0; row < found.length; row++) found[row] = probe(view, row, false) ? 1 : 0;
      return int32Vector(found, values.validity);
    };
  },
};
