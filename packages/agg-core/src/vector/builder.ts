import { type DataType, itemType } from "../types.js";
import { checkOffset, grown } from "./grow.js";
import { plainBytes, slice } from "./take.js";
import {
  bytesVector,
  expectKind,
  type FixedVector,
  fixedVector,
  layoutOf,
  listVector,
  structVector,
  type Validity,
  type Vector,
  WORDS_PER_ROW,
  wordsOf,
} from "./vector.js";

/** A column that grows by copies of whole vectors. */
export abstract class VectorBuilder {
  length = 0;
  private validity: Validity = null;

  append(vector: Vector): void {
    const end = this.length + vector.length;
    if (vector.validity !== null) {
      this.validity = grown(this.validity ?? new Uint8Array(this.length).fill(1), end);
      this.validity.set(vector.validity, this.length);
    } else if (this.validity !== null) {
      this.validity = grown(this.validity, end).fill(1, this.length, end);
    }
    this.appendValues(vector);
    this.length = end;
  }

  /** The rows so far, without a copy. Later appends leave the result as it is. */
  view(): Vector {
    return this.viewValues(this.validity?.subarray(0, this.length) ?? null);
  }

  /** The memory held. */
  abstract get bytes(): number;
  protected abstract appendValues(vector: Vector): void;
  protected abstract viewValues(validity: Validity): Vector;
}

export function createBuilder(type: DataType): VectorBuilder {
  if (type.kind === "struct") return new StructBuilder(type.fields.map((field) => createBuilder(field.type)));
  if (type.kind === "array" || type.kind === "map") return new ListBuilder(createBuilder(itemType(type)));
  const layout = layoutOf(type);
  return layout === "bytes" ? new BytesBuilder() : new FixedBuilder(layout as FixedVector["kind"]);
}

/** The vectors end to end, in new buffers. */
export function concat(type: DataType, vectors: readonly Vector[]): Vector {
  const builder = createBuilder(type);
  if (builder instanceof FixedBuilder) builder.reserve(vectors.reduce((rows, { length }) => rows + length, 0));
  for (const vector of vectors) builder.append(vector);
  return builder.view();
}

class FixedBuilder extends VectorBuilder {
  private words = new Int32Array(0);

  constructor(private readonly kind: FixedVector["kind"]) {
    super();
  }

  get bytes(): number {
    return this.words.byteLength;
  }

  reserve(rows: number): void {
    this.words = grown(this.words, rows * WORDS_PER_ROW[this.kind]);
  }

  protected appendValues(vector: Vector): void {
    this.reserve(this.length + vector.length);
    this.words.set(wordsOf(expectKind(vector, this.kind).values), this.length * WORDS_PER_ROW[this.kind]);
  }

  protected viewValues(validity: Validity): Vector {
    return fixedVector(this.kind, this.words.subarray(0, this.length * WORDS_PER_ROW[this.kind]), validity);
  }
}

abstract class OffsetsBuilder extends VectorBuilder {
  protected offsets = new Int32Array(1);

  protected appendOffsets(source: Int32Array): void {
    const start = this.length;
    const shift = this.offsets[start] - source[0];
    checkOffset(source[source.length - 1] + shift);
    const offsets = grown(this.offsets, start + source.length);
    for (let row = 1; row < source.length; row++) offsets[start + row] = source[row] + shift;
    this.offsets = offsets;
  }
}

class BytesBuilder extends OffsetsBuilder {
  private data = new Uint8Array(0);

  get bytes(): number {
    return this.offsets.byteLength + this.data.length;
  }

  protected appendValues(vector: Vector): void {
    const { offsets, data, length } = plainBytes(vector);
    this.appendOffsets(offsets);
    this.data = grown(this.data, this.offsets[this.length + length]);
    this.data.set(data.subarray(offsets[0], offsets[length]), this.offsets[this.length]);
  }

  protected viewValues(validity: Validity): Vector {
    return bytesVector(this.offsets.subarray(0, this.length + 1), this.data, validity);
  }
}

class ListBuilder extends OffsetsBuilder {
  constructor(private readonly items: VectorBuilder) {
    super();
  }

  get bytes(): number {
    return this.offsets.byteLength + this.items.bytes;
  }

  protected appendValues(vector: Vector): void {
    const { offsets, items, length } = expectKind(vector, "list");
    this.appendOffsets(offsets);
    this.items.append(slice(items, offsets[0], offsets[length]));
  }

  protected viewValues(validity: Validity): Vector {
    return listVector(this.offsets.subarray(0, this.length + 1), this.items.view(), validity);
  }
}

class StructBuilder extends VectorBuilder {
  constructor(private readonly fields: readonly VectorBuilder[]) {
    super();
  }

  get bytes(): number {
    return this.fields.reduce((sum, field) => sum + field.bytes, 0);
  }

  protected appendValues(vector: Vector): void {
    for (const [index, field] of expectKind(vector, "struct").fields.entries()) this.fields[index].append(field);
  }

  protected viewValues(validity: Validity): Vector {
    return structVector(
      this.length,
      this.fields.map((field) => field.view()),
      validity,
    );
  }
}
