// What each physical and logical type is to us, and how its PLAIN values become a vector's.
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
  MAX_INT64_PRECISION,
  MAX_PRECISION,
  SMALLINT,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  VOID,
} from "@tributary/agg-core";
import { corrupt, lacking } from "../codecs/faults.js";

import { rebaseDates, refuseAncientTimestamps } from "./calendar.js";
import { type Convert, copy } from "./convert.js";
import { type Annotation, Logical, Physical, type SchemaElement, TimeUnit } from "./format.js";
import type { Origin } from "./origin.js";

export interface LeafType {
  readonly type: DataType;
  /** Absent where the values need none, and for byte arrays that vary in length. */
  readonly convert?: Convert;
  /** Whether values sort as their signed PLAIN form does. Absent where statistics say nothing about them. */
  readonly order?: "signed" | "other";
}

/** The size of a PLAIN value, or 0 for booleans and byte arrays of any length. */
export function plainWidth({ physical, size = 0 }: SchemaElement): number {
  if (physical === Physical.INT32 || physical === Physical.FLOAT) return 4;
  if (physical === Physical.INT64 || physical === Physical.DOUBLE) return 8;
  if (physical === Physical.INT96) return 12;
  return physical === Physical.FIXED_LEN_BYTE_ARRAY ? size : 0;
}

const LACKING = new Map<number | undefined, string>([
  [Logical.TIME, "TIME"],
  [Logical.INTERVAL, "INTERVAL"],
  [Logical.FLOAT16, "FLOAT16"],
  [Logical.VARIANT, "VARIANT"],
]);

export function refuseLackingType({ annotation }: SchemaElement): void {
  const name = LACKING.get(annotation?.id);
  if (name !== undefined) throw lacking(`the Parquet type ${name} is not supported`);
}

/** Throws a `Fault` for a type that the product lacks. An annotation that we do not know is ignored, as in Spark. */
export function leafType(element: SchemaElement, origin: Origin): LeafType {
  const { physical, annotation = { id: 0 } } = element;
  refuseLackingType(element);
  if (physical === Physical.FIXED_LEN_BYTE_ARRAY && plainWidth(element) <= 0) throw corrupt("its values have no size");
  if (annotation.id === Logical.DECIMAL) return decimal(element, annotation);
  switch (physical) {
    case Physical.BOOLEAN:
      return { type: BOOLEAN };
    case Physical.INT32:
      return int32(annotation, origin);
    case Physical.INT64:
      return int64(annotation, origin);
    case Physical.INT96:
      return { type: TIMESTAMP, convert: origin.julianInt96 ? refuseAncientTimestamps(fromInt96) : fromInt96 };
    case Physical.FLOAT:
      return { type: FLOAT, convert: kernel("widenFloat"), order: "signed" };
    case Physical.DOUBLE:
      return { type: DOUBLE, order: "signed" };
    case Physical.BYTE_ARRAY:
    case Physical.FIXED_LEN_BYTE_ARRAY: {
      const { id } = annotation;
      if (id === Logical.STRING || id === Logical.ENUM || id === Logical.JSON) return { type: STRING, order: "other" };
      return { type: BINARY, order: id === 0 ? "other" : undefined };
    }
    default:
      throw lacking(`the physical type ${physical} is not supported`);
  }
}

function int32({ id, bits = 32, signed = true }: Annotation, origin: Origin): LeafType {
  if (id === Logical.NULL && origin.keepsVoid) return { type: VOID };
  if (id === Logical.DATE)
    return origin.julian ? { type: DATE, convert: rebaseDates } : { type: DATE, order: "signed" };
  if (!signed && bits === 32) return { type: BIGINT, convert: kernel("widenUint32"), order: "other" };
  const order = signed ? "signed" : "other";
  const width = signed ? bits : bits * 2;
  if (width !== 8 && width !== 16) return { type: INT, order };
  const convert: Convert = ({ kernels }, source, target, count) => kernels.signExtend(source, target, count, width);
  return { type: width === 8 ? TINYINT : SMALLINT, convert, order };
}

function int64({ id, unit, utc, signed = true }: Annotation, origin: Origin): LeafType {
  if (!signed) return { type: decimalType(20, 0), convert: kernel("widenUint64"), order: "other" };
  if (id !== Logical.TIMESTAMP) return { type: BIGINT, order: "signed" };
  const convert = toMicros(unit);
  if (utc && origin.julian) return { type: TIMESTAMP, convert: refuseAncientTimestamps(convert ?? copy(8)) };
  return { type: utc ? TIMESTAMP : TIMESTAMP_NTZ, convert, order: "signed" };
}

function toMicros(unit: number | undefined): Convert | undefined {
  if (unit === TimeUnit.MICROS) return undefined;
  if (unit === TimeUnit.NANOS) return kernel("fromNanos");
  if (unit !== TimeUnit.MILLIS) throw lacking("its unit of time is not supported");
  return ({ kernels }, source, target, count) => {
    if (!kernels.fromMillis(source, target, count)) throw lacking("a timestamp lies outside the range of TIMESTAMP");
  };
}

function decimal(element: SchemaElement, { precision = 0, scale = 0 }: Annotation): LeafType {
  const type = decimalType(precision, scale);
  const narrow = precision <= MAX_INT64_PRECISION;
  if (precision >= 1 && precision <= MAX_PRECISION && scale >= 0 && scale <= precision) {
    if (element.physical === Physical.INT32 && narrow) return { type, convert: kernel("widenInt32"), order: "signed" };
    if (element.physical === Physical.INT64 && narrow) return { type, order: "signed" };
    if (element.physical === Physical.BYTE_ARRAY) return { type };
    if (element.physical === Physical.FIXED_LEN_BYTE_ARRAY) {
      return { type, convert: fromBigEndian(plainWidth(element), narrow ? 8 : 16), order: "other" };
    }
  }
  throw lacking(`the Parquet type DECIMAL(${precision},${scale}) is not supported`);
}

function fromBigEndian(size: number, width: number): Convert {
  return ({ kernels }, source, target, count) => {
    if (!kernels.fromBigEndian(source, target, count, size, width)) throw corrupt("a decimal exceeds its precision");
  };
}

function kernel(
  name: "widenInt32" | "widenUint32" | "widenUint64" | "widenFloat" | "fromNanos" | "fromInt96",
): Convert {
  return ({ kernels }, source, target, count) => kernels[name](source, target, count);
}

const fromInt96 = kernel("fromInt96");
