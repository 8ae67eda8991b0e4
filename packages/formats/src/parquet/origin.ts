import type { FileMetadata } from "./metadata.js";

export const CREATED_BY = "tributary version 1";

/** The habits of the program that wrote a file, where they change what its contents mean. */
export interface Origin {
  /** Dates and timestamps count days in the Julian calendar before October 1582. */
  readonly julian: boolean;
  /** The same, for INT96. */
  readonly julianInt96: boolean;
  /** A column annotated as always NULL was a VOID. Elsewhere it is read by its physical type. */
  readonly keepsVoid: boolean;
  /** How far a chunk may run past its stated size: early parquet-mr left out the dictionary page's header. */
  readonly chunkSlack: number;
}

export function originOf({ properties, createdBy }: FileMetadata): Origin {
  const spark = properties.get("org.apache.spark.version");
  const isSparkBefore = (version: number): boolean => spark !== undefined && Number.parseFloat(spark) < version;
  return {
    julian: isSparkBefore(3) || properties.has("org.apache.spark.legacyDateTime"),
    julianInt96: isSparkBefore(3.1) || properties.has("org.apache.spark.legacyINT96"),
    keepsVoid: spark !== undefined || createdBy === CREATED_BY,
    chunkSlack: /^parquet-mr($| version 1\.[0-2]\.)/.test(createdBy) ? 100 : 0,
  };
}
