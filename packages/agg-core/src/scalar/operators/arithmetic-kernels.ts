import { divideRounded, magnitude, powerOfTen, rescale } from "../../decimal/unscaled.js";
import type { Call } from "../../plan/expr.js";
import { type DecimalType, decimalType, isFloating, MAX_PRECISION } from "../../types.js";
import { type Float64Vector, float64Vector } from "../../vector/vector.js";
import type { Kernel } from "../function.js";
import { allValid, perValue } from "../kernels.js";
import { checkedDecimal, checkedInteger, integerBits, refuse, rulesOf, scaleOf } from "../numbers.js";
import { Operation, settleRows, wordKernel } from "../words.js";

export function arithmeticKernel(operation: Operation, call: Call): Kernel {
  const { type } = call.args[0];
  if (isFloating(type)) return floatingKernel(operation, call);
  return type.kind === "decimal" ? decimalKernel(operation, call) : integerKernel(operation, call);
}

function isRemainder(operation: Operation): boolean {
  return operation === Operation.Remainder || operation === Operation.PositiveRemainder;
}

function divides(operation: Operation): boolean {
  return operation === Operation.Divide || isRemainder(operation);
}

function byZero(operation: Operation, call: Call): null {
  return isRemainder(operation)
    ? refuse(rulesOf(call), "REMAINDER_BY_ZERO", () => "Remainder by zero. `try_mod` gives NULL instead.")
    : refuse(rulesOf(call), "DIVIDE_BY_ZERO", () => "Division by zero. `try_divide` gives NULL instead.");
}

/** Division truncates. `wrap` narrows the sum inside pmod, which Java lets overflow. */
function applyExactly(operation: Operation, a: bigint, b: bigint, wrap = (sum: bigint): bigint => sum): bigint {
  switch (operation) {
    case Operation.Negate:
      return -a;
    case Operation.Abs:
      return magnitude(a);
    case Operation.Add:
      return a + b;
    case Operation.Subtract:
      return a - b;
    case Operation.Multiply:
      return a * b;
    case Operation.Divide:
      return a / b;
    default:
      return operation === Operation.PositiveRemainder && a % b < 0n ? wrap((a % b) + b) % b : a % b;
  }
}

function integerKernel(operation: Operation, call: Call): Kernel {
  const rules = rulesOf(call);
  const bits = integerBits(call.type);
  const code = bits < 32 && call.args.length === 2 ? "BINARY_ARITHMETIC_OVERFLOW" : "ARITHMETIC_OVERFLOW";
  const wrap = (sum: bigint): bigint => BigInt.asIntN(Math.max(bits, 32), sum);
  return wordKernel(
    call,
    (loops) => loops.integers(operation, bits, rules !== "legacy"),
    (a: number | bigint, b: number | bigint = 0) => {
      if (divides(operation) && BigInt(b) === 0n) return byZero(operation, call);
      return checkedInteger(applyExactly(operation, BigInt(a), BigInt(b), wrap), call.type, rules, code);
    },
  );
}

function floatingKernel(operation: Operation, call: Call): Kernel {
  const single = call.type.kind === "float";
  const zeroDivisor = (): null => byZero(operation, call);
  if (!isRemainder(operation)) return wordKernel(call, (loops) => loops.doubles(operation, single), zeroDivisor);
  return (args, length) => {
    const [a, b] = (args as Float64Vector[]).map((arg) => arg.values);
    const values = new Float64Array(length);
    const zeros: number[] = [];
    for (let row = 0; row < length; row++) {
      const rest = a[row] % b[row];
      const lifted = operation === Operation.PositiveRemainder && rest < 0;
      values[row] = lifted ? (single ? Math.fround(rest + b[row]) : rest + b[row]) % b[row] : rest;
      if (b[row] === 0) zeros.push(row);
    }
    return settleRows(call, args, float64Vector(values, allValid(args)), Int32Array.from(zeros), zeroDivisor);
  };
}

/** The zeros to append to the unscaled operands, and the scale of what the operation then gives. */
function alignment(operation: Operation, call: Call): [leftZeros: number, rightZeros: number, scale: number] {
  const [left, right = left] = call.args.map((arg) => scaleOf(arg.type));
  if (operation === Operation.Multiply) return [0, 0, left + right];
  if (operation === Operation.Divide) {
    const zeros = scaleOf(call.type) + right - left;
    return [Math.max(zeros, 0), Math.max(-zeros, 0), scaleOf(call.type)];
  }
  const scale = Math.max(left, right);
  return [scale - left, scale - right, scale];
}

function decimalKernel(operation: Operation, call: Call): Kernel {
  const type = call.type as DecimalType;
  const integral = call.type.kind === "bigint";
  const [leftZeros, rightZeros, scale] = alignment(operation, call);
  const exact = (left: bigint, right = 0n): bigint | null => {
    if (divides(operation) && right === 0n) return byZero(operation, call);
    const [a, b] = [left * powerOfTen(leftZeros), right * powerOfTen(rightZeros)];
    if (integral) {
      const quotient = checkedDecimal(a / b, decimalType(MAX_PRECISION, 0), rulesOf(call));
      return quotient && BigInt.asIntN(64, quotient);
    }
    const result = operation === Operation.Divide ? divideRounded(a, b) : applyExactly(operation, a, b);
    return checkedDecimal(rescale(result, scale, type.scale), type, rulesOf(call));
  };
  if (integral || isRemainder(operation)) return perValue<[bigint, bigint]>(call, exact);
  const drop = scale - type.scale;
  return wordKernel(call, (loops) => loops.decimals(operation, leftZeros, rightZeros, drop, type.precision), exact);
}
