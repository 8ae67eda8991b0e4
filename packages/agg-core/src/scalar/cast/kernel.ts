import { timeZone } from "../../datetime/zone.js";
import type { Call } from "../../plan/expr.js";
import { type DataType, isFloating, isIntegral, isNumeric, sameType } from "../../types.js";
import { plainBytes } from "../../vector/take.js";
import { childTypes, repeated, valueAt } from "../../vector/values.js";
import { type FixedVector, fixedVector, layoutOf, WORDS_PER_ROW, wordsOf } from "../../vector/vector.js";
import { isDatetime, isNested } from "../coercion.js";
import { datetimeCastKernel, dayOf, joinInstants, zoneOf } from "../dates/instants.js";
import type { Kernel } from "../function.js";
import { perValue, writeBytes, writeInts } from "../kernels.js";
import { EXACT_POWERS_OF_TEN, integerBits, rulesOf, scaleOf } from "../numbers.js";
import { type Loops, Operation, settleRows, wordKernel } from "../words.js";
import { converterOf } from "./convert.js";
import { parsePlainNumber, parsePlainTime } from "./parse.js";

export function castKernel(call: Call): Kernel {
  const from = call.args[0].type;
  const to = call.type;
  if (from.kind === "void") return (_args, length) => repeated(to, null, length);
  if (keepsBits(from, to)) return ([vector]) => vector;
  const convert = converterOf(call);
  const loop = wordLoop(call);
  if (loop !== undefined) return wordKernel(call, loop, convert);
  if (isDatetime(from) && isDatetime(to)) return datetimeCastKernel(call);
  if (from.kind === "string" && (isIntegral(to) || to.kind === "double")) return parseKernel(call);
  if (from.kind === "string" && isDatetime(to)) return parseTimeKernel(call);
  if (to.kind !== "string") return perValue(call, convert);
  return ([vector], length) =>
    writeBytes(length, vector.validity, (row, out) => out.text(convert(valueAt(from, vector, row)) as string));
}

/** Whether the cast is cheap and takes every value. */
export function isHarmlessCast(call: Call): boolean {
  const from = call.args[0].type;
  if (keepsBits(from, call.type)) return true;
  if (wordLoop(call) === undefined) return false;
  return rulesOf(call) !== "ansi" || isFloating(call.type) || (isIntegral(from) && call.type.kind === "bigint");
}

/** Whether a vector of one type is also the cast's result. */
function keepsBits(from: DataType, to: DataType): boolean {
  if (sameType(from, to)) return true;
  if (layoutOf(from) !== layoutOf(to)) return false;
  if (isNested(from)) {
    const targets = childTypes(to);
    return childTypes(from).every((child, index) => keepsBits(child, targets[index]));
  }
  if (from.kind === "decimal" && to.kind === "decimal")
    return from.scale === to.scale && from.precision <= to.precision;
  if (isIntegral(to)) return from.kind === "boolean" || (isIntegral(from) && integerBits(from) <= integerBits(to));
  return layoutOf(to) === "bytes" || to.kind === "double";
}

function wordLoop(call: Call): ((loops: Loops) => void) | undefined {
  const from = call.args[0].type;
  const to = call.type;
  if (to.kind === "date" && layoutOf(from) === "int64") {
    const offset = from.kind === "timestamp" ? timeZone(call.options.timeZone as string).fixedOffset : 0;
    return offset === undefined ? undefined : (loops) => loops.microsToDays(offset);
  }
  if (isFloating(from)) {
    if (to.kind === "float") return (loops) => loops.doubles(Operation.Copy, true);
    return isIntegral(to) ? (loops) => loops.doublesToIntegers(Operation.Copy, integerBits(to)) : undefined;
  }
  if (!isNumeric(from) && from.kind !== "boolean") return undefined;
  const scale = scaleOf(from);
  if (to.kind === "double" && scale < EXACT_POWERS_OF_TEN.length) {
    return (loops) => loops.toDoubles(EXACT_POWERS_OF_TEN[scale]);
  }
  if (to.kind === "decimal") {
    const [zeros, drop] = [Math.max(to.scale - scale, 0), Math.max(scale - to.scale, 0)];
    return (loops) => loops.decimals(Operation.Copy, zeros, 0, drop, to.precision);
  }
  if (!isIntegral(to) || from.kind === "decimal") return undefined;
  return (loops) => loops.integers(Operation.Copy, integerBits(to), rulesOf(call) !== "legacy");
}

/** STRING to an integer or a DOUBLE. */
function parseKernel(call: Call): Kernel {
  const convert = converterOf(call);
  const kind = layoutOf(call.type) as FixedVector["kind"];
  const limit = 2 ** (kind === "float64" ? 63 : integerBits(call.type) - 1);
  return (args, length) => {
    const { offsets, data, validity } = plainBytes(args[0]);
    const result = fixedVector(kind, new Int32Array(length * WORDS_PER_ROW[kind]), validity);
    const words = wordsOf(result.values);
    const open: number[] = [];
    for (let row = 0; row < length; row++) {
      const value = parsePlainNumber(data, offsets[row], offsets[row + 1], result.kind === "float64");
      if (!(Math.abs(value) < limit)) open.push(row);
      else if (result.kind === "float64") result.values[row] = value;
      else if (result.kind === "int32") words[row] = value;
      else {
        words[2 * row] = value;
        words[2 * row + 1] = Math.floor(value / 2 ** 32);
      }
    }
    return settleRows(call, args, result, Int32Array.from(open), convert);
  };
}

/** STRING to a DATE or a timestamp. */
function parseTimeKernel(call: Call): Kernel {
  const convert = converterOf(call);
  const zone = zoneOf(call, call.type);
  return (args, length) => {
    const { offsets, data, validity } = plainBytes(args[0]);
    const seconds = new Float64Array(length);
    const open: number[] = [];
    for (let row = 0; row < length; row++) {
      const local = parsePlainTime(data, offsets[row], offsets[row + 1]);
      if (Number.isNaN(local)) open.push(row);
      else seconds[row] = local - zone.offsetOfLocal(local);
    }
    const result =
      call.type.kind === "date"
        ? writeInts(length, validity, (row) => dayOf(seconds[row]))
        : joinInstants({ seconds, fractions: new Int32Array(length) }, validity);
    return settleRows(call, args, result, Int32Array.from(open), convert);
  };
}
