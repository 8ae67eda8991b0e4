// Takes lists and structs apart into their leaves' values and levels: the reverse of `assemble.ts`.
import { allRows, expectKind, type ListVector, take, type Validity, type Vector } from "@tributary/agg-core";
import { Repetition } from "./format.js";
import type { SchemaNode } from "./write-schema.js";

/** The levels of some entries, and the largest that the schema allows so far. */
export interface LevelList {
  readonly levels: Uint8Array;
  readonly max: number;
}

export interface ShreddedLeaf {
  readonly physical: number;
  readonly definitions: LevelList;
  readonly repetitions: LevelList;
  /** Those that are not NULL. */
  readonly values: Vector;
}

interface Entries {
  readonly definitions: LevelList;
  readonly repetitions: LevelList;
  /** Each entry's row in the vector at hand, or `ENDED` where it stopped at a NULL or an empty list. */
  readonly rows: Int32Array;
}

const ENDED = -1;

/** The leaves under `node`, depth first. */
export function shred(node: SchemaNode, vector: Vector): ShreddedLeaf[] {
  const none = { levels: new Uint8Array(vector.length), max: 0 };
  return shredEntries(node, vector, { definitions: none, repetitions: none, rows: allRows(vector.length) });
}

function shredEntries(node: SchemaNode, vector: Vector, outer: Entries): ShreddedLeaf[] {
  const entries = node.repetition === Repetition.OPTIONAL ? enterOptional(outer, vector.validity) : outer;
  if (node.physical !== undefined) {
    const { definitions, repetitions, rows } = entries;
    return [{ physical: node.physical, definitions, repetitions, values: take(vector, liveRows(rows)) }];
  }
  if (vector.kind === "list") {
    const [entry] = node.children;
    const item = entry.children.length === 1 ? entry.children[0] : entry;
    return shredEntries(item, vector.items, enterList(entries, vector));
  }
  const { fields } = expectKind(vector, "struct");
  return node.children.flatMap((child, index) => shredEntries(child, fields[index], entries));
}

function enterOptional(outer: Entries, validity: Validity): Entries {
  const rows = outer.rows.slice();
  const levels = outer.definitions.levels.slice();
  for (let entry = 0; entry < rows.length; entry++) {
    if (rows[entry] === ENDED) continue;
    if (validity === null || validity[rows[entry]] === 1) levels[entry]++;
    else rows[entry] = ENDED;
  }
  return { rows, definitions: { levels, max: outer.definitions.max + 1 }, repetitions: outer.repetitions };
}

function enterList(outer: Entries, { offsets }: ListVector): Entries {
  const sizes = outer.rows.map((row) => (row === ENDED ? 0 : offsets[row + 1] - offsets[row]));
  const count = sizes.reduce((sum, size) => sum + Math.max(size, 1), 0);
  const rows = new Int32Array(count).fill(ENDED);
  const definitions = { levels: new Uint8Array(count), max: outer.definitions.max + 1 };
  const repetitions = { levels: new Uint8Array(count), max: outer.repetitions.max + 1 };
  definitions.levels.fill(definitions.max);
  repetitions.levels.fill(repetitions.max);
  for (let entry = 0, to = 0; entry < sizes.length; entry++) {
    repetitions.levels[to] = outer.repetitions.levels[entry];
    if (sizes[entry] === 0) definitions.levels[to++] = outer.definitions.levels[entry];
    for (let item = 0; item < sizes[entry]; item++) rows[to++] = offsets[outer.rows[entry]] + item;
  }
  return { rows, definitions, repetitions };
}

function liveRows(rows: Int32Array): Int32Array {
  const live = new Int32Array(rows.length);
  let count = 0;
  for (const row of rows) if (row !== ENDED) live[count++] = row;
  return live.subarray(0, count);
}
