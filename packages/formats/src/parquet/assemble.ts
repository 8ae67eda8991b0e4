// Rebuilds lists and structs from the levels of their leaves (Melnik et al., "Dremel", 2010).
import { listVector, structVector, type Validity, type Vector } from "@tributary/agg-core";
import { corrupt } from "../codecs/faults.js";
import type { LeafReader } from "./leaf-reader.js";
import type { Group, Shape } from "./schema.js";

/** The batch that `readers`, by their leaves' indexes, have just read. It must have `length` slots. */
export function assemble(shape: Shape, readers: ReadonlyMap<number, LeafReader>, length: number): Vector {
  const reader = firstReader(shape, readers);
  const vector = shape.kind === "leaf" ? reader.vector() : assembleGroup(shape, reader, readers, length);
  if (vector.length !== length) throw mismatch();
  return vector;
}

function firstReader(shape: Shape, readers: ReadonlyMap<number, LeafReader>): LeafReader {
  return shape.kind === "leaf" ? (readers.get(shape.index) as LeafReader) : firstReader(shape.children[0], readers);
}

function assembleGroup(
  group: Group,
  first: LeafReader,
  readers: ReadonlyMap<number, LeafReader>,
  length: number,
): Vector {
  const validity = validityOf(group, first, length);
  if (group.kind === "struct") {
    const fields = group.children.map((child) => assemble(child, readers, length));
    return structVector(length, fields, validity);
  }
  const offsets = offsetsOf(group, first, length);
  const items = assemble(group.children[0], readers, offsets[length]);
  if (group.type.kind === "map" && items.kind === "struct" && items.fields[0].validity !== null) {
    throw corrupt("a map has a NULL key");
  }
  return listVector(offsets, items, validity);
}

function validityOf({ defined, slot, depth }: Group, reader: LeafReader, length: number): Validity {
  if (defined === slot) return null;
  const definitions = reader.definitionLevels();
  const repetitions = reader.repetitionLevels();
  const validity = new Uint8Array(length);
  let slots = 0;
  for (let entry = 0; entry < definitions.length; entry++) {
    if (definitions[entry] < slot || (repetitions !== undefined && repetitions[entry] > depth)) continue;
    validity[slots++] = definitions[entry] >= defined ? 1 : 0;
  }
  if (slots !== length) throw mismatch();
  return validity.includes(0) ? validity : null;
}

function offsetsOf({ defined, slot, depth }: Group, reader: LeafReader, length: number): Int32Array {
  const definitions = reader.definitionLevels();
  const repetitions = reader.repetitionLevels() as Uint8Array;
  const offsets = new Int32Array(length + 1);
  let slots = 0;
  let items = 0;
  for (let entry = 0; entry < definitions.length; entry++) {
    if (repetitions[entry] <= depth && definitions[entry] >= slot) offsets[slots++] = items;
    if (repetitions[entry] <= depth + 1 && definitions[entry] > defined) items++;
  }
  if (slots !== length) throw mismatch();
  offsets[length] = items;
  return offsets;
}

function mismatch(): Error {
  return corrupt("the levels of a nested column disagree");
}
