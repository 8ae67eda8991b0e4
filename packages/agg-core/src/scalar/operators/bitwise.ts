import { QueryError } from "../../errors.js";
import type { Declaration } from "../../plan/declaration.js";
import { call, literal } from "../../plan/expr.js";
import { BIGINT, BOOLEAN, INT, isIntegral, TINYINT } from "../../types.js";
import { expectType, expectTypes, simpleFunction } from "../arguments.js";
import { castTo } from "../cast/resolve.js";
import { commonType } from "../coercion.js";
import type { ScalarFunction } from "../function.js";
import { perValue } from "../kernels.js";
import { integerBits, wrapInteger } from "../numbers.js";
import { Operation, wordKernel } from "../words.js";
import { infix, infixOrCall, wrongOperands } from "./operands.js";

function bitwise(symbol: string, operation: Operation, where: string, result: string): ScalarFunction {
  return {
    name: symbol,
    arity: [2, 2],
    doc: {
      signature: `a ${symbol} b`,
      summary: `The bits that are set in ${where} of two integers.`,
      example: [`SELECT 6 ${symbol} 3`, result],
    },
    resolve(args, context) {
      const common = commonType([args[0].type, args[1].type], context);
      const type = common?.kind === "void" ? INT : common;
      if (type === undefined || !isIntegral(type)) throw wrongOperands(symbol, args);
      return call(symbol, expectTypes(symbol, args, [type], context), type);
    },
    kernel: (resolved) => wordKernel(resolved, (loops) => loops.bitwise(operation)),
    isHarmless: () => true,
    display: infix(symbol),
  };
}

function shift(name: string, symbol: string, operation: Operation, doc: Declaration["doc"]): ScalarFunction {
  return {
    name,
    aliases: [symbol],
    arity: [2, 2],
    doc,
    resolve(args, context) {
      const [value, bits] = expectTypes(name, args, [[INT, BIGINT], INT], context);
      return call(name, [value, castTo(bits, value.type, context)], value.type);
    },
    kernel: (resolved) => wordKernel(resolved, (loops) => loops.integers(operation, integerBits(resolved.type), false)),
    isHarmless: () => true,
    display: infixOrCall(symbol),
  };
}

export const BITWISE_FUNCTIONS: readonly ScalarFunction[] = [
  bitwise("&", Operation.And, "both", "2"),
  bitwise("|", Operation.Or, "either", "7"),
  bitwise("^", Operation.Xor, "just one", "5"),
  {
    name: "~",
    arity: [1, 1],
    doc: { signature: "~x", summary: "The integer with every bit flipped.", example: ["SELECT ~5", "-6"] },
    resolve(args, context) {
      const value = expectType("~", args, 0, "integral", context);
      return call("^", [value, literal(wrapInteger(-1n, value.type), value.type)], value.type);
    },
    display: (_name, [value]) => `~${value}`,
  },
  shift("shiftleft", "<<", Operation.ShiftLeft, {
    signature: "shiftleft(x, bits)",
    summary: "Shifts an INT or a BIGINT to the left.",
    example: ["SELECT shiftleft(3, 2)", "12"],
  }),
  shift("shiftright", ">>", Operation.ShiftRight, {
    signature: "shiftright(x, bits)",
    summary: "Shifts to the right and keeps the sign.",
    example: ["SELECT shiftright(-8, 1)", "-4"],
  }),
  shift("shiftrightunsigned", ">>>", Operation.ShiftRightUnsigned, {
    signature: "shiftrightunsigned(x, bits)",
    summary: "Shifts to the right and fills with zeros.",
    example: ["SELECT shiftrightunsigned(-8, 28)", "15"],
  }),
  simpleFunction({
    name: "bit_count",
    arity: [1, 1],
    doc: {
      signature: "bit_count(x)",
      summary: "How many bits are set in the integer, taken as a BIGINT.",
      example: ["SELECT bit_count(7)", "3"],
    },
    parameters: [["integral", BOOLEAN]],
    returns: INT,
    kernel: (resolved) =>
      perValue(resolved, (x: number | bigint) => BigInt.asUintN(64, BigInt(x)).toString(2).replaceAll("0", "").length),
  }),
  simpleFunction({
    name: "bit_get",
    aliases: ["getbit"],
    arity: [2, 2],
    doc: {
      signature: "bit_get(x, position)",
      summary: "One bit of an integer. The lowest has position 0.",
      example: ["SELECT bit_get(4, 2)", "1"],
    },
    parameters: ["integral", INT],
    returns: TINYINT,
    kernel: (resolved) =>
      perValue(resolved, (x: number | bigint, position: number) => {
        const bits = integerBits(resolved.args[0].type);
        if (position >= 0 && position < bits) return Number((BigInt(x) >> BigInt(position)) & 1n);
        throw new QueryError(
          "INVALID_PARAMETER_VALUE",
          `\`bit_get\` takes a position in [0, ${bits}), not ${position}.`,
        );
      }),
  }),
];
