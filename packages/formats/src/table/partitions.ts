import { unescape as percentDecoded } from "node:querystring";
import {
  BIGINT,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  type Field,
  INT,
  MAX_PRECISION,
  parseDate,
  parseTimestampNtz,
  STRING,
  TIMESTAMP,
  VOID,
  widerType,
} from "@tributary/agg-core";
import { namesBelow } from "./listing.js";

const DEFAULT_PARTITION = "__HIVE_DEFAULT_PARTITION__";

export interface PartitionValue {
  readonly name: string;
  readonly text: string | null;
}

/** The `name=value` folders between a table's base and one of its files. */
export function partitionValues(base: string, path: string): PartitionValue[] {
  return namesBelow(base, path)
    .slice(0, -1)
    .flatMap((folder) => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
      if (name === undefined) return [];
      return {
        name: percentDecoded(name),
        text: value === "" || value === DEFAULT_PARTITION ? null : percentDecoded(value),
      };
    });
}

export function partitionColumns(files: readonly (readonly PartitionValue[])[]): Field[] {
  const columns = new Map<string, Field>();
  for (const { name, text } of files.flat()) {
    const known = columns.get(name.toLowerCase()) ?? { name, type: VOID };
    const type = text === null ? known.type : (widerType(known.type, typeOf(text)) ?? STRING);
    columns.set(name.toLowerCase(), { name: known.name, type });
  }
  return [...columns.values()].map(({ name, type }) => ({ name, type: type.kind === "void" ? STRING : type }));
}

/** As Spark infers it, except that a code with leading zeros stays a string. A padded month or hour is a number. */
function typeOf(text: string): DataType {
  if (/^(0\d|-?(0|[1-9]\d*))$/.test(text)) {
    const value = BigInt(text);
    if (BigInt.asIntN(32, value) === value) return INT;
    if (BigInt.asIntN(64, value) === value) return BIGINT;
    const digits = text.replace("-", "").length;
    return digits <= MAX_PRECISION ? decimalType(digits, 0) : STRING;
  }
  if (/^-?(0|[1-9]\d*)\.\d+(E-?\d+)?$/i.test(text)) return DOUBLE;
  if (/^\d{4}-\d\d-\d\d$/.test(text) && parseDate(text) !== undefined) return DATE;
  const isTimestamp = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d+)?$/.test(text) && parseTimestampNtz(text) !== undefined;
  return isTimestamp ? TIMESTAMP : STRING;
}
