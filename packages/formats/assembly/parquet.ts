// The kernels that decode Parquet pages. `src/codecs/kernels.ts` states their contracts.
export { gather, largestRow } from "../../agg-core/assembly/vectors/rows";
export { decompressLz4 } from "./codecs/lz4";
export { decompressSnappy } from "./codecs/snappy";
export { decompressZstandard } from "./codecs/zstd/frames";
export { copyByteArrays, joinByteArrays, spreadOffsets, sumLengths } from "./parquet/byte-arrays";
export {
  fromBigEndian,
  fromInt96,
  fromMillis,
  fromNanos,
  fromPrefixedBigEndian,
  signExtend,
  widenFloat,
  widenInt32,
  widenUint32,
  widenUint64,
} from "./parquet/convert";
export { countDeltas, decodeDeltas, joinByteStreams } from "./parquet/delta";
export { countLevel, levelsToValidity, spread } from "./parquet/rows";
export { readCodes, readLevels, repeatsLevel, startPacked, startRuns } from "./parquet/runs";
