import { BIGINT, DOUBLE, INT, STRING } from "../../types.js";
import { simpleFunction } from "../arguments.js";
import type { ScalarFunction } from "../function.js";
import { perValue } from "../kernels.js";
import { clampLong, type Rules, refuse, rulesOf, sessionRules, truncateToLong } from "../numbers.js";

/** The last factorial that fits a BIGINT. */
const MAX_FACTORIAL = 20;

function factorial(n: number): bigint {
  return n === 0 ? 1n : BigInt(n) * factorial(n - 1);
}

function widthBucket(x: number, from: number, to: number, buckets: bigint): bigint | null {
  const isUsable = buckets > 0n && clampLong(buckets + 1n) > buckets && Number.isFinite(from) && Number.isFinite(to);
  if (!isUsable || from === to || Number.isNaN(x)) return null;
  if (from < to ? x < from : x > from) return 0n;
  if (from < to ? x >= to : x <= to) return buckets + 1n;
  return truncateToLong((Number(buckets) * (x - from)) / (to - from)) + 1n;
}

const MAX_UNSIGNED = 2n ** 64n - 1n;

/** The number that the leading digits of `text` spell, up to 64 bits. */
function parseUnsigned(text: string, base: number, rules: Rules): bigint {
  let value = 0n;
  for (const character of text) {
    const digit = Number.parseInt(character, base);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(base) + BigInt(digit);
    if (value > MAX_UNSIGNED) return refuse(rules, "ARITHMETIC_OVERFLOW", () => "Overflow in conv().") ?? MAX_UNSIGNED;
  }
  return value;
}

function convertBase(untrimmed: string, from: number, to: number, rules: Rules): string | null {
  const text = untrimmed.replace(/^ +/, "");
  if (text === "" || [from, Math.abs(to)].some((base) => base < 2 || base > 36)) return null;
  const negative = text.startsWith("-");
  const size = parseUnsigned(text.slice(Number(negative)), from, rules);
  const signed = BigInt.asIntN(64, size);
  const spell = (value: bigint): string => BigInt.asUintN(64, value).toString(Math.abs(to)).toUpperCase();
  if (to > 0) return spell(!negative ? size : signed < 0n ? -1n : -size);
  return signed < 0n ? `-${spell(-signed)}` : `${negative ? "-" : ""}${spell(size)}`;
}

export const DISCRETE_FUNCTIONS: readonly ScalarFunction[] = [
  simpleFunction({
    name: "factorial",
    arity: [1, 1],
    doc: {
      signature: "factorial(n)",
      summary: "The product of 1 to `n`; NULL unless `n` is from 0 to 20.",
      example: ["SELECT factorial(5)", "120"],
    },
    parameters: [INT],
    returns: BIGINT,
    kernel: (call) => perValue(call, (n: number) => (n < 0 || n > MAX_FACTORIAL ? null : factorial(n))),
  }),
  simpleFunction({
    name: "width_bucket",
    arity: [4, 4],
    doc: {
      signature: "width_bucket(x, from, to, buckets)",
      summary:
        "Which of some equal buckets holds `x`, counted from 1; 0 before the first and `buckets + 1` past the last.",
      example: ["SELECT width_bucket(25, 0, 100, 10)", "3"],
    },
    parameters: [DOUBLE, DOUBLE, DOUBLE, BIGINT],
    returns: BIGINT,
    kernel: (call) => perValue(call, widthBucket),
  }),
  simpleFunction({
    name: "bin",
    arity: [1, 1],
    doc: { signature: "bin(n)", summary: "The binary digits of a BIGINT.", example: ["SELECT bin(13)", '"1101"'] },
    parameters: [BIGINT],
    returns: STRING,
    kernel: (call) => perValue(call, (n: bigint) => BigInt.asUintN(64, n).toString(2)),
  }),
  simpleFunction({
    name: "conv",
    arity: [3, 3],
    doc: {
      signature: "conv(digits, from, to)",
      summary: "Rewrites a 64-bit number from one base to another, 2 to 36. A negative `to` gives a signed result.",
      example: ["SELECT conv('ff', 16, 10)", '"255"'],
    },
    parameters: [STRING, INT],
    returns: STRING,
    options: (context) => ({ rules: sessionRules(context) }),
    kernel: (call) =>
      perValue(call, (text: string, from: number, to: number) => convertBase(text, from, to, rulesOf(call))),
  }),
];
