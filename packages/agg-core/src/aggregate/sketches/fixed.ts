import { QueryError } from "../../errors.js";
import type { Options } from "../../plan/expr.js";
import { writeBytes } from "../../scalar/kernels.js";
import { plainBytes } from "../../vector/take.js";
import {
  bytesAt,
  expectKind,
  isValid,
  type StructVector,
  structVector,
  type Vector,
  wordsOf,
} from "../../vector/vector.js";
import { lazy } from "../../wasm.js";
import { validityOf } from "../accumulators/columns.js";
import type { Accumulator, Groups } from "../contract.js";
import type { Family } from "../definition.js";
import { invalidState } from "../stored.js";

/** The largest filter or sketch. */
const MOST_SKETCH_BYTES = 32 << 20;
/** The most that one batch of groups may hold. The memory budget is checked only between batches. */
const MOST_HELD_BYTES = 512 << 20;

/** A filter or sketch whose size is settled when it is made. It is updated in its serialized form. */
export interface FixedSketch {
  readonly name: string;
  /** A sketch of nothing. There is none where stored states are merged, if the call alone gives its shape. */
  blank(options: Options): Uint8Array | undefined;
  /** A group without values has no sketch, rather than a blank one. */
  readonly nullWhenEmpty?: boolean;
  /** Prepares a batch. The result puts one of its rows, which is not NULL, into a sketch. */
  inserter(values: Vector): (sketch: DataView, row: number) => void;
  /** What is wrong with bytes from outside, if anything. */
  fault(sketch: DataView): string | undefined;
  /** Merges two sound sketches of one size, or gives false if they were made with different parameters. */
  combine(target: Uint8Array, source: Uint8Array): boolean;
}

class FixedSketches implements Accumulator {
  bytes = 0;
  private readonly sketches: (DataView | undefined)[] = [];

  constructor(
    private readonly kind: FixedSketch,
    private readonly blank: () => Uint8Array | undefined,
  ) {}

  update({ ids }: Groups, [values]: readonly Vector[]): void {
    const insert = this.kind.inserter(values);
    for (let row = 0; row < ids.length; row++) {
      if (isValid(values, row)) insert(this.sketches[ids[row]] ?? this.open(ids[row], this.blank() as Uint8Array), row);
    }
  }

  merge({ ids }: Groups, { fields }: StructVector): void {
    const sources = plainBytes(fields[0]);
    for (let row = 0; row < ids.length; row++) {
      if (!isValid(sources, row)) continue;
      const source = bytesAt(sources, row);
      const target = this.bytesOf(ids[row]);
      if (target === undefined) this.open(ids[row], source);
      else if (target.length !== source.length || !this.kind.combine(target, source)) {
        throw invalidState(`${this.kind.name} states of different sizes or parameters do not merge`);
      }
    }
  }

  states(count: number): StructVector {
    const blank = this.kind.nullWhenEmpty ? undefined : this.blank();
    const sketches = Array.from({ length: count }, (_, group) => this.bytesOf(group) ?? blank);
    this.checkHeld(sketches.reduce((sum, sketch) => sum + (sketch?.length ?? 0), 0));
    const present = Uint8Array.from(sketches, (sketch) => Number(sketch !== undefined));
    const field = writeBytes(count, validityOf(present, count), (group, out) =>
      out.bytes(sketches[group] as Uint8Array),
    );
    return structVector(count, [field]);
  }

  private bytesOf(group: number): Uint8Array | undefined {
    const sketch = this.sketches[group];
    return sketch && new Uint8Array(sketch.buffer);
  }

  private open(group: number, start: Uint8Array): DataView {
    this.bytes += start.length;
    this.checkHeld(this.bytes);
    const sketch = new DataView(new Uint8Array(start).buffer);
    this.sketches[group] = sketch;
    return sketch;
  }

  private checkHeld(bytes: number): void {
    if (bytes <= MOST_HELD_BYTES) return;
    const message = `The ${this.kind.name} states of one batch of groups pass ${MOST_HELD_BYTES >> 20} MiB.`;
    throw new QueryError("LIMIT_EXCEEDED", `${message} Ask for smaller ones, or for fewer groups.`);
  }
}

/** The state is one BINARY field. */
export function fixedSketchFamily(kind: FixedSketch): Family {
  return {
    name: kind.name,
    create: (_type, options) =>
      new FixedSketches(
        kind,
        lazy(() => kind.blank(options)),
      ),
    check: (stored) => stored.checkBytes(stored.type.fields[0].name, kind.fault),
  };
}

export function checkSketchSize(name: string, bytes: number): void {
  if (bytes <= MOST_SKETCH_BYTES) return;
  const message = `\`${name}\` would take ${bytes} bytes for each group. The limit is ${MOST_SKETCH_BYTES >> 20} MiB.`;
  throw new QueryError("LIMIT_EXCEEDED", message);
}

export function sameBytes(a: Uint8Array, b: Uint8Array, start: number, end: number): boolean {
  return Buffer.compare(a.subarray(start, end), b.subarray(start, end)) === 0;
}

export function orBytes(target: Uint8Array, source: Uint8Array, start: number): void {
  for (let at = start; at < source.length; at++) target[at] |= source[at];
}

/** The low and the high word of each integer. */
export function longWords(values: Vector): Int32Array {
  if (values.kind === "int64") return wordsOf(values.values);
  const ints = expectKind(values, "int32").values;
  const words = new Int32Array(2 * ints.length);
  for (let row = 0; row < ints.length; row++) {
    words[2 * row] = ints[row];
    words[2 * row + 1] = ints[row] >> 31;
  }
  return words;
}
