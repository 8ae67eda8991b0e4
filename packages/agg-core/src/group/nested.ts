import { checkOffset, grown } from "../vector/grow.js";
import {
  type BytesVector,
  bytesAt,
  bytesVector,
  isValid,
  type Vector,
  WORDS_PER_ROW,
  wordsOf,
} from "../vector/vector.js";

/** Normalized values of any type as byte strings, which are equal exactly when the values are. */
export function flattened(vector: Vector): BytesVector {
  const out = new WordWriter();
  const write = rowWriter(vector, out);
  const offsets = new Int32Array(vector.length + 1);
  for (let row = 0; row < vector.length; row++) {
    write(row);
    checkOffset(4 * out.length);
    offsets[row + 1] = 4 * out.length;
  }
  return bytesVector(offsets, new Uint8Array(out.words.buffer));
}

class WordWriter {
  words = new Int32Array(0);
  length = 0;

  word(word: number): void {
    this.words = grown(this.words, this.length + 1);
    this.words[this.length++] = word;
  }

  bytes(bytes: Uint8Array): void {
    this.word(bytes.length);
    const start = 4 * this.length;
    this.length += Math.ceil(bytes.length / 4);
    this.words = grown(this.words, this.length);
    new Uint8Array(this.words.buffer).set(bytes, start);
  }
}

type RowWriter = (row: number) => void;

function rowWriter(vector: Vector, out: WordWriter): RowWriter {
  const writeValue = valueWriter(vector, out);
  return (row) => {
    out.word(Number(isValid(vector, row)));
    if (isValid(vector, row)) writeValue(row);
  };
}

function valueWriter(vector: Vector, out: WordWriter): RowWriter {
  switch (vector.kind) {
    case "bytes":
    case "dictionary":
      return (row) => out.bytes(bytesAt(vector, row));
    case "struct": {
      const fields = vector.fields.map((field) => rowWriter(field, out));
      return (row) => {
        for (const write of fields) write(row);
      };
    }
    case "list": {
      const { offsets, items } = vector;
      const write = rowWriter(items, out);
      return (row) => {
        out.word(offsets[row + 1] - offsets[row]);
        for (let item = offsets[row]; item < offsets[row + 1]; item++) write(item);
      };
    }
    default: {
      const words = wordsOf(vector.values);
      const width = WORDS_PER_ROW[vector.kind];
      return (row) => {
        for (let at = row * width; at < (row + 1) * width; at++) out.word(words[at]);
      };
    }
  }
}
