import type { Context } from "../../plan/context.js";
import { type Call, call, type Expr, literal } from "../../plan/expr.js";
import { arrayType, BINARY, INT, STRING } from "../../types.js";
import { isValid, type Vector } from "../../vector/vector.js";
import { callText, declared, expectCommonType, expectType, expectTypes, simpleFunction } from "../arguments.js";
import { joinLists } from "../collections/lists.js";
import type { Kernel, ScalarFunction } from "../function.js";
import { allValid, type BytesWriter, intsOf, writeBytes, writeInts } from "../kernels.js";
import { refuse, rulesOf, sessionRules } from "../numbers.js";
import { textTypeOf } from "./searching.js";
import { Text, toText } from "./text.js";

const STRINGS = arrayType(STRING);

function resolveConcat(written: readonly Expr[], context: Context): Expr {
  if (written.length > 0 && written.every(({ type }) => type.kind === "array")) {
    const args = expectCommonType("concat", written, context);
    return call("concat", args, args[0].type);
  }
  const type = textTypeOf(written);
  const args = expectTypes("concat", written, [type], context);
  return call(
    "concat",
    args.flatMap((arg) => (arg.kind === "call" && arg.name === "concat" ? arg.args : [arg])),
    type,
  );
}

function concatKernel({ type }: Call): Kernel {
  if (type.kind === "array") return (args, length) => joinLists(type, args, length);
  return (args, length) => {
    const texts = args.map((arg) => new Text(arg, type));
    return writeBytes(length, allValid(args), (row, out) => {
      for (const text of texts) text.at(row).copyTo(out);
    });
  };
}

/** Joins strings and the items of lists. A NULL among them is left out, unless there is a `standIn` for it. */
function joinWith(
  separators: Vector,
  parts: readonly Vector[],
  required: readonly Vector[],
  standIns?: Vector,
): Vector {
  const separator = new Text(separators, STRING);
  const standIn = standIns && new Text(standIns, STRING);
  const sources = parts.map((part) => {
    const items = part.kind === "list" ? part.items : part;
    return { list: part.kind === "list" ? part : null, items, text: new Text(items, STRING) };
  });
  return writeBytes(separators.length, allValid(required), (row, out) => {
    let count = 0;
    for (const { list, items, text } of sources) {
      if (list !== null && !isValid(list, row)) continue;
      const end = list === null ? row + 1 : list.offsets[row + 1];
      for (let item = list === null ? row : list.offsets[row]; item < end; item++) {
        const piece = isValid(items, item) ? text.at(item) : standIn?.at(row);
        if (piece !== undefined && count++ > 0) separator.at(row).copyTo(out);
        piece?.copyTo(out);
      }
    }
  });
}

function eltKernel(resolved: Call): Kernel {
  return ([positions, ...choices], length) => {
    const texts = choices.map((choice) => new Text(choice, resolved.type));
    const { values, validity } = writeInts(length, positions.validity, (row) => {
      const index = intsOf(positions)[row] - 1;
      if (index >= 0 && index < choices.length) return isValid(choices[index], row) ? index : null;
      return refuse(rulesOf(resolved), "INVALID_ARRAY_INDEX", () => `\`elt\` has no choice ${index + 1}.`);
    });
    return writeBytes(length, validity, (row, out) => texts[values[row]].at(row).copyTo(out));
  };
}

/** Writes `characters` of `text`, starting it over as often as that takes. */
function cycle(out: BytesWriter, text: Text, characters: number): void {
  const count = text.count();
  if (count === 0 || characters <= 0) return;
  repeat(out, text, Math.floor(characters / count));
  text.copyTo(out, text.start, text.forward(text.start, characters % count));
}

function repeat(out: BytesWriter, text: Text, times: number): void {
  if (times <= 0 || text.size === 0) return;
  const [start, size] = [out.size, text.size * times];
  out.reserve(size);
  text.copyTo(out);
  for (let done = text.size; done < size; done *= 2) {
    out.data.copyWithin(start + done, start, start + Math.min(done, size - done));
  }
  out.size = start + size;
}

function pad(name: string, side: "start" | "end", json: string): ScalarFunction {
  const padsBytes = (args: readonly Expr[]): boolean => textTypeOf(args.filter((_, index) => index !== 1)) === BINARY;
  return {
    ...declared(
      `${name}(text, length[, padding])`,
      `The text cut to the length, or filled up to it at its ${side} with the padding or spaces.`,
      "'7', 3, '0'",
      json,
    ),
    resolve(written, context) {
      const blank = padsBytes(written) ? literal(new Uint8Array(1), BINARY) : literal(" ", STRING);
      const [text, length, padding = blank] = written;
      return call(name, expectTypes(name, [text, length, padding], [blank.type, INT, blank.type], context), blank.type);
    },
    kernel: toText((out, text: Text, length: number, padding: Text) => {
      if (side === "start") cycle(out, padding, length - text.count());
      text.copyTo(out, text.start, text.forward(text.start, length));
      if (side === "end") cycle(out, padding, length - text.count());
    }),
    display: (_name, [text, length, padding], written) =>
      callText(name, [text, length, padding ?? (padsBytes(written) ? "X'00'" : " ")]),
  };
}

export const JOINING_FUNCTIONS: readonly ScalarFunction[] = [
  {
    ...declared(
      "concat([value, ...])",
      "Strings, binaries or arrays end to end; NULL if any is. Also written `a || b`.",
      "'a', 1",
      '"a1"',
    ),
    resolve: resolveConcat,
    kernel: concatKernel,
  },
  {
    ...declared(
      "concat_ws(separator[, value, ...])",
      "Joins strings and arrays of strings with the separator. NULLs are left out.",
      "'-', 'a', NULL, array('b', 'c')",
      '"a-b-c"',
    ),
    resolve(written, context) {
      const expected = written.map(({ type }, index) => (index > 0 && type.kind === "array" ? STRINGS : STRING));
      return call("concat_ws", expectTypes("concat_ws", written, expected, context), STRING);
    },
    kernel:
      () =>
      ([separators, ...parts]) =>
        joinWith(separators, parts, [separators]),
  },
  simpleFunction({
    ...declared(
      "array_join(array, separator[, replacement])",
      "Joins the elements with the separator. NULLs are replaced, or else left out.",
      "array('a', NULL, 'b'), '-'",
      '"a-b"',
    ),
    parameters: [STRINGS, STRING],
    returns: STRING,
    kernel: () => (args) => joinWith(args[1], [args[0]], args, args[2]),
  }),
  {
    ...declared("elt(n, text, ...)", "The n-th of the texts, counted from 1.", "2, 'a', 'b'", '"b"'),
    resolve(written, context) {
      const type = textTypeOf(written.slice(1));
      return call("elt", expectTypes("elt", written, [INT, type], context), type, { rules: sessionRules(context) });
    },
    kernel: eltKernel,
  },
  simpleFunction({
    ...declared("repeat(text, times)", "The text so many times.", "'ab', 2", '"abab"'),
    parameters: [STRING, INT],
    returns: STRING,
    kernel: toText(repeat),
  }),
  {
    ...declared("space(n)", "So many spaces.", "2", '"  "'),
    resolve: (args, context) =>
      call("repeat", [literal(" ", STRING), expectType("space", args, 0, INT, context)], STRING),
  },
  pad("lpad", "start", '"007"'),
  pad("rpad", "end", '"700"'),
];
