import type { Call, Expr } from "../plan/expr.js";
import type { Value } from "../vector/values.js";

/** Their work is in proportion to their input. Others may compare each piece of it with every other. */
const LINEAR = /^(array|struct|struct_field|cast|case|coalesce|concat|unbase64|unhex|load_state)$/;
/** The second argument is a regular expression. */
const MATCHING = /^(rlike|split|regexp_\w+)$/;
/** A number says how much they make. */
const GROWING = /^(repeat|lpad|rpad|array_repeat|sequence|format_number)$/;

const SMALL_INPUT = 512;
const SMALL_OUTPUT = 4096;

/** Whether a call that reads no column is sure to end at once, so that the thread that serves the network may run it. */
export function isQuick({ name, args }: Call): boolean {
  if (!args.every((arg) => arg.kind !== "call" || isQuick(arg))) return false;
  if (LINEAR.test(name)) return true;
  const values = args.map(knownValue);
  const size = sizeOf(values);
  if (size > SMALL_INPUT) return false;
  const isKnown = args.every((arg) => arg.kind === "literal");
  if (MATCHING.test(name)) return isKnown && !/[*+?{|]/.test(String(values[1]).replace(/\\./g, ""));
  if (name === "format_string") return isKnown && !/\d{4}/.test(String(values[0]));
  if (!GROWING.test(name)) return true;
  const isCount = (value: Value): boolean => typeof value === "number" || typeof value === "bigint";
  return isKnown && values.filter(isCount).every((count) => Math.abs(Number(count)) * size <= SMALL_OUTPUT);
}

/** A quick call is still a call only because it fails, so it has no value. */
function knownValue(expr: Expr): Value {
  return expr.kind === "literal" ? expr.value : null;
}

function sizeOf(value: Value): number {
  if (typeof value === "string" || value instanceof Uint8Array) return 1 + value.length;
  return Array.isArray(value) ? value.reduce((size, item) => size + sizeOf(item), 1) : 1;
}
