import type { RecordBatch } from "apache-arrow/ipc/metadata/message";
import type { DataType } from "../types.js";
import { asWords } from "../vector/buffers.js";
import { unpackBits } from "../vector/flags.js";
import { childTypes } from "../vector/values.js";
import {
  type Batch,
  bytesVector,
  type FixedVector,
  fixedVector,
  float64Vector,
  int32Vector,
  layoutOf,
  listVector,
  structVector,
  type Validity,
  type Vector,
} from "../vector/vector.js";
import { openMessage } from "./message.js";

/** Reads what `encodeBatch` wrote, as views of `bytes` wherever the layouts agree. It is not for users' files. */
export function decodeBatch(types: readonly DataType[], bytes: Uint8Array): Batch {
  const { message, body } = openMessage(bytes);
  if (!message.isRecordBatch()) throw new Error("Expected an Arrow record batch");
  const header = message.header();
  const reader = new BodyReader(header, body);
  return { length: header.length, columns: types.map((type) => reader.readColumn(type)) };
}

class BodyReader {
  private nextNode = 0;
  private nextBuffer = 0;

  constructor(
    private readonly header: RecordBatch,
    private readonly body: Uint8Array,
  ) {}

  readColumn(type: DataType): Vector {
    const { length, nullCount } = this.header.nodes[this.nextNode++];
    if (type.kind === "void") return int32Vector(new Int32Array(length), new Uint8Array(length));
    const bitmap = this.readBuffer();
    const validity = nullCount === 0 ? null : unpackBits(bitmap, length);
    const layout = layoutOf(type);
    switch (layout) {
      case "bytes":
        return bytesVector(asWords(this.readBuffer()), this.readBuffer(), validity);
      case "list":
        return listVector(asWords(this.readBuffer()), this.readColumn(childTypes(type)[0]), validity);
      case "struct":
        return structVector(
          length,
          childTypes(type).map((field) => this.readColumn(field)),
          validity,
        );
      default:
        return readValues(type, layout, this.readBuffer(), length, validity);
    }
  }

  private readBuffer(): Uint8Array {
    const { offset, length } = this.header.buffers[this.nextBuffer++];
    return this.body.subarray(offset, offset + length);
  }
}

function readValues(
  type: DataType,
  layout: FixedVector["kind"],
  bytes: Uint8Array,
  length: number,
  validity: Validity,
): FixedVector {
  const { buffer, byteOffset } = bytes;
  switch (type.kind) {
    case "boolean":
      return int32Vector(new Int32Array(unpackBits(bytes, length)), validity);
    case "tinyint":
      return int32Vector(new Int32Array(new Int8Array(buffer, byteOffset, length)), validity);
    case "smallint":
      return int32Vector(new Int32Array(new Int16Array(buffer, byteOffset, length)), validity);
    case "float":
      return float64Vector(new Float64Array(new Float32Array(buffer, byteOffset, length)), validity);
    case "decimal":
      return fixedVector(layout, layout === "int64" ? lowHalves(asWords(bytes)) : asWords(bytes), validity);
    default:
      return fixedVector(layout, asWords(bytes), validity);
  }
}

function lowHalves(wide: Int32Array): Int32Array {
  const words = new Int32Array(wide.length >> 1);
  for (let at = 0; at < words.length; at += 2) {
    words[at] = wide[2 * at];
    words[at + 1] = wide[2 * at + 1];
  }
  return words;
}
