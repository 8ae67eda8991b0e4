import { formatDate, formatTimestamp } from "../../datetime/text.js";
import { type TimeZone, UTC } from "../../datetime/zone.js";
import { formatDecimal, formatDouble, formatFloat, formatScientific } from "../../decimal/text.js";
import type { DataType } from "../../types.js";
import type { Value } from "../../vector/values.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** As CAST to STRING. Without ANSI a tiny DECIMAL has an exponent. A NULL inside a nested value is `null`. */
export function formatValue(type: DataType, value: Value, zone: TimeZone, ansi: boolean): string {
  if (value === null) return "null";
  const format = (innerType: DataType, inner: Value): string => formatValue(innerType, inner, zone, ansi);
  switch (type.kind) {
    case "float":
      return formatFloat(value as number);
    case "double":
      return formatDouble(value as number);
    case "decimal":
      return (ansi ? formatDecimal : formatScientific)(value as bigint, type.scale);
    case "binary":
      return decoder.decode(value as Uint8Array);
    case "date":
      return formatDate(value as number);
    case "timestamp":
    case "timestamp_ntz":
      return formatTimestamp(value as bigint, type.kind === "timestamp" ? zone : UTC);
    case "array":
      return `[${(value as Value[]).map((item) => format(type.element, item)).join(", ")}]`;
    case "map": {
      const entries = (value as Value[][]).map(
        ([key, item]) => `${format(type.key, key)} -> ${format(type.value, item)}`,
      );
      return `{${entries.join(", ")}}`;
    }
    case "struct":
      return `{${(value as Value[]).map((item, index) => format(type.fields[index].type, item)).join(", ")}}`;
    default:
      return String(value);
  }
}
