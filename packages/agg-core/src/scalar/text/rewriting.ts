import { call, literal } from "../../plan/expr.js";
import { BINARY, INT, STRING } from "../../types.js";
import { plainBytes } from "../../vector/take.js";
import { bytesVector } from "../../vector/vector.js";
import { lazy } from "../../wasm.js";
import { callText, declared, expectType, expectTypes, simpleFunction } from "../arguments.js";
import { cached } from "../cached.js";
import { reverseLists } from "../collections/arrays.js";
import type { ScalarFunction } from "../function.js";
import type { BytesWriter } from "../kernels.js";
import { substring } from "./cutting.js";
import { textTypeOf } from "./searching.js";
import { type Text, toText } from "./text.js";

const CASE_BIT = 0x20;

/** `first` is the first of the 26 ASCII letters that change. Only a batch with other characters needs `convert`. */
function caseFunction(name: string, alias: string, json: string, first: string, convert: (text: string) => string) {
  const firstCode = first.charCodeAt(0);
  return simpleFunction({
    ...declared(`${name}(text)`, `The text in ${name} case.`, "'Spark'", json),
    aliases: [alias],
    parameters: [STRING],
    returns: STRING,
    kernel(resolved) {
      const general = toText((out, text: Text) => out.text(convert(text.toString())))(resolved);
      return (args, length) => {
        const { offsets, data, validity } = plainBytes(args[0]);
        const start = offsets[0];
        const changed = new Uint8Array(offsets[length] - start);
        for (let at = 0; at < changed.length; at++) {
          const byte = data[start + at];
          if (byte >= 0x80) return general(args, length);
          changed[at] = (byte - firstCode) >>> 0 < 26 ? byte ^ CASE_BIT : byte;
        }
        return bytesVector(start === 0 ? offsets : offsets.map((offset) => offset - start), changed, validity);
      };
    },
  });
}

/** The few letters that have a title case of their own, such as ǅ, by their lower case. */
const titleLetters = lazy(() => {
  const letters = Array.from({ length: 0x2000 }, (_, code) => String.fromCharCode(code));
  return new Map(letters.filter((letter) => /\p{Lt}/u.test(letter)).map((letter) => [letter.toLowerCase(), letter]));
});

function titleCase(letter: string): string {
  if (letter < "\x80") return letter.toUpperCase();
  // Georgian has capitals, but starts no word with one.
  if (/[\u10d0-\u10ff]/.test(letter)) return letter;
  const upper = letter.toUpperCase();
  return titleLetters().get(letter.toLowerCase()) ?? upper.replace(/(?<=\p{Lu}).+/u, (rest) => rest.toLowerCase());
}

function capitalized(word: string): string {
  const [first = ""] = word;
  return titleCase(first) + word.toLowerCase().slice(first.toLowerCase().length);
}

function replace(out: BytesWriter, text: Text, old: Text, replacement: Text): void {
  let from = text.start;
  for (let place = old.size === 0 ? -1 : text.find(old); place >= 0; place = text.find(old, from)) {
    text.copyTo(out, from, place);
    replacement.copyTo(out);
    from = place + old.size;
  }
  text.copyTo(out, from);
}

const translations = cached((from) =>
  cached((to) => {
    const targets = [...to];
    return new Map([...from].map((character, index) => [character, targets[index] ?? ""] as const).reverse());
  }),
);

function translate(out: BytesWriter, text: Text, from: Text, to: Text): void {
  const table = translations(from.toString())(to.toString());
  for (const character of text.toString()) out.text(table.get(character) ?? character);
}

function overlay(out: BytesWriter, text: Text, replacement: Text, position: number, length: number): void {
  substring(out, text, 1, position - 1);
  replacement.copyTo(out);
  substring(out, text, position + (length < 0 ? replacement.count() : length), Infinity);
}

const reverseText = toText((out, text: Text) => {
  for (let end = text.end; end > text.start; end = text.backward(end, 1)) text.copyTo(out, text.backward(end, 1), end);
});

export const REWRITING_FUNCTIONS: readonly ScalarFunction[] = [
  caseFunction("lower", "lcase", '"spark"', "A", (text) => text.toLowerCase()),
  caseFunction("upper", "ucase", '"SPARK"', "a", (text) => text.toUpperCase()),
  simpleFunction({
    ...declared(
      "initcap(text)",
      "Lower case, but for a capital at the start and after each space.",
      "'a BC'",
      '"A Bc"',
    ),
    parameters: [STRING],
    returns: STRING,
    kernel: toText((out, text: Text) => out.text(text.toString().split(" ").map(capitalized).join(" "))),
  }),
  simpleFunction({
    ...declared("replace(text, old[, new])", "Replaces, or drops, every occurrence.", "'banana', 'an', 'o'", '"booa"'),
    parameters: [STRING],
    defaults: [literal("", STRING)],
    returns: STRING,
    kernel: toText(replace),
  }),
  simpleFunction({
    ...declared(
      "translate(text, from, to)",
      "Replaces each character of `from` by the one at its place in `to`, or drops it if there is none.",
      "'banana', 'an', 'o'",
      '"booo"',
    ),
    parameters: [STRING],
    returns: STRING,
    kernel: toText(translate),
  }),
  {
    ...declared(
      "overlay(text, new, start[, length])",
      "Puts `new` in place of as many characters, or of `length`. Also written `overlay(text PLACING new FROM start FOR length)`.",
      "'Spark', '_', 2",
      '"S_ark"',
    ),
    resolve([text, replacement, start, length = literal(-1, INT)], context) {
      const type = textTypeOf([text, replacement]);
      return call(
        "overlay",
        expectTypes("overlay", [text, replacement, start, length], [type, type, INT], context),
        type,
      );
    },
    kernel: toText(overlay),
    display: (name, args) => callText(name, [...args, "-1"].slice(0, 4)),
  },
  {
    ...declared("reverse(value)", "A string or an array backwards.", "'abc'", '"cba"'),
    resolve(args, context) {
      const value = expectType("reverse", args, 0, [STRING, BINARY, "array"], context);
      return call("reverse", [value], value.type);
    },
    kernel: (resolved) => (resolved.type.kind === "array" ? (args) => reverseLists(args[0]) : reverseText(resolved)),
  },
];
