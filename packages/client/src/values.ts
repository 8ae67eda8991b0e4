// Between the JSON encoding of the HTTP interface and JavaScript's values.
import type { Column, Parameter, Value } from "./types.js";

type Decode = (json: unknown) => Value;

/** A type's decoder, and the text after the type. */
type Parsed = readonly [decode: Decode, rest: string];

const same: Decode = (json) => json as Value;
const toNumber: Decode = Number;

const SIMPLE_DECODERS = new Map<string, Decode>([
  ["bigint", (json) => BigInt(json as string | number)],
  ["float", toNumber],
  ["double", toNumber],
  ["binary", (json) => Uint8Array.from(atob(json as string), (character) => character.charCodeAt(0))],
]);

const SIMPLE_TYPE =
  /^(?:void|boolean|(?:tiny|small|big)?int|float|double|string|binary|date|timestamp(?:_ntz)?|decimal\(\d+,\d+\))(?=[,>]|$)/;

/** Decodes rows in place. */
export function rowsDecoder(columns: readonly Column[]): (rows: unknown[][]) => Value[][] {
  const decoders = columns.map(({ type }) => parseType(type)?.[0] ?? same);
  return (rows) => {
    for (const [index, decode] of decoders.entries()) {
      if (decode !== same) for (const row of rows) row[index] = decode(row[index]);
    }
    return rows as Value[][];
  };
}

export function encodeParameter(value: Parameter): unknown {
  if (typeof value === "bigint") {
    return { type: BigInt.asIntN(64, value) === value ? "bigint" : "decimal(38,0)", value: String(value) };
  }
  if (typeof value === "number") {
    // JSON lacks the first two, and the server would take the third for a rounded integer.
    const special = !Number.isFinite(value) || Object.is(value, -0) || Math.abs(value) > Number.MAX_SAFE_INTEGER;
    return special ? { type: "double", value: Object.is(value, -0) ? "-0.0" : String(value) } : value;
  }
  if (value instanceof Date) return { type: "timestamp", value: value.toISOString() };
  if (value instanceof Uint8Array) {
    return { type: "binary", value: btoa(Array.from(value, (byte) => String.fromCharCode(byte)).join("")) };
  }
  return Array.isArray(value) ? value.map(encodeParameter) : value;
}

function parseType(text: string): Parsed | undefined {
  const simple = SIMPLE_TYPE.exec(text)?.[0];
  if (simple !== undefined) {
    const decode = SIMPLE_DECODERS.get(simple);
    return [decode ? nullable(decode) : same, text.slice(simple.length)];
  }
  if (text.startsWith("struct<")) return parseStruct(text.slice("struct<".length));
  const list = /^(?:array|map)</.exec(text)?.[0];
  const first = list === undefined ? undefined : parseType(text.slice(list.length));
  if (first === undefined) return undefined;
  if (list === "array<") return [listOf(first[0]), first[1].slice(1)];
  const second = parseType(first[1].slice(1));
  if (second === undefined) return undefined;
  const pair: Decode = (json) => [first[0]((json as unknown[])[0]), second[0]((json as unknown[])[1])];
  return [listOf(pair), second[1].slice(1)];
}

/** Names are not quoted and may hold any character, so one ends at the first colon that a type follows. */
function parseStruct(text: string): Parsed | undefined {
  const fields = new Map<string, Decode>();
  let rest = text;
  for (let colon = rest.indexOf(":"); !rest.startsWith(">"); colon = rest.indexOf(":", colon + 1)) {
    if (colon < 0) return undefined;
    const field = parseType(rest.slice(colon + 1));
    if (field === undefined) continue;
    fields.set(rest.slice(0, colon), field[0]);
    rest = field[1].replace(/^,/, "");
    colon = -1;
  }
  const decode: Decode = (json) =>
    Object.fromEntries(Object.entries(json as object).map(([name, item]) => [name, (fields.get(name) ?? same)(item)]));
  return [nullable(decode), rest.slice(1)];
}

function listOf(item: Decode): Decode {
  return nullable((json) => (json as unknown[]).map((element) => item(element)));
}

function nullable(decode: Decode): Decode {
  return (json) => (json === null ? null : decode(json));
}
