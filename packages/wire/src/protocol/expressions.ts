import { call, column, type DataType, type Expr, layoutOf, literal, type Options, typeName } from "@tributary/agg-core";
import { malformed, type Received, required, type Sent } from "./messages.js";
import { decodeType, decodeValue, encodeType, encodeValue } from "./types.js";

/** A subexpression that is used many times is sent once. */
export function encodeExpr(root: Expr): Sent<"Expression"> {
  const nodes: Sent<"Node">[] = [];
  const places = new Map<Expr, number>();
  const nodeOf = (expr: Expr): Sent<"Node"> => {
    if (expr.kind === "column") return { column: expr.index };
    if (expr.kind === "literal") return { literal: encodeValue(expr.value) };
    return { call: { name: expr.name, arguments: expr.args.map(place), options: encodeOptions(expr.options) } };
  };
  const place = (expr: Expr): number => {
    const index = places.get(expr) ?? nodes.push({ ...nodeOf(expr), type: encodeType(expr.type) }) - 1;
    places.set(expr, index);
    return index;
  };
  place(root);
  return { nodes };
}

/** `input` has the types of the columns that the expression may read. */
export function decodeExpr(message: Received<"Expression"> | null, input: readonly DataType[]): Expr {
  const exprs: Expr[] = [];
  for (const node of message?.nodes ?? []) exprs.push(decodeNode(node, exprs, input));
  return required(exprs.at(-1), "an expression");
}

function decodeNode(node: Received<"Node">, earlier: readonly Expr[], input: readonly DataType[]): Expr {
  const type = decodeType(node.type);
  if (node.literal) return literal(decodeValue(node.literal, type), type);
  if (node.call) {
    const args = node.call.arguments.map((place) => required(earlier[place], `the node ${place} before its use`));
    return call(node.call.name, args, type, decodeOptions(node.call.options));
  }
  const index = required(node.column, "a node's kind");
  const found = required(input[index], `the input column ${index}`);
  if (layoutOf(found) !== layoutOf(type)) {
    throw malformed(`the input column ${index} is ${typeName(found)}, not ${typeName(type)}`);
  }
  return column(index, type);
}

export function encodeOptions(options: Options): Sent<"Option">[] {
  return Object.entries(options).map(([name, value]) => {
    if (typeof value === "boolean") return { name, boolean: value };
    return typeof value === "number" ? { name, number: value } : { name, text: value };
  });
}

export function decodeOptions(options: readonly Received<"Option">[]): Options {
  return Object.fromEntries(
    options.map(({ name, boolean, number, text }) => [name, required(boolean ?? number ?? text, `the option ${name}`)]),
  );
}
