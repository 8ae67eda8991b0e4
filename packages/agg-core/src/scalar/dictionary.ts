import { QueryError } from "../errors.js";
import type { ColumnRef } from "../plan/expr.js";
import type { DataType } from "../types.js";
import { concat } from "../vector/builder.js";
import { take } from "../vector/take.js";
import { vectorOf } from "../vector/values.js";
import {
  type BytesVector,
  type DictionaryVector,
  dictionaryVector,
  type Validity,
  type Vector,
  withValidity,
} from "../vector/vector.js";
import type { Evaluator } from "./function.js";

/** An expression's value for each entry of a dictionary, and then for NULL. */
interface Answers {
  readonly values: Vector;
  readonly validity: Validity;
  /** Whether NULL, and only NULL, gives NULL. */
  readonly keepsNulls: boolean;
}

/** What is known of one dictionary. */
interface Memo {
  rowsSeen: number;
  /** `null` when some entry fails, which may be one that no row uses. */
  answers?: Answers | null;
}

/**
 * Speeds up `evaluate`, which reads no column but `input` and gives a `type`. Once a dictionary has served as many rows
 * as it has entries, the entries are evaluated, and rows only look their answers up.
 */
export function oncePerEntry(input: ColumnRef, type: DataType, evaluate: Evaluator): Evaluator {
  const memos = new WeakMap<BytesVector, Memo>();

  function answersFor(dictionary: BytesVector): Answers | null {
    const columns: Vector[] = [];
    columns[input.index] = concat(input.type, [dictionary, vectorOf(input.type, [null])]);
    try {
      const answers = concat(type, [evaluate({ length: dictionary.length + 1, columns })]);
      const { validity } = answers;
      return { values: withValidity(answers, null), validity, keepsNulls: validity?.indexOf(0) === dictionary.length };
    } catch (error) {
      if (error instanceof QueryError) return null;
      throw error;
    }
  }

  return (batch) => {
    const vector = batch.columns[input.index];
    if (vector.kind !== "dictionary") return evaluate(batch);
    const memo = memos.get(vector.dictionary) ?? { rowsSeen: 0 };
    memos.set(vector.dictionary, memo);
    memo.rowsSeen += batch.length;
    if (memo.answers === undefined && memo.rowsSeen > vector.dictionary.length) {
      memo.answers = answersFor(vector.dictionary);
    }
    return memo.answers ? lookUp(memo.answers, vector) : evaluate(batch);
  };
}

function lookUp({ values, validity, keepsNulls }: Answers, vector: DictionaryVector): Vector {
  const rows = keepsNulls ? vector.codes : answerRows(vector);
  const result = values.kind === "bytes" ? dictionaryVector(rows, values) : take(values, rows);
  if (validity === null) return result;
  if (keepsNulls) return withValidity(result, vector.validity);
  const valid = new Uint8Array(rows.length);
  for (let row = 0; row < rows.length; row++) valid[row] = validity[rows[row]];
  return withValidity(result, valid);
}

function answerRows({ codes, validity, dictionary }: DictionaryVector): Int32Array {
  if (validity === null) return codes;
  const rows = new Int32Array(codes.length);
  for (let row = 0; row < rows.length; row++) rows[row] = validity[row] === 1 ? codes[row] : dictionary.length;
  return rows;
}
