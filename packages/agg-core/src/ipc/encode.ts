import { BufferRegion, FieldNode, Message, RecordBatch } from "apache-arrow/ipc/metadata/message";
import type { DataType } from "../types.js";
import { countFlags, packBits } from "../vector/flags.js";
import { plainBytes, slice } from "../vector/take.js";
import { childTypes } from "../vector/values.js";
import { type Batch, type FixedVector, type Vector, wordsOf } from "../vector/vector.js";
import { frameMessage, padded } from "./message.js";

const EMPTY = new Uint8Array(0);

/** A copy of the batch as one encapsulated Arrow IPC record batch message, which fills its own buffer. */
export function encodeBatch(types: readonly DataType[], batch: Batch): Uint8Array {
  const layout = new BodyLayout();
  for (const [index, type] of types.entries()) layout.addColumn(type, batch.columns[index]);
  const header = new RecordBatch(batch.length, layout.nodes, layout.regions, null);
  const { bytes, body } = frameMessage(Message.from(header, layout.size));
  for (const [index, buffer] of layout.buffers.entries()) {
    const { offset, length } = layout.regions[index];
    body.set(buffer, offset);
    for (let at = offset + length; at % 8 !== 0; at++) body[at] = 0;
  }
  return bytes;
}

class BodyLayout {
  readonly nodes: FieldNode[] = [];
  readonly regions: BufferRegion[] = [];
  readonly buffers: Uint8Array[] = [];
  size = 0;

  addColumn(type: DataType, vector: Vector): void {
    const { length, validity } = vector;
    if (type.kind === "void") {
      this.nodes.push(new FieldNode(length, length));
      return;
    }
    const nulls = validity === null ? 0 : length - countFlags(validity);
    this.nodes.push(new FieldNode(length, nulls));
    this.addBuffer(validity === null || nulls === 0 ? EMPTY : packBits(validity));
    switch (vector.kind) {
      case "bytes":
      case "dictionary": {
        const { offsets, data } = plainBytes(vector);
        this.addBuffer(fromZero(offsets));
        this.addBuffer(data.subarray(offsets[0], offsets[length]));
        break;
      }
      case "list":
        this.addBuffer(fromZero(vector.offsets));
        this.addColumn(childTypes(type)[0], slice(vector.items, vector.offsets[0], vector.offsets[length]));
        break;
      case "struct":
        for (const [index, field] of childTypes(type).entries()) this.addColumn(field, vector.fields[index]);
        break;
      default:
        this.addBuffer(arrowValues(type, vector));
    }
  }

  private addBuffer({ buffer, byteOffset, byteLength }: ArrayBufferView): void {
    this.buffers.push(new Uint8Array(buffer, byteOffset, byteLength));
    this.regions.push(new BufferRegion(this.size, byteLength));
    this.size += padded(byteLength);
  }
}

function fromZero(offsets: Int32Array): Int32Array {
  const first = offsets[0];
  if (first === 0) return offsets;
  const shifted = new Int32Array(offsets.length);
  for (let row = 0; row < shifted.length; row++) shifted[row] = offsets[row] - first;
  return shifted;
}

/** The values in Arrow's width for the type, where that is not the vector's. */
function arrowValues(type: DataType, vector: FixedVector): ArrayBufferView {
  if (vector.kind === "float64" && type.kind === "float") return new Float32Array(vector.values);
  if (vector.kind === "int64" && type.kind === "decimal") return signExtended(wordsOf(vector.values));
  if (vector.kind !== "int32") return vector.values;
  if (type.kind === "boolean") return packBits(new Uint8Array(vector.values).map((flag) => flag & 1));
  if (type.kind === "tinyint") return new Int8Array(vector.values);
  return type.kind === "smallint" ? new Int16Array(vector.values) : vector.values;
}

function signExtended(words: Int32Array): Int32Array {
  const wide = new Int32Array(words.length * 2);
  for (let at = 0; at < words.length; at += 2) {
    wide[2 * at] = words[at];
    wide[2 * at + 1] = words[at + 1];
    wide[2 * at + 2] = wide[2 * at + 3] = words[at + 1] >> 31;
  }
  return wide;
}
