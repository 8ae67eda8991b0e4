import { Buffer } from "node:buffer";
import { compileDatePattern } from "../../datetime/pattern.js";
import { type TimeZone, UTC } from "../../datetime/zone.js";
import { formatDouble, formatFloat } from "../../decimal/text.js";
import { unsupported } from "../../errors.js";
import { arrayType, containsType, type DataType, INT, isIntegral, STRING, TIMESTAMP } from "../../types.js";
import type { Value } from "../../vector/values.js";
import { declared, simpleFunction, valueFunction } from "../arguments.js";
import { cached } from "../cached.js";
import { formatValue } from "../cast/format.js";
import { zoneOf, zoneOptions } from "../dates/instants.js";
import type { ScalarFunction } from "../function.js";
import { perValue } from "../kernels.js";
import { doubleJson, type Json, parseJson, quoted, writeJson } from "./parse.js";

const EVERY_ITEM = Symbol("[*]");

/** A key, an index, or every item. */
type Step = string | number | typeof EVERY_ITEM;

const STEP = /\[(\d+)\]|\[(\*)\]|\['([^'?]+)'\]|\.([^.[]+)/gy;

/** `null` for what is no path. */
const pathOf = cached((path): Step[] | null => {
  if (path.includes("[*][*]")) throw unsupported("[*][*] in a JSON path");
  const steps = [...path.slice(1).matchAll(STEP)];
  if (`$${steps.map(([text]) => text).join("")}` !== path) return null;
  return steps.map(([, index, star, bracketed, dotted]) =>
    star ? EVERY_ITEM : index ? Number(index) : (bracketed ?? dotted),
  );
});

/** What a path leads to. A `[*]` gives an array, except that the outermost gives a lone match as it is. */
function select(json: Json, [step, ...rest]: readonly Step[], isOutermost: boolean): string | undefined {
  if (step === undefined) return isOutermost && json.kind === "string" ? json.text : writeJson(json);
  if (typeof step === "string") {
    for (const [key, value] of json.kind === "object" ? json.entries : []) {
      const isNull = value.kind === "other" && value.text === "null";
      const found = key === step && !isNull ? select(value, rest, isOutermost) : undefined;
      if (found !== undefined) return found;
    }
    return undefined;
  }
  if (json.kind !== "array") return undefined;
  if (step !== EVERY_ITEM)
    return json.items[step] && select(json.items[step], rest, isOutermost && rest[0] !== EVERY_ITEM);
  const found = json.items.flatMap((item) => select(item, rest, false) ?? []);
  return found.length === 0 || (found.length === 1 && isOutermost) ? found[0] : `[${found}]`;
}

function getJsonObject(text: string, path: string): string | null {
  const steps = pathOf(path);
  const json = steps && parseJson(text);
  return (json && select(json, steps, true)) ?? null;
}

const LOCAL_TIME = compileDatePattern("yyyy-MM-dd'T'HH:mm:ss.SSS");
const ZONED_TIME = compileDatePattern("yyyy-MM-dd'T'HH:mm:ss.SSSXXX");

function toJson(type: DataType, value: Value, zone: TimeZone): string {
  if (value === null) return "null";
  const member = (key: Value, inner: DataType, item: Value) => `${quoted(String(key))}:${toJson(inner, item, zone)}`;
  const items = value as readonly Value[];
  switch (type.kind) {
    case "array":
      return `[${items.map((item) => toJson(type.element, item, zone))}]`;
    case "map":
      return `{${(items as Value[][]).map(([key, item]) => member(key, type.value, item))}}`;
    case "struct":
      return `{${type.fields.flatMap((field, i) => (items[i] === null ? [] : member(field.name, field.type, items[i])))}}`;
    case "float":
    case "double":
      return doubleJson(value as number, type.kind === "float" ? formatFloat : formatDouble);
    case "binary":
      return quoted(Buffer.from(value as Uint8Array).toString("base64"));
    case "timestamp":
      return quoted(ZONED_TIME.format(value as bigint, zone));
    case "timestamp_ntz":
      return quoted(LOCAL_TIME.format(value as bigint, UTC));
    case "string":
    case "date":
      return quoted(formatValue(type, value, zone, false));
    default:
      return formatValue(type, value, zone, false);
  }
}

function hasOddKeys(type: DataType): boolean {
  return type.kind === "map" && !isIntegral(type.key) && !["string", "boolean", "void"].includes(type.key.kind);
}

export const JSON_FUNCTIONS: readonly ScalarFunction[] = [
  valueFunction(
    declared(
      "get_json_object(json, path)",
      "What a path of `$`, `.key`, `['key']`, `[index]` and `[*]` leads to: a string's text, or else JSON. NULL for bad JSON.",
      `'{"a": [1, {"b": "x"}]}', '$.a[1].b'`,
      '"x"',
    ),
    [STRING],
    STRING,
    getJsonObject,
  ),
  valueFunction(
    declared("json_array_length(json)", "The length of a JSON array; NULL for anything else.", "'[1, [2, 3]]'", "2"),
    [STRING],
    INT,
    (text: string) => {
      const json = parseJson(text);
      return json?.kind === "array" ? json.items.length : null;
    },
  ),
  valueFunction(
    declared("json_object_keys(json)", "The keys of a JSON object; NULL for anything else.", `'{"a": 1}'`, '["a"]'),
    [STRING],
    arrayType(STRING),
    (text: string) => {
      const json = parseJson(text);
      return json?.kind === "object" ? json.entries.map(([key]) => key) : null;
    },
  ),
  simpleFunction({
    ...declared(
      "to_json(value)",
      "A struct, an array or a map as JSON. Fields that are NULL are left out.",
      "named_struct('a', array(1, 2))",
      String.raw`"{\"a\":[1,2]}"`,
    ),
    arity: [1, 2],
    parameters: [["struct", "array", "map"]],
    returns(args) {
      if (args.length > 1) throw unsupported("options for to_json");
      if (containsType(args[0].type, hasOddKeys))
        throw unsupported("to_json of a map whose keys are not strings or integers");
      return STRING;
    },
    options: zoneOptions,
    kernel: (call) => perValue(call, (value: Value) => toJson(call.args[0].type, value, zoneOf(call, TIMESTAMP))),
  }),
];
