// From a file's list of schema elements to columns, with the rules for older layouts of lists and maps.
import { arrayType, type DataType, mapType, structType, type TableColumn, VOID } from "@tributary/agg-core";
import { corrupt, Fault, lacking, tooLarge } from "../codecs/faults.js";
import { MAX_NESTING } from "../columnar.js";
import { Logical, Repetition, type SchemaElement } from "./format.js";
import { type LeafType, leafType, plainWidth, refuseLackingType } from "./leaf-types.js";
import type { Origin } from "./origin.js";

/** Where a value lies among the levels of the leaves below it. */
export interface Levels {
  /** From this definition level the value is not NULL. */
  readonly defined: number;
  /** From this definition level the value has a slot in its vector: no list around it is NULL or empty. */
  readonly slot: number;
  /** How many lists are around it. A greater repetition level continues the same value. */
  readonly depth: number;
}

export interface Leaf extends Levels, LeafType {
  readonly kind: "leaf";
  /** Its place among a row group's chunks. */
  readonly index: number;
  readonly physical: number;
  /** See `plainWidth`. */
  readonly width: number;
}

export interface Group extends Levels {
  readonly kind: "list" | "struct";
  readonly type: DataType;
  /** A struct's fields, or a list's item. */
  readonly children: readonly Shape[];
}

/** How a value is stored. */
export type Shape = Leaf | Group;

export interface ParquetColumn extends TableColumn {
  /** Absent in a column that is unreadable. */
  readonly shape?: Shape;
}

export interface Schema {
  readonly columns: readonly ParquetColumn[];
  /** For each leaf, readable or not, whether it lies in a list. */
  readonly repeated: readonly boolean[];
}

interface Node extends Levels {
  readonly element: SchemaElement;
  readonly parent: Levels;
  readonly children: readonly Node[];
  /** How many leaves come before it. */
  readonly index: number;
}

export function readSchema(elements: readonly SchemaElement[], origin: Origin): Schema {
  const repeated: boolean[] = [];
  let next = 1;
  const readChildren = ({ children = 0 }: SchemaElement, parent: Levels, nesting: number): Node[] => {
    if (children > elements.length - next) throw corrupt("its schema is incomplete");
    if (nesting > 2 * MAX_NESTING) throw tooLarge("the nesting of a column", `${MAX_NESTING} levels`);
    return Array.from({ length: children }, () => {
      const element = elements[next++];
      if (element === undefined) throw corrupt("its schema is incomplete");
      const levels = levelsOf(element, parent);
      const index = repeated.length;
      if (isLeaf(element)) repeated.push(levels.depth > 0);
      return { ...levels, element, parent, index, children: readChildren(element, levels, nesting + 1) };
    });
  };
  const nodes = readChildren(elements[0], { defined: 0, slot: 0, depth: 0 }, 0);
  if (next !== elements.length) throw corrupt("its schema has stray elements");
  return { columns: nodes.map((node) => columnOf(node, origin)), repeated };
}

export function leavesOf(shape: Shape): Leaf[] {
  return shape.kind === "leaf" ? [shape] : shape.children.flatMap(leavesOf);
}

function isLeaf({ physical, children = 0 }: SchemaElement): boolean {
  return physical !== undefined && children === 0;
}

function isRepeated({ element }: Node): boolean {
  return element.repetition === Repetition.REPEATED;
}

function levelsOf({ repetition }: SchemaElement, { defined, slot, depth }: Levels): Levels {
  if (repetition === Repetition.REQUIRED) return { defined, slot, depth };
  if (repetition === Repetition.OPTIONAL) return { defined: defined + 1, slot, depth };
  if (repetition === Repetition.REPEATED) return { defined: defined + 1, slot: defined + 1, depth: depth + 1 };
  throw corrupt("its schema has an unknown repetition");
}

function columnOf(node: Node, origin: Origin): ParquetColumn {
  const { name } = node.element;
  try {
    const shape = fieldShape(node, origin);
    return { name, type: shape.type, shape };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { name, type: VOID, unreadable: error.message };
  }
}

function group(kind: Group["kind"], type: DataType, { defined, slot, depth }: Levels, children: Shape[]): Group {
  return { kind, type, defined, slot, depth, children };
}

/** A repeated field outside a LIST or MAP is a list of its own, and never NULL. */
function fieldShape(node: Node, origin: Origin): Shape {
  const shape = valueShape(node, origin);
  return isRepeated(node) ? group("list", arrayType(shape.type), node.parent, [shape]) : shape;
}

function valueShape(node: Node, origin: Origin): Shape {
  const { element, children, index, defined, slot, depth } = node;
  if (isLeaf(element)) {
    const stored = { index, physical: element.physical ?? -1, width: plainWidth(element) };
    return { kind: "leaf", defined, slot, depth, ...stored, ...leafType(element, origin) };
  }
  refuseLackingType(element);
  const id = element.annotation?.id;
  if (id !== Logical.LIST && id !== Logical.MAP) return structShape(node, origin);
  const [entry] = children;
  if (children.length !== 1 || !isRepeated(entry)) throw lacking("its list or map has a layout that is not supported");
  if (id === Logical.MAP) return mapShape(node, entry, origin);
  const item = wrapsItem(node, entry) ? fieldShape(entry.children[0], origin) : valueShape(entry, origin);
  return group("list", arrayType(item.type), node, [item]);
}

/** Whether a list has the standard three levels. In the older two, the repeated field is itself the item. */
function wrapsItem(list: Node, entry: Node): boolean {
  const { name } = entry.element;
  if (entry.children.length !== 1 || isRepeated(entry.children[0])) return false;
  return name !== "array" && name !== `${list.element.name}_tuple`;
}

function structShape(node: Node, origin: Origin): Group {
  if (node.children.length === 0) throw lacking("a group without fields is not supported");
  const shapes = node.children.map((child) => fieldShape(child, origin));
  const fields = shapes.map(({ type }, index) => ({ name: node.children[index].element.name, type }));
  return group("struct", structType(fields), node, shapes);
}

function mapShape(node: Node, entry: Node, origin: Origin): Group {
  if (entry.children.length !== 2) throw lacking("a map without values is not supported");
  const pair = structShape(entry, origin);
  return group("list", mapType(pair.children[0].type, pair.children[1].type), node, [pair]);
}
