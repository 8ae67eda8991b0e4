import { QueryError } from "../../errors.js";
import { call, literal } from "../../plan/expr.js";
import { BINARY, INT, STRING } from "../../types.js";
import { callText, declared, expectTypes, firstType, simpleFunction } from "../arguments.js";
import type { ScalarFunction } from "../function.js";
import type { BytesWriter } from "../kernels.js";
import { type Text, toText } from "./text.js";

export const TEXT = [STRING, BINARY];
const MAX_INT = 0x7fff_ffff;

export function substring(out: BytesWriter, text: Text, position: number, length: number): void {
  const first = position < 0 ? text.count() + position : Math.max(position - 1, 0);
  const start = text.forward(text.start, first);
  text.copyTo(out, start, text.forward(start, length + Math.min(first, 0)));
}

function splitPart(out: BytesWriter, text: Text, delimiter: Text, position: number): void {
  if (position === 0) throw new QueryError("INVALID_INDEX_OF_ZERO", "The index 0 is invalid: the first part is 1.");
  const endOfPart = (start: number): number => {
    const found = delimiter.size === 0 ? -1 : text.find(delimiter, start);
    return found < 0 ? text.end : found;
  };
  let skipped = position - 1;
  if (position < 0) {
    skipped = position + 1;
    for (let end = endOfPart(text.start); end < text.end; end = endOfPart(end + delimiter.size)) skipped++;
  }
  let start = text.start;
  for (; skipped > 0 && start < text.end; skipped--) start = endOfPart(start) + delimiter.size;
  if (skipped === 0 && start < text.end && (delimiter.size > 0 || start === text.start)) {
    text.copyTo(out, start, endOfPart(start));
  }
}

/** As in Spark, occurrences of the delimiter may overlap. */
function substringIndex(out: BytesWriter, text: Text, delimiter: Text, count: number): void {
  if (delimiter.size === 0 || count === 0) return;
  let place = count > 0 ? text.find(delimiter) : text.findLast(delimiter, text.end);
  for (let left = Math.abs(count) - 1; left > 0 && place >= 0; left--) {
    place = count > 0 ? text.find(delimiter, place + 1) : text.findLast(delimiter, place - 1);
  }
  if (place < 0) text.copyTo(out);
  else if (count > 0) text.copyTo(out, text.start, place);
  else text.copyTo(out, place + delimiter.size);
}

type Side = "BOTH" | "LEADING" | "TRAILING";

function trimKernel(side: Side): ScalarFunction["kernel"] {
  return toText((out, text: Text, unwanted: Text) => {
    let { start, end } = text;
    while (side !== "TRAILING" && start < end && isAmong(unwanted, text, start)) start = text.forward(start, 1);
    while (side !== "LEADING" && start < end && isAmong(unwanted, text, text.backward(end, 1))) {
      end = text.backward(end, 1);
    }
    text.copyTo(out, start, end);
  });
}

/** Whether `characters` has the one at a place of `text`. */
function isAmong(characters: Text, text: Text, place: number): boolean {
  for (let at = characters.start; at < characters.end; at++) {
    if (characters.data[at] === text.data[place] && characters.hasAt(at, text, place, text.forward(place, 1)))
      return true;
  }
  return false;
}

const SPACE = literal(" ", STRING);

function trimFunction(name: string, side: Side, where: string, json: string): ScalarFunction {
  return {
    name,
    arity: [1, 2],
    doc: {
      signature: `${name}([characters, ]text)`,
      summary: `Drops spaces, or the given characters, ${where}. Also written \`trim(${side} characters FROM text)\`.`,
      example: [`SELECT ${name}(' a ')`, json],
    },
    resolve(written, context) {
      const [text, characters = SPACE] = expectTypes(name, written, [STRING], context).reverse();
      return call(name, [text, characters], STRING);
    },
    kernel: trimKernel(side),
    display: (_name, args) => (args.length === 1 ? callText(name, args) : `TRIM(${side} ${args[0]} FROM ${args[1]})`),
  };
}

export const CUTTING_FUNCTIONS: readonly ScalarFunction[] = [
  simpleFunction({
    ...declared(
      "substring(text, start[, length])",
      "The characters from `start` on, which counts from 1, or from the end if negative. Also written `substring(text FROM start FOR length)`.",
      "'Spark', 2, 3",
      '"par"',
    ),
    aliases: ["substr"],
    parameters: [TEXT, INT],
    defaults: [literal(MAX_INT, INT)],
    returns: firstType,
    kernel: toText(substring),
  }),
  simpleFunction({
    ...declared("left(text, length)", "The first characters.", "'Spark', 2", '"Sp"'),
    parameters: [TEXT, INT],
    returns: firstType,
    kernel: toText((out, text: Text, length: number) => substring(out, text, 1, length)),
  }),
  simpleFunction({
    ...declared("right(text, length)", "The last characters.", "'Spark', 2", '"rk"'),
    parameters: [STRING, INT],
    returns: STRING,
    kernel: toText((out, text: Text, length: number) => text.copyTo(out, text.backward(text.end, length))),
  }),
  simpleFunction({
    ...declared(
      "split_part(text, delimiter, n)",
      "The n-th part between delimiters, counted from 1, or from the end if negative. Empty if there is none.",
      "'a,b,c', ',', 2",
      '"b"',
    ),
    parameters: [STRING, STRING, INT],
    returns: STRING,
    kernel: toText(splitPart),
  }),
  simpleFunction({
    ...declared(
      "substring_index(text, delimiter, n)",
      "What is before the n-th delimiter, or after the n-th from the end if `n` is negative.",
      "'a.b.c', '.', 2",
      '"a.b"',
    ),
    parameters: [STRING, STRING, INT],
    returns: STRING,
    kernel: toText(substringIndex),
  }),
  trimFunction("trim", "BOTH", "at both ends", '"a"'),
  trimFunction("ltrim", "LEADING", "at the start", '"a "'),
  trimFunction("rtrim", "TRAILING", "at the end", '" a"'),
  {
    ...declared("btrim(text[, characters])", "As `trim`, with the text first.", "'xax', 'x'", '"a"'),
    resolve: ([text, characters = SPACE], context) =>
      call("trim", expectTypes("btrim", [text, characters], [STRING], context), STRING),
  },
];
