import { formatDouble } from "../../decimal/text.js";

/** JSON that keeps the order of its keys, repeated keys, and every digit of an integer. */
export type Json =
  | { readonly kind: "string" | "other"; readonly text: string }
  | { readonly kind: "array"; readonly items: readonly Json[] }
  | { readonly kind: "object"; readonly entries: readonly (readonly [string, Json])[] };

const STRING = (mark: string): string => String.raw`${mark}(?:[^${mark}\\]|\\.)*${mark}`;
const WORD = String.raw`(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.])`;
const TOKEN = new RegExp(String.raw`[ \t\r\n]*([[\]{},:]|${STRING('"')}|${STRING("'")}|${WORD})`, "ys");
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const MAX_DEPTH = 1000;
const MALFORMED = new SyntaxError("Malformed JSON");

/** The first value in a text. As in Spark, strings may have single quotes and raw control characters. */
export function parseJson(text: string): Json | undefined {
  TOKEN.lastIndex = 0;
  const next = (): string => TOKEN.exec(text)?.[1] ?? malformed();

  function sequence<T>(closing: string, read: (token: string) => T): T[] {
    const items: T[] = [];
    for (let token = next(); token !== closing; token = next()) {
      if (items.length > 0 && token !== ",") malformed();
      items.push(read(items.length > 0 ? next() : token));
    }
    return items;
  }

  function value(token: string, depth: number): Json {
    if (depth > MAX_DEPTH || "]},:".includes(token)) malformed();
    if (token === "[") return { kind: "array", items: sequence("]", (first) => value(first, depth + 1)) };
    if (token === "{") {
      const entry = (key: string) => [unquoted(key), next() === ":" ? value(next(), depth + 1) : malformed()] as const;
      return { kind: "object", entries: sequence("}", entry) };
    }
    if (/^["']/.test(token)) return { kind: "string", text: unquoted(token) };
    if (/\d[.eE]/.test(token)) return { kind: "other", text: doubleJson(Number(token), formatDouble) };
    return { kind: "other", text: token === "-0" ? "0" : token };
  }

  try {
    return value(next(), 0);
  } catch (error) {
    if (error === MALFORMED) return undefined;
    throw error;
  }
}

function malformed(): never {
  throw MALFORMED;
}

function unquoted(token: string): string {
  if (!/^["']/.test(token)) malformed();
  return token.slice(1, -1).replace(/\\(?:u(\p{AHex}{4})|(.))/gsu, (_, hex?: string, letter = "") => {
    if (hex !== undefined) return String.fromCharCode(Number.parseInt(hex, 16));
    return ESCAPES[letter] ?? (`"'\\/`.includes(letter) ? letter : malformed());
  });
}

export function quoted(text: string): string {
  return JSON.stringify(text).replace(/\\(?:u(....)|.)/g, (whole, hex?: string) =>
    hex ? `\\u${hex.toUpperCase()}` : whole,
  );
}

export function doubleJson(value: number, format: (value: number) => string): string {
  return Number.isFinite(value) ? format(value) : `"${value}"`;
}

export function writeJson(json: Json): string {
  if (json.kind === "array") return `[${json.items.map(writeJson)}]`;
  if (json.kind === "object") return `{${json.entries.map(([key, value]) => `${quoted(key)}:${writeJson(value)}`)}}`;
  return json.kind === "string" ? quoted(json.text) : json.text;
}
