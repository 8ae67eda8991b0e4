import { literal } from "../../plan/expr.js";
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
  TIMESTAMP,
  TINYINT,
  typeName,
} from "../../types.js";
import type { ScalarFunction } from "../function.js";
import { typeMismatch } from "../mismatch.js";
import { castKernel, isHarmlessCast } from "./kernel.js";
import { castTo } from "./resolve.js";

/** A function named after a type, such as `int(x)`. */
function conversion(type: DataType, argument: string, json: string): ScalarFunction {
  return {
    name: type.kind,
    arity: [1, 1],
    doc: {
      signature: `${type.kind}(value)`,
      summary: `The same as CAST(value AS ${typeName(type).toUpperCase()}).`,
      example: [`SELECT ${type.kind}(${argument})`, json],
    },
    resolve: ([value], context) => castTo(value, type, context, "explicit"),
    display: (_name, [value]) => value,
  };
}

export const CAST_FUNCTIONS: readonly ScalarFunction[] = [
  {
    name: "cast",
    arity: [1, 1],
    resolve() {
      throw typeMismatch("cast", "it needs a type, as in CAST(value AS INT)");
    },
    kernel: castKernel,
    isHarmless: isHarmlessCast,
  },
  {
    name: "typeof",
    arity: [1, 1],
    doc: {
      signature: "typeof(value)",
      summary: "The name of the value's type.",
      example: ["SELECT typeof(1.50)", '"decimal(3,2)"'],
    },
    resolve: ([value]) => literal(typeName(value.type), STRING),
  },
  conversion(BOOLEAN, "'yes'", "true"),
  conversion(TINYINT, "'7'", "7"),
  conversion(SMALLINT, "'7'", "7"),
  conversion(INT, "7.9", "7"),
  conversion(BIGINT, "7.9", "7"),
  conversion(FLOAT, "'1.5'", "1.5"),
  conversion(DOUBLE, "'1e3'", "1000"),
  conversion(decimalType(10, 0), "7.5", '"8"'),
  conversion(STRING, "1e10", '"1.0E10"'),
  conversion(BINARY, "'a'", '"YQ=="'),
  conversion(DATE, "'2024-3-1'", '"2024-03-01"'),
  conversion(TIMESTAMP, "60", '"1970-01-01T00:01:00Z"'),
];
