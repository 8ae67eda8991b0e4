import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type Context,
  castTo,
  commonTypeWithoutStrings,
  constantValue,
  type DataType,
  DOUBLE,
  fingerprint,
  INT,
  isIntegral,
  isNumeric,
  type Literal,
  literal,
  QueryError,
  STRING,
  typeName,
  type Value,
  VOID,
} from "@tributary/agg-core";
import { abridged, quoted } from "../errors.js";
import { checkLimit } from "../limits.js";
import { parseTypeText } from "../syntax/types.js";

const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

/** The value of a `:name` marker, from plain JSON or from `{type, value}` in the JSON encoding of results. */
export function parameterLiteral(name: string, json: unknown, context: Context): Literal {
  try {
    return plain(json, { ...context, ansi: true }, 1);
  } catch (error) {
    if (!(error instanceof QueryError) || error.code === "LIMIT_EXCEEDED") throw error;
    throw new QueryError("INVALID_SQL_ARG", `The parameter ${quoted(name)} is invalid: ${error.message}`);
  }
}

function plain(json: unknown, context: Context, depth: number): Literal {
  checkLimit("nesting", depth);
  if (json === null) return literal(null, VOID);
  if (typeof json === "boolean") return literal(json, BOOLEAN);
  if (typeof json === "string") return literal(json, STRING);
  if (typeof json === "number") {
    if (json === (json | 0)) return literal(json | 0, INT);
    return Number.isSafeInteger(json) ? literal(BigInt(json), BIGINT) : literal(json, DOUBLE);
  }
  if (Array.isArray(json)) {
    const items = json.map((item) => plain(item, context, depth + 1));
    const type =
      commonTypeWithoutStrings(
        items.map((item) => item.type),
        context,
      ) ?? invalid("its items have no common type.");
    return literal(
      items.map((item) => constantValue(castTo(item, type, context))),
      arrayType(type),
    );
  }
  if (!isObject(json) || typeof json.type !== "string" || !("value" in json)) {
    invalid('an object must have the form {"type": "date", "value": "2024-01-31"}.');
  }
  const type = parseTypeText(json.type);
  return literal(decode(json.value, type, context), type);
}

function decode(json: unknown, type: DataType, context: Context): Value {
  if (json === null) return null;
  const wrong = (): never =>
    invalid(`${abridged(JSON.stringify(json) ?? "nothing")} is not a value of type ${typeName(type)}.`);
  const list = (items: unknown): unknown[] => (Array.isArray(items) ? items : wrong());
  switch (type.kind) {
    case "array":
      return list(json).map((item) => decode(item, type.element, context));
    case "map": {
      const entries = list(json).map((entry) => {
        const [key, value] = list(entry).length === 2 ? list(entry) : wrong();
        return [decode(key, type.key, context) ?? wrong(), decode(value, type.value, context)];
      });
      return new Set(entries.map(([key]) => fingerprint(key))).size === entries.length ? entries : wrong();
    }
    case "struct": {
      const members = new Map(isObject(json) ? Object.entries(json) : wrong());
      const fields = type.fields.map((field) => decode(members.get(field.name) ?? null, field.type, context));
      return [...members.keys()].every((key) => type.fields.some((field) => field.name === key)) ? fields : wrong();
    }
    case "binary":
      return typeof json === "string" && BASE64.test(json) ? new Uint8Array(Buffer.from(json, "base64")) : wrong();
    default: {
      const isLossy = isIntegral(type) && !Number.isSafeInteger(json);
      const fits =
        typeof json === "number" ? isNumeric(type) && !isLossy : typeof json === "string" || typeof json === type.kind;
      const text = Object.is(json, -0) ? "-0" : String(json);
      return (fits ? constantValue(castTo(literal(text, STRING), type, context, "try")) : null) ?? wrong();
    }
  }
}

function isObject(json: unknown): json is Record<string, unknown> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

function invalid(reason: string): never {
  throw new QueryError("INVALID_SQL_ARG", reason);
}
