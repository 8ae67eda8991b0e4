// The numbers that parquet.thrift gives to things.

export const MAGIC = "PAR1";

export const Physical = {
  BOOLEAN: 0,
  INT32: 1,
  INT64: 2,
  INT96: 3,
  FLOAT: 4,
  DOUBLE: 5,
  BYTE_ARRAY: 6,
  FIXED_LEN_BYTE_ARRAY: 7,
} as const;

export const Repetition = { REQUIRED: 0, OPTIONAL: 1, REPEATED: 2 } as const;

export const PageType = { DATA: 0, DICTIONARY: 2, DATA_V2: 3 } as const;

export const Encoding = {
  PLAIN: 0,
  PLAIN_DICTIONARY: 2,
  RLE: 3,
  BIT_PACKED: 4,
  DELTA_BINARY_PACKED: 5,
  DELTA_LENGTH_BYTE_ARRAY: 6,
  DELTA_BYTE_ARRAY: 7,
  RLE_DICTIONARY: 8,
  BYTE_STREAM_SPLIT: 9,
} as const;

export const Compression = { NONE: 0, SNAPPY: 1, GZIP: 2, LZO: 3, BROTLI: 4, LZ4: 5, ZSTD: 6, LZ4_RAW: 7 } as const;

/** The fields of the LogicalType union. */
export const Logical = {
  STRING: 1,
  MAP: 2,
  LIST: 3,
  ENUM: 4,
  DECIMAL: 5,
  DATE: 6,
  TIME: 7,
  TIMESTAMP: 8,
  /** Reserved: only the older ConvertedType has it. */
  INTERVAL: 9,
  INTEGER: 10,
  NULL: 11,
  JSON: 12,
  FLOAT16: 15,
  VARIANT: 16,
} as const;

export const TimeUnit = { MILLIS: 1, MICROS: 2, NANOS: 3 } as const;

/** A logical type with its parameters. */
export interface Annotation {
  readonly id: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly utc?: boolean;
  readonly bits?: number;
  readonly signed?: boolean;
}

/** What each ConvertedType, by its number, means as a logical type. */
export const CONVERTED_TYPES: readonly (Annotation | undefined)[] = [
  { id: Logical.STRING },
  { id: Logical.MAP },
  { id: Logical.MAP },
  { id: Logical.LIST },
  { id: Logical.ENUM },
  { id: Logical.DECIMAL },
  { id: Logical.DATE },
  { id: Logical.TIME },
  { id: Logical.TIME },
  { id: Logical.TIMESTAMP, unit: TimeUnit.MILLIS, utc: true },
  { id: Logical.TIMESTAMP, unit: TimeUnit.MICROS, utc: true },
  ...[false, true].flatMap((signed) => [8, 16, 32, 64].map((bits) => ({ id: Logical.INTEGER, bits, signed }))),
  { id: Logical.JSON },
  undefined,
  { id: Logical.INTERVAL },
];

/** One node of a schema, which a file lists depth first. */
export interface SchemaElement {
  name: string;
  repetition: number;
  /** Absent in a group. */
  physical?: number;
  /** The size of a FIXED_LEN_BYTE_ARRAY. */
  size?: number;
  children?: number;
  annotation?: Annotation;
}

/** How many bits the levels up to `maxLevel` take. */
export function levelBits(maxLevel: number): number {
  return 32 - Math.clz32(maxLevel);
}
