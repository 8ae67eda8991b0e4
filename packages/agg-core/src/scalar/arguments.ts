import type { Context } from "../plan/context.js";
import type { Declaration } from "../plan/declaration.js";
import { type Call, call, type Expr, type Literal, type Options } from "../plan/expr.js";
import { type DataType, isOrderable } from "../types.js";
import type { Value } from "../vector/values.js";
import { castTo } from "./cast/resolve.js";
import { accepts, commonType, type Expected, implicitType } from "./coercion.js";
import type { Kernel, ScalarFunction } from "./function.js";
import { perValue } from "./kernels.js";
import { quotedType, typeMismatch } from "./mismatch.js";

/** The argument at `index`, implicitly cast to what the function `name` expects there. */
export function expectType(
  name: string,
  args: readonly Expr[],
  index: number,
  expected: Expected,
  context: Context,
): Expr {
  const type = implicitType(args[index].type, expected, context);
  if (type === undefined) throw wrongType(name, args[index], index, expected);
  return castTo(args[index], type, context);
}

/** As `expectType`, for a parameter where Spark casts nothing but an untyped NULL. */
export function expectExactType(
  name: string,
  args: readonly Expr[],
  index: number,
  expected: Expected,
  context: Context,
): Expr {
  const { type } = args[index];
  if (type.kind === "void" || accepts(expected, type)) return expectType(name, args, index, expected, context);
  throw wrongType(name, args[index], index, expected);
}

function wrongType(name: string, arg: Expr, index: number, expected: Expected): Error {
  const wanted = [expected].flat().map((one) => (typeof one === "string" ? `"${one.toUpperCase()}"` : quotedType(one)));
  return typeMismatch(
    name,
    `parameter ${index + 1} requires the ${wanted.join(" or ")} type, however it has the type ${quotedType(arg.type)}`,
  );
}

/** `expectType` for every argument. The last expectation also holds for all later arguments. */
export function expectTypes(
  name: string,
  args: readonly Expr[],
  expected: readonly Expected[],
  context: Context,
): Expr[] {
  return args.map((_, index) => expectType(name, args, index, expected[Math.min(index, expected.length - 1)], context));
}

/** All the arguments, cast to the type that `findType` gives for them. */
export function expectCommonType(
  name: string,
  args: readonly Expr[],
  context: Context,
  findType: (types: readonly DataType[], context: Context) => DataType | undefined = commonType,
): Expr[] {
  const types = args.map((arg) => arg.type);
  const type = findType(types, context);
  if (type !== undefined) return args.map((arg) => castTo(arg, type, context));
  throw typeMismatch(name, `the inputs should all be the same type, but they are ${types.map(quotedType).join(", ")}`);
}

export function expectOrderable(name: string, type: DataType): void {
  if (!isOrderable(type)) throw typeMismatch(name, `it does not support ordering on type ${quotedType(type)}`);
}

/** The value of an argument that must be constant. `role` names it in the error. */
export function expectConstant(name: string, arg: Expr, role: string): Value {
  if (arg.kind === "literal") return arg.value;
  throw typeMismatch(name, `the ${role} must be a constant`);
}

/**
 * A declaration whose name and arity are read from its signature, such as `lpad(text, length[, padding])` or
 * `concat([value, ...])`. The example is a call with `exampleArgs`, which gives `json`.
 */
export function declared(signature: string, summary: string, exampleArgs: string, json: string): Declaration {
  const [name, parameters] = signature.split("(");
  const count = (text: string): number => text.match(/\w+/g)?.length ?? 0;
  return {
    name,
    arity: [count(parameters.split("[")[0]), parameters.includes("...") ? Infinity : count(parameters)],
    doc: { signature, summary, example: [`SELECT ${name}(${exampleArgs})`, json] },
  };
}

export interface SimpleFunction extends Declaration, Pick<ScalarFunction, "display" | "isHarmless" | "isInternal"> {
  /** As for `expectTypes`. */
  readonly parameters: readonly Expected[];
  /** The values of the last parameters when they are left out. Spark shows them in the column's name. */
  readonly defaults?: readonly Literal[];
  readonly returns: DataType | ((args: readonly Expr[]) => DataType);
  /** What the kernel needs of the session. */
  options?(context: Context): Options;
  kernel(call: Call): Kernel;
}

/** A function whose resolution is only implicit casts. */
export function simpleFunction({ parameters, defaults, returns, options, ...rest }: SimpleFunction): ScalarFunction {
  const missing = (count: number): readonly Literal[] => defaults?.slice(count - rest.arity[0]) ?? [];
  return {
    display: (name, args) => callText(name, [...args, ...missing(args.length).map(({ value }) => String(value))]),
    ...rest,
    resolve(written, context) {
      const args = expectTypes(rest.name, [...written, ...missing(written.length)], parameters, context);
      return call(rest.name, args, typeof returns === "function" ? returns(args) : returns, options?.(context));
    },
  };
}

/** A function that is rare enough to work on one boxed value at a time. */
export function valueFunction<Args extends Value[]>(
  declaration: Declaration,
  parameters: readonly Expected[],
  returns: DataType,
  compute: (...args: Args) => Value,
): ScalarFunction {
  return simpleFunction({ ...declaration, parameters, returns, kernel: (resolved) => perValue(resolved, compute) });
}

export function callText(name: string, args: readonly string[]): string {
  return `${name}(${args.join(", ")})`;
}

/** The `returns` of a function that gives the type of its first argument. */
export function firstType([first]: readonly Expr[]): DataType {
  return first.type;
}
