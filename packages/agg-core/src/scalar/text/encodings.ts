import { Buffer } from "node:buffer";
import { QueryError } from "../../errors.js";
import type { Context } from "../../plan/context.js";
import { call, type Expr, literal } from "../../plan/expr.js";
import { BIGINT, BINARY, INT, STRING } from "../../types.js";
import { declared, expectCommonType, expectTypes, valueFunction } from "../arguments.js";
import type { ScalarFunction } from "../function.js";
import { perValue } from "../kernels.js";
import { invalidParameter } from "../mismatch.js";
import { resolveComparison } from "../operators/comparison.js";

interface Charset {
  /** Each gives `undefined` for what the set cannot express. */
  encode(text: string): Uint8Array | undefined;
  decode(bytes: Uint8Array): string | undefined;
}

function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function singleBytes(outside: RegExp): Charset {
  const checked = (text: string): string | undefined => (outside.test(text) ? undefined : text);
  return {
    encode: (text) => (checked(text) === undefined ? undefined : Buffer.from(text, "latin1")),
    decode: (bytes) => checked(Buffer.from(bytes).toString("latin1")),
  };
}

const UTF_16BE: Charset = {
  encode: (text) => Buffer.from(text, "utf16le").swap16(),
  decode: (bytes) => decodeStrictly("utf-16be", bytes),
};

const UTF_32: Charset = {
  encode: (text) => Buffer.from(Uint32Array.from(text, (one) => one.codePointAt(0) as number).buffer).swap32(),
  decode(bytes) {
    if (bytes.length % 4 !== 0) return undefined;
    const buffer = Buffer.from(bytes);
    const codes = Array.from({ length: bytes.length / 4 }, (_, index) => buffer.readUInt32BE(4 * index));
    if (codes.some((code) => code > 0x10ffff)) return undefined;
    return codes.map((code, index) => (index === 0 && code === 0xfeff ? "" : String.fromCodePoint(code))).join("");
  },
};

const CHARSETS = new Map<string, Charset>([
  ["US-ASCII", singleBytes(/\P{ASCII}/u)],
  ["ISO-8859-1", singleBytes(/[\u0100-\uffff]/)],
  ["UTF-8", { encode: (text) => Buffer.from(text), decode: (bytes) => decodeStrictly("utf-8", bytes) }],
  [
    "UTF-16LE",
    { encode: (text) => Buffer.from(text, "utf16le"), decode: (bytes) => decodeStrictly("utf-16le", bytes) },
  ],
  ["UTF-16BE", UTF_16BE],
  [
    "UTF-16",
    {
      encode: (text) => UTF_16BE.encode(text && `\ufeff${text}`),
      decode: (bytes) =>
        decodeStrictly(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-16be", bytes)?.replace(/^\ufeff/, ""),
    },
  ],
  ["UTF-32", UTF_32],
]);

function recode<T>(name: string, charset: string, convert: (charset: Charset) => T | undefined): T {
  const known = CHARSETS.get(charset.toUpperCase());
  if (known === undefined) throw invalidParameter(name, `'${charset}' is none of ${[...CHARSETS.keys()].join(", ")}`);
  const result = convert(known);
  if (result !== undefined) return result;
  throw new QueryError("MALFORMED_CHARACTER_CODING", `\`${name}\` met a value that is not valid in ${charset}.`);
}

/** With more than two arguments, `decode` is a CASE in which NULL equals NULL. */
function resolveDecode(args: readonly Expr[], context: Context): Expr {
  if (args.length === 2) return call("decode", expectTypes("decode", args, [BINARY, STRING], context), STRING);
  const [value, ...rest] = args.length % 2 === 0 ? args : [...args, literal(null, STRING)];
  const isResult = (_: Expr, index: number): boolean => index % 2 === 1 || index === rest.length - 1;
  const results = expectCommonType("decode", rest.filter(isResult), context);
  const branches = rest.map((arg, index) =>
    isResult(arg, index) ? results[index >> 1] : resolveComparison("<=>", value, arg, context),
  );
  return call("case", branches, results[0].type);
}

function hex(value: bigint | string | Uint8Array): string {
  const digits =
    typeof value === "bigint" ? BigInt.asUintN(64, value).toString(16) : Buffer.from(value).toString("hex");
  return digits.toUpperCase();
}

function unhex(text: string): Uint8Array | null {
  return /^[\da-f]*$/i.test(text) ? Buffer.from(text.length % 2 === 0 ? text : `0${text}`, "hex") : null;
}

/** As Java's MIME decoder, which skips foreign characters. */
function unbase64(text: string): Uint8Array {
  const digits = text.replace(/[^A-Za-z\d+/=]/g, "");
  const [, body, padding] = /^([^=]*)(=*)$/.exec(digits) ?? [];
  const missing = body === undefined ? 3 : -body.length & 3;
  if (missing < 3 && (padding === "" || (missing > 0 && padding.length >= missing))) return Buffer.from(body, "base64");
  throw new QueryError("CONVERSION_INVALID_INPUT", "`unbase64` met a text that does not end as Base64 does.");
}

export const ENCODING_FUNCTIONS: readonly ScalarFunction[] = [
  valueFunction(
    declared("ascii(text)", "The code point of the first character, or 0.", "'A'", "65"),
    [STRING],
    INT,
    (text: string) => text.codePointAt(0) ?? 0,
  ),
  valueFunction(
    { ...declared("chr(code)", "The character whose code is `code % 256`.", "65", '"A"'), aliases: ["char"] },
    [BIGINT],
    STRING,
    (code: bigint) => (code < 0n ? "" : String.fromCharCode(Number(code & 0xffn))),
  ),
  valueFunction(
    declared("hex(value)", "An integer, or the bytes of a BINARY or a string, in hexadecimal.", "255", '"FF"'),
    [[BIGINT, BINARY, STRING]],
    STRING,
    hex,
  ),
  valueFunction(
    declared("unhex(text)", "The bytes of hexadecimal digits, or NULL.", "'61'", '"YQ=="'),
    [STRING],
    BINARY,
    unhex,
  ),
  valueFunction(
    declared("base64(bytes)", "The bytes in Base64, in lines of 76 characters.", "'a'", '"YQ=="'),
    [BINARY],
    STRING,
    (bytes: Uint8Array) =>
      Buffer.from(bytes)
        .toString("base64")
        .replace(/.{76}(?=.)/g, "$&\r\n"),
  ),
  valueFunction(
    declared("unbase64(text)", "The bytes of Base64 text.", "'YQ=='", '"YQ=="'),
    [STRING],
    BINARY,
    unbase64,
  ),
  valueFunction(
    declared(
      "encode(text, charset)",
      `The text's bytes in ${[...CHARSETS.keys()].join(", ")}.`,
      "'a', 'UTF-16LE'",
      '"YQA="',
    ),
    [STRING],
    BINARY,
    (text: string, charset: string) => recode("encode", charset, ({ encode }) => encode(text)),
  ),
  {
    name: "decode",
    arity: [2, Infinity],
    doc: {
      signature: "decode(bytes, charset), decode(x, search, result, ...[, default])",
      summary: "The reverse of `encode`. With more arguments, the result after the first search that equals `x`.",
      example: ["SELECT decode(2, 1, 'one', 2, 'two')", '"two"'],
    },
    resolve: resolveDecode,
    kernel: (resolved) =>
      perValue(resolved, (bytes: Uint8Array, charset: string) =>
        recode("decode", charset, ({ decode }) => decode(bytes)),
      ),
  },
];
