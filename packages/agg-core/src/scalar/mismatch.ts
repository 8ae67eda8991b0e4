import { QueryError } from "../errors.js";
import { type DataType, typeName } from "../types.js";

/** A type as Spark's messages spell it: `"DECIMAL(10,2)"`. */
export function quotedType(type: DataType): string {
  return `"${typeName(type).toUpperCase()}"`;
}

/** `reason` is a sentence without its full stop. */
export function typeMismatch(name: string, reason: string): QueryError {
  return new QueryError("DATATYPE_MISMATCH", `Cannot resolve "${name}" due to data type mismatch: ${reason}.`);
}

/** `reason` is a sentence without its full stop. */
export function invalidParameter(name: string, reason: string): QueryError {
  return new QueryError("INVALID_PARAMETER_VALUE", `A parameter of \`${name}\` is invalid: ${reason}.`);
}
