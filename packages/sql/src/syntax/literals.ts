import {
  BIGINT,
  BINARY,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  type Literal,
  literal,
  MAX_PRECISION,
  type Position,
  type SimpleType,
  SMALLINT,
  TINYINT,
} from "@tributary/agg-core";
import { abridged, fail } from "../errors.js";
import type { Cursor } from "./cursor.js";

const INTEGERS: Readonly<Record<string, readonly [SimpleType, bits: number]>> = {
  Y: [TINYINT, 8],
  S: [SMALLINT, 16],
  L: [BIGINT, 64],
};

const ESCAPES: Readonly<Record<string, string>> = {
  "0": "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
  // LIKE needs these two as they were written.
  "%": "\\%",
  _: "\\_",
};

/** `text` is a number token, perhaps after a minus sign. */
export function numberLiteral(text: string, position: Position): Literal {
  if (/^-?\d{1,9}$/.test(text)) return literal(Number(text) | 0, INT);
  const digits = text.replace(/[a-z]{1,2}$/i, "");
  const suffix = text.slice(digits.length).toUpperCase();
  if (suffix === "D" || suffix === "F" || (suffix === "" && /e/i.test(digits))) {
    const [type, value] = suffix === "F" ? [FLOAT, Math.fround(Number(digits))] : [DOUBLE, Number(digits)];
    return Number.isFinite(value) ? literal(value, type) : outOfRange(text, type, position);
  }
  if (suffix === "BD" || digits.includes(".")) return decimalLiteral(digits, position);
  const decimal = decimalLiteral(digits, position);
  const integer = (type: SimpleType, bits: number): Literal | undefined => {
    const value = BigInt(digits);
    return BigInt.asIntN(bits, value) === value ? literal(bits === 64 ? value : Number(value), type) : undefined;
  };
  if (suffix === "") return integer(INT, 32) ?? integer(BIGINT, 64) ?? decimal;
  return integer(...INTEGERS[suffix]) ?? outOfRange(text, INTEGERS[suffix][0], position);
}

function decimalLiteral(text: string, position: Position): Literal {
  const [mantissa, exponent = "0"] = text.split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const digits = (whole + fraction).replace(/^-?0*/, "") || "0";
  const scale = fraction.length - Number(exponent);
  const zeros = Math.max(0, -scale);
  const precision = Math.max(digits.length + zeros, scale);
  checkPrecision(precision, position);
  const unscaled = BigInt(digits + "0".repeat(zeros));
  return literal(text.startsWith("-") ? -unscaled : unscaled, decimalType(precision, Math.max(0, scale)));
}

export function checkPrecision(precision: number, position: Position): void {
  if (precision <= MAX_PRECISION) return;
  const message = `Decimal precision ${precision} exceeds the maximum, ${MAX_PRECISION}.`;
  fail("DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", message, position);
}

function outOfRange(text: string, { kind }: SimpleType, position: Position): never {
  fail("INVALID_NUMERIC_LITERAL_RANGE", `The number ${abridged(text)} is outside the range of ${kind}.`, position);
}

export function binaryLiteral(hex: string, position: Position): Literal {
  if (/[^0-9a-f]/i.test(hex)) fail("INVALID_TYPED_LITERAL", `'${abridged(hex)}' is not hexadecimal.`, position);
  return literal(new Uint8Array(Buffer.from(hex.length % 2 === 0 ? hex : `0${hex}`, "hex")), BINARY);
}

/** One or more adjacent strings, joined. */
export function parseString(cursor: Cursor): string {
  if (cursor.peek().kind !== "string") cursor.unexpected("a string");
  let value = "";
  while (cursor.peek().kind === "string") value += unquote(cursor.next().text);
  return value;
}

function unquote(token: string): string {
  const quote = token[0];
  if (quote === "r" || quote === "R") return token.slice(2, -1);
  const special = /\\(u[0-9a-fA-F]{4}|U00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4}|[01][0-7]{2}|.)|''|""/gs;
  return token.slice(1, -1).replace(special, (match, code?: string) => {
    if (code === undefined) return match[0] === quote ? quote : match;
    if (code.length === 1) return ESCAPES[code] ?? code;
    return String.fromCodePoint(code.length === 3 ? Number.parseInt(code, 8) : Number.parseInt(code.slice(1), 16));
  });
}
