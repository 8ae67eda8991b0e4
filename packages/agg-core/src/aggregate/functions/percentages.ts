import type { Options } from "../../plan/expr.js";
import { arrayType, type DataType, DOUBLE } from "../../types.js";
import { listVector, type Vector, withValidity } from "../../vector/vector.js";
import { validityOf } from "../accumulators/columns.js";
import type { Arguments } from "../arguments.js";

// What the exact and the approximate percentiles share: a p or an array of them, and an answer of the same shape.

/** The last step for the second argument, with answers of the type `answer`. No percentages make every answer NULL. */
export function readPercentages(
  args: Arguments,
  answer: DataType,
  tolerant = false,
): { type: DataType; options: Options } {
  const isArray = args.all[1].type.kind === "array";
  const given = args.constant(args.typed(1, isArray ? arrayType(DOUBLE) : DOUBLE), "percentage");
  const percentages = [given].flat() as (number | null)[];
  const wrong = percentages.find((p) => p === null || !(p >= 0 && p <= 1));
  if (wrong !== undefined && !tolerant) throw args.mismatch(`the percentage must be between 0 and 1, but is ${wrong}`);
  const options = { percentages: JSON.stringify(wrong === undefined ? percentages : []) };
  return { type: isArray ? arrayType(answer) : answer, options };
}

/** `answers` has an equal number of items for each row, at least one. A row that is not `present` is NULL. */
export function shapeAnswers(type: DataType, answers: Vector, present: Uint8Array): Vector {
  const validity = validityOf(present, present.length);
  if (type.kind !== "array") return withValidity(answers, validity);
  const width = answers.length / present.length;
  const offsets = Int32Array.from({ length: present.length + 1 }, (_, row) => row * width);
  return listVector(offsets, answers, validity);
}
