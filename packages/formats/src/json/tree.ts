// Nested JSON values, which are rare enough to be read one at a time. `JSON.parse` would round 64-bit integers.
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
  indexOfName,
  MAX_PRECISION,
  STRING,
  structType,
  type Value,
  VOID,
  widerType,
} from "@tributary/agg-core";
import type { ValueRules } from "../text/options.js";
import { parserOf } from "../text/spelling.js";

export interface Node {
  /** As it is written, with any quotes or brackets. */
  readonly text: string;
  /** An array's items, or an object's keys and values in turn. */
  readonly children: readonly Node[];
}

/** Gives `undefined` for a value that does not fit the type. */
type Converter = (node: Node) => Value | undefined;

const TOKEN = /[[\]{}]|"[^"\\]*(?:\\.[^"\\]*)*"|[^ \t\r\n,:[\]{}]+/g;
const NO_CHILDREN: readonly Node[] = [];
const WIDE_INTEGER = decimalType(MAX_PRECISION, 0);

/** The text must be valid: the kernel has checked it. */
export function parseTree(text: string): Node {
  const open = [{ start: 0, children: [] as Node[] }];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "[" || token === "{") open.push({ start: index, children: [] });
    else {
      const closed = token === "]" || token === "}" ? open.pop() : undefined;
      const node = {
        text: closed ? text.slice(closed.start, index + 1) : token,
        children: closed?.children ?? NO_CHILDREN,
      };
      open[open.length - 1].children.push(node);
    }
  }
  return open[0].children[0];
}

export function membersOf({ children }: Node): [key: Node, value: Node][] {
  return Array.from({ length: children.length / 2 }, (_, index) => [children[2 * index], children[2 * index + 1]]);
}

/** A string's value, or any other value's text. */
export function textOf({ text }: Node): string {
  if (!text.startsWith('"')) return text;
  return text.includes("\\") ? JSON.parse(text.replaceAll("\t", "\\t")) : text.slice(1, -1);
}

/** The narrowest type that holds both `known` and the value. Values of different kinds are read as their text. */
export function widened(known: DataType, node: Node, onNewField: () => void): DataType {
  const { text, children } = node;
  if (text === "null" || known.kind === "string") return known;
  if (text.startsWith("[")) {
    if (known.kind !== "array" && known.kind !== "void") return STRING;
    let element = known.kind === "array" ? known.element : VOID;
    for (const child of children) element = widened(element, child, onNewField);
    return arrayType(element);
  }
  if (!text.startsWith("{")) return widerType(known, scalarType(text)) ?? STRING;
  if (known.kind !== "struct" && known.kind !== "void") return STRING;
  const fields = known.kind === "struct" ? [...known.fields] : [];
  for (const [place, [key, value]] of membersOf(node).entries()) {
    const name = textOf(key);
    let index = fields[place]?.name === name ? place : fields.findIndex((field) => field.name === name);
    if (index < 0) {
      onNewField();
      index = fields.push({ name, type: VOID }) - 1;
    }
    fields[index] = { name, type: widened(fields[index].type, value, onNewField) };
  }
  return structType(fields);
}

function scalarType(text: string): DataType {
  if (text.startsWith('"')) return STRING;
  if (text === "true" || text === "false") return BOOLEAN;
  if (/^-?0\d/.test(text)) return STRING;
  if (!/^-?\d{1,38}$/.test(text)) return DOUBLE;
  return text.length < 19 || BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? BIGINT : WIDE_INTEGER;
}

export function converterOf(type: DataType, rules: ValueRules): Converter {
  const convert = presentConverter(type, rules);
  return (node) => (node.text === "null" ? null : convert(node));
}

function presentConverter(type: DataType, rules: ValueRules): Converter {
  switch (type.kind) {
    case "string":
      return textOf;
    case "binary":
      return (node) => (/^"[\w+/\\-]*=*"$/.test(node.text) ? Buffer.from(textOf(node), "base64") : undefined);
    case "array": {
      const convert = converterOf(type.element, rules);
      return ({ text, children }) => (text.startsWith("[") ? allOrNone(children.map(convert)) : undefined);
    }
    case "map": {
      const [key, value] = [converterOf(type.key, rules), converterOf(type.value, rules)];
      const entries = (node: Node): (Value | undefined)[] => {
        const distinct = new Map(membersOf(node).map((member) => [textOf(member[0]), member]));
        return [...distinct.values()].map((member) => allOrNone([key(member[0]), value(member[1])]));
      };
      return (node) => (node.text.startsWith("{") ? allOrNone(entries(node)) : undefined);
    }
    case "struct":
      return structConverter(type.fields, rules);
    default: {
      const parse = parserOf(type, rules.decimalMark === "," ? "comma" : "plain", rules);
      const parseBare = parserOf(type, "plain", rules);
      return (node) =>
        !node.text.startsWith('"') ? parseBare(node.text) : rules.isDeclared ? parse(textOf(node)) : undefined;
    }
  }
}

/** A key that the user's schema lacks is not wanted. One that an inferred type lacks would be lost, so it is a misfit. */
function structConverter(fields: readonly { name: string; type: DataType }[], rules: ValueRules): Converter {
  const converters = fields.map(({ type }) => converterOf(type, rules));
  return (node) => {
    if (!node.text.startsWith("{")) return undefined;
    const values: (Value | undefined)[] = fields.map(() => null);
    for (const [key, value] of membersOf(node)) {
      const index = indexOfName(fields, textOf(key));
      if (index >= 0) values[index] = converters[index](value);
      else if (!rules.isDeclared) return undefined;
    }
    return allOrNone(values);
  };
}

function allOrNone(values: readonly (Value | undefined)[]): Value | undefined {
  return values.every((value) => value !== undefined) ? values : undefined;
}
