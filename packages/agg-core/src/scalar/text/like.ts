import { QueryError } from "../../errors.js";
import type { Context } from "../../plan/context.js";
import { call, type Expr, literal } from "../../plan/expr.js";
import { BOOLEAN, STRING } from "../../types.js";
import { callText, expectTypes } from "../arguments.js";
import { cached } from "../cached.js";
import type { ScalarFunction } from "../function.js";
import { type Text, toInt } from "./text.js";

/** Stands for `_` among the bytes of a segment. */
const ANY = -1;

/** What lies between two `%` of a pattern. */
interface Segment {
  readonly bytes: number[];
  characters: number;
}

const encoder = new TextEncoder();

function parsePattern(pattern: string, escapeCharacter: string): Segment[] {
  const segments: Segment[] = [{ bytes: [], characters: 0 }];
  const characters = [...pattern];
  for (let at = 0; at < characters.length; at++) {
    const isEscaped = characters[at] === escapeCharacter;
    const character = characters[isEscaped ? ++at : at];
    if (isEscaped && !["_", "%", escapeCharacter].includes(character)) {
      const reason = `the escape character ${escapeCharacter} must come before _, % or itself`;
      throw new QueryError("INVALID_FORMAT", `The pattern '${pattern}' is invalid: ${reason}.`);
    }
    const segment = segments[segments.length - 1];
    if (character === "%" && !isEscaped) segments.push({ bytes: [], characters: 0 });
    else {
      segment.bytes.push(...(character === "_" && !isEscaped ? [ANY] : encoder.encode(character)));
      segment.characters++;
    }
  }
  return segments;
}

/** The end of the segment's match at a place, or -1. */
function matchAt(text: Text, place: number, { bytes }: Segment): number {
  let at = place;
  for (let i = 0; i < bytes.length; i++) {
    if (at >= text.end) return -1;
    if (bytes[i] === ANY) at = text.forward(at, 1);
    else if (text.data[at++] !== bytes[i]) return -1;
  }
  return at;
}

/** The end of the segment's earliest match from a place on, or -1. */
function matchFrom(text: Text, place: number, segment: Segment): number {
  const first = segment.bytes[0] ?? ANY;
  const { data } = text;
  for (let at = place, last = text.end - segment.bytes.length; at <= last; at++) {
    const end = first === ANY || data[at] === first ? matchAt(text, at, segment) : -1;
    if (end >= 0) return end;
  }
  return -1;
}

/** The earliest match of each segment leaves the most room for the rest, so nothing is ever tried again. */
function matches(text: Text, segments: readonly Segment[]): boolean {
  const last = segments.length - 1;
  let at = matchAt(text, text.start, segments[0]);
  if (last === 0) return at === text.end;
  for (let index = 1; index < last && at >= 0; index++) at = matchFrom(text, at, segments[index]);
  const tail = text.backward(text.end, segments[last].characters);
  return at >= 0 && tail >= at && matchAt(text, tail, segments[last]) === text.end;
}

const BACKSLASH = literal("\\", STRING);

function resolveLike(name: string, [text, pattern, escaping = BACKSLASH]: readonly Expr[], context: Context): Expr {
  if (escaping.kind !== "literal" || typeof escaping.value !== "string" || escaping.value.length !== 1) {
    throw new QueryError("INVALID_ESCAPE_CHAR", `The escape of \`${name}\` must be a constant of one character.`);
  }
  const args = expectTypes(name, [text, pattern], [STRING], context);
  const compared = name === "ilike" ? args.map((arg) => call("lower", [arg], STRING)) : args;
  return call("like", compared, BOOLEAN, { escape: escaping.value });
}

export const LIKE_FUNCTIONS: readonly ScalarFunction[] = [
  {
    name: "like",
    arity: [2, 3],
    doc: {
      signature: "text LIKE pattern [ESCAPE character]",
      summary: "Whether the whole text fits the pattern, where `_` is any character and `%` any number of them.",
      example: ["SELECT 'Spark' LIKE 'S_a%'", "true"],
    },
    resolve: (args, context) => resolveLike("like", args, context),
    kernel(resolved) {
      const segmentsOf = cached((pattern) => parsePattern(pattern, resolved.options.escape as string));
      return toInt((text: Text, pattern: Text) => matches(text, segmentsOf(pattern.toString())))(resolved);
    },
    display: (_name, [text, pattern, escaping = "\\"]) =>
      `${text} LIKE ${pattern}${escaping === "\\" ? "" : ` ESCAPE '${escaping}'`}`,
  },
  {
    name: "ilike",
    arity: [2, 3],
    doc: {
      signature: "text ILIKE pattern [ESCAPE character]",
      summary: "As LIKE, in any letter case.",
      example: ["SELECT 'Spark' ILIKE 's%K'", "true"],
    },
    resolve: (args, context) => resolveLike("ilike", args, context),
    display: (name, args) => callText(name, args.slice(0, 2)),
  },
];
