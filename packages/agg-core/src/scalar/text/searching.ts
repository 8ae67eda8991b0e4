import { call, type Expr, literal } from "../../plan/expr.js";
import { BINARY, BOOLEAN, INT, STRING } from "../../types.js";
import { callText, declared, expectTypes, simpleFunction } from "../arguments.js";
import type { ScalarFunction } from "../function.js";
import { perValue } from "../kernels.js";
import { invalidParameter } from "../mismatch.js";
import { TEXT } from "./cutting.js";
import { type Text, toInt } from "./text.js";

/** BINARY if all the arguments are, else STRING. */
export function textTypeOf(args: readonly Expr[]) {
  return args.length > 0 && args.every(({ type }) => type.kind === "binary") ? BINARY : STRING;
}

function measure(name: string, summary: string, json: string, compute: (text: Text) => number, aliases?: string[]) {
  return simpleFunction({
    ...declared(`${name}(text)`, summary, "'né'", json),
    aliases,
    parameters: [TEXT],
    returns: INT,
    kernel: toInt(compute),
  });
}

function predicate(
  name: string,
  verb: string,
  json: string,
  test: (text: Text, part: Text) => boolean,
): ScalarFunction {
  return {
    ...declared(`${name}(text, part)`, `Whether the text ${verb} the part.`, "'Spark', 'rk'", json),
    resolve: (args, context) => call(name, expectTypes(name, args, [textTypeOf(args)], context), BOOLEAN),
    kernel: toInt(test),
  };
}

function locate(part: Text, text: Text, start: number): number {
  if (start < 1) return 0;
  if (part.size === 0) return 1;
  const place = text.find(part, text.forward(text.start, start - 1));
  return place < 0 ? 0 : text.count(place) + 1;
}

function instr(text: Text, part: Text, start: number, occurrence: number): number {
  if (occurrence < 1) throw invalidParameter("instr", `the occurrence counts from 1, but is ${occurrence}`);
  if (start === 0) return 0;
  if (part.size === 0) return 1;
  if (start < 0 && -start > text.count()) return 0;
  let place =
    start > 0
      ? text.find(part, text.forward(text.start, start - 1))
      : text.findLast(part, text.backward(text.end, -start));
  for (let left = occurrence - 1; left > 0 && place >= 0; left--) {
    place = start > 0 ? text.find(part, place + 1) : text.findLast(part, place - 1);
  }
  return place < 0 ? 0 : text.count(place) + 1;
}

function editDistance(left: string, right: string, limit = Infinity): number {
  const target = [...right];
  const costs = Int32Array.from({ length: target.length + 1 }, (_, index) => index);
  for (const character of left) {
    let diagonal = costs[0]++;
    for (let i = 1; i < costs.length; i++) {
      const replaced = diagonal + Number(character !== target[i - 1]);
      diagonal = costs[i];
      costs[i] = Math.min(replaced, diagonal + 1, costs[i - 1] + 1);
    }
  }
  return costs[target.length] > limit ? -1 : costs[target.length];
}

const ONE = literal(1, INT);
const ZERO = literal(0, INT);

export const SEARCHING_FUNCTIONS: readonly ScalarFunction[] = [
  measure("length", "The number of characters, or of a BINARY's bytes.", "2", (text) => text.count(), [
    "char_length",
    "character_length",
    "len",
  ]),
  measure("octet_length", "The number of bytes.", "3", (text) => text.size),
  measure("bit_length", "The number of bits.", "24", (text) => text.size * 8),
  predicate("contains", "contains", "true", (text, part) => text.find(part) >= 0),
  predicate("startswith", "starts with", "false", (text, part) => text.hasAt(text.start, part)),
  predicate("endswith", "ends with", "true", (text, part) => text.hasAt(text.end - part.size, part)),
  {
    ...declared(
      "locate(part, text[, start])",
      "Where the part first is from `start` on, counted from 1, or 0. Also written `position(part IN text)`.",
      "'a', 'banana', 3",
      "4",
    ),
    aliases: ["position"],
    resolve([part, text, start = ONE], context) {
      const args = expectTypes("locate", [part, text, start], [STRING, STRING, INT], context);
      const found = call("locate", args, INT);
      if (args[2].kind === "literal") return args[2].value === null ? ZERO : found;
      return call("case", [call("isnull", [args[2]], BOOLEAN), ZERO, found], INT);
    },
    kernel: toInt(locate),
    display: (name, [part, text, start = "1"]) => callText(name, [part, text, start]),
  },
  simpleFunction({
    ...declared(
      "instr(text, part[, start, occurrence])",
      "Where the part first is, or is for the n-th time, counted from 1, or 0. A negative `start` searches backwards.",
      "'banana', 'n'",
      "3",
    ),
    parameters: [STRING, STRING, INT],
    defaults: [ONE, ONE],
    returns: INT,
    kernel: toInt(instr),
    display: (name, args) => callText(name, args.length === 3 ? [...args, "1"] : args),
  }),
  simpleFunction({
    ...declared("find_in_set(item, list)", "The item's place in a list with commas, from 1, or 0.", "'b', 'a,b'", "2"),
    parameters: [STRING],
    returns: INT,
    kernel: toInt((item: Text, list: Text) => list.toString().split(",").indexOf(item.toString()) + 1),
  }),
  simpleFunction({
    ...declared(
      "levenshtein(a, b[, limit])",
      "The fewest edits of one character that turn `a` into `b`, or -1 past the limit.",
      "'kitten', 'sitting'",
      "3",
    ),
    parameters: [STRING, STRING, INT],
    returns: INT,
    kernel: (resolved) => perValue<[string, string, number]>(resolved, editDistance),
  }),
];
