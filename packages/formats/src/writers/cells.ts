import {
  bytesAt,
  type DataType,
  expectKind,
  formatDate,
  formatDecimal,
  formatTimestamp,
  int128At,
  shortestFloat,
  type TextVector,
  UTC,
  type Vector,
  wordsOf,
} from "@tributary/agg-core";
import type { ByteWriter } from "./byte-writer.js";

/** Writes one row of the column that it was made for. */
export type WriteCell = (row: number) => void;

/** Writes the UTF-8, which may be malformed, in `data[start .. end]`. */
export type WriteString = (out: ByteWriter, data: Uint8Array, start: number, end: number) => void;

export function withNulls({ validity }: Vector, out: ByteWriter, spelling: string, write: WriteCell): WriteCell {
  if (validity === null) return write;
  return (row) => (validity[row] === 1 ? write(row) : out.ascii(spelling));
}

export function stringCells(vector: Vector, out: ByteWriter, write: WriteString): WriteCell {
  if (vector.kind === "dictionary") {
    const entry = stringCells(vector.dictionary, out, write);
    return (row) => entry(vector.codes[row]);
  }
  const { data, offsets } = expectKind(vector, "bytes");
  return (row) => write(out, data, offsets[row], offsets[row + 1]);
}

/**
 * The values that JSON and CSV spell alike: all but NULLs, strings and nested values. `quote` goes around those
 * that are not JSON's own numbers and booleans.
 */
export function scalarCells(type: DataType, vector: Vector, out: ByteWriter, quote: string): WriteCell {
  const quoted = (text: string): void => {
    out.ascii(quote);
    out.ascii(text);
    out.ascii(quote);
  };
  switch (vector.kind) {
    case "int32": {
      const { values } = vector;
      if (type.kind === "boolean") return (row) => out.ascii(values[row] === 1 ? "true" : "false");
      if (type.kind === "date") return (row) => quoted(formatDate(values[row]));
      return (row) => out.int32(values[row]);
    }
    case "float64": {
      const { values } = vector;
      const spell = type.kind === "float" ? floatText : doubleText;
      return (row) => (Number.isFinite(values[row]) ? out.ascii(spell(values[row])) : quoted(String(values[row])));
    }
    case "int64":
    case "int128": {
      const { values, kind } = vector;
      if (type.kind === "bigint") return bigintCells(values, out, quoted);
      if (type.kind === "decimal") {
        return (row) => quoted(formatDecimal(kind === "int64" ? values[row] : int128At(values, row), type.scale));
      }
      const zone = type.kind === "timestamp" ? "Z" : "";
      return (row) => quoted(timestampText(values[row]) + zone);
    }
    default:
      return (row) => quoted(Buffer.from(bytesAt(vector as TextVector, row)).toString("base64"));
  }
}

function bigintCells(values: BigInt64Array, out: ByteWriter, quoted: (text: string) => void): WriteCell {
  const words = wordsOf(values);
  return (row) => {
    const low = words[2 * row];
    const high = words[2 * row + 1];
    const rounded = high * 2 ** 32 + (low >>> 0);
    if (high === low >> 31) out.int32(low);
    else if (Number.isSafeInteger(rounded)) out.ascii(String(rounded));
    else quoted(String(values[row]));
  };
}

/** A whole number keeps its point, so that a reader that infers types still sees a double. */
function doubleText(value: number): string {
  if (!Number.isInteger(value) || Math.abs(value) >= 1e21) return String(value);
  return Object.is(value, -0) ? "-0.0" : `${value}.0`;
}

function floatText(value: number): string {
  return doubleText(shortestFloat(value));
}

function timestampText(micros: bigint): string {
  const [seconds, fraction] = formatTimestamp(micros, UTC).replace(" ", "T").split(".");
  return fraction === undefined ? seconds : `${seconds}.${fraction.padEnd(6, "0")}`;
}
