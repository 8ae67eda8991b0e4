import { createHash } from "node:crypto";
import { crc32 } from "node:zlib";
import { type Hasher, sparkHashes } from "../hash/column.js";
import { MURMUR3 } from "../hash/murmur3.js";
import { XXHASH64 } from "../hash/xxhash64.js";
import type { Declaration } from "../plan/declaration.js";
import { BIGINT, BINARY, type DataType, INT, isOrderable, STRING } from "../types.js";
import { fixedVector } from "../vector/vector.js";
import { declared, simpleFunction } from "./arguments.js";
import type { ScalarFunction } from "./function.js";
import { perValue } from "./kernels.js";
import { typeMismatch } from "./mismatch.js";

function rowHash(declaration: Declaration, hasher: Hasher, type: DataType): ScalarFunction {
  return simpleFunction({
    ...declaration,
    parameters: ["any"],
    returns(args) {
      if (args.every((arg) => isOrderable(arg.type))) return type;
      throw typeMismatch(declaration.name, "equal maps could have different hashes, so it takes no MAP");
    },
    kernel(call) {
      const types = call.args.map((arg) => arg.type);
      return (args, length) => fixedVector(type === INT ? "int32" : "int64", sparkHashes(hasher, types, args, length));
    },
  });
}

function digest(algorithm: string, bytes: Uint8Array): string {
  return createHash(algorithm).update(bytes).digest("hex");
}

function digestFunction(name: string, title: string, hex: string, aliases?: readonly string[]): ScalarFunction {
  return simpleFunction({
    ...declared(`${name}(bytes)`, `The ${title} digest, in hexadecimal.`, "'a'", `"${hex}"`),
    aliases,
    parameters: [BINARY],
    returns: STRING,
    kernel: (call) => perValue(call, (bytes: Uint8Array) => digest(name, bytes)),
  });
}

const SHA2_SIZES = [224, 256, 384, 512];

export const HASH_FUNCTIONS: readonly ScalarFunction[] = [
  rowHash(declared("hash(value, ...)", "Spark's 32-bit Murmur3 hash of the values.", "1", "-559580957"), MURMUR3, INT),
  rowHash(
    declared("xxhash64(value, ...)", "Spark's 64-bit xxHash of the values.", "1", '"-6698625589789238999"'),
    XXHASH64,
    BIGINT,
  ),
  digestFunction("md5", "MD5", "0cc175b9c0f1b6a831c399e269772661"),
  digestFunction("sha1", "SHA-1", "86f7e437faa5a7fce15d1ddcb9eaeaea377667b8", ["sha"]),
  simpleFunction({
    ...declared(
      "sha2(bytes, bits)",
      "The SHA-2 digest of 224, 256 (also written 0), 384 or 512 bits, in hexadecimal.",
      "'', 224",
      '"d14a028c2a3a2bc9476102bb288234c415a2b01f828ea62ac5b3e42f"',
    ),
    parameters: [BINARY, INT],
    returns: STRING,
    kernel: (call) =>
      perValue(call, (bytes: Uint8Array, bits: number) =>
        SHA2_SIZES.includes(bits || 256) ? digest(`sha${bits || 256}`, bytes) : null,
      ),
  }),
  simpleFunction({
    ...declared("crc32(bytes)", "The CRC-32 checksum.", "'Spark'", "1557323817"),
    parameters: [BINARY],
    returns: BIGINT,
    kernel: (call) => perValue(call, (bytes: Uint8Array) => BigInt(crc32(bytes))),
  }),
];
