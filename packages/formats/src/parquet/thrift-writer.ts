import { Wire } from "./thrift-reader.js";

/** A number is an i32, and a bigint an i64. A struct maps field ids to values, and leaves out the `undefined`. */
export type ThriftValue = boolean | number | bigint | string | Int8 | readonly ThriftValue[] | ThriftStruct;

export interface ThriftStruct {
  readonly [id: number]: ThriftValue | undefined;
}

export class Int8 {
  constructor(readonly value: number) {}
}

const encoder = new TextEncoder();

/** Thrift's compact protocol. Field ids must lie within 15 of each other, which all of ours do. */
export function encodeThrift(struct: ThriftStruct): Uint8Array {
  const output: number[] = [];
  write(output, struct);
  return Uint8Array.from(output);
}

export function writeVarint(output: number[], value: number): void {
  let rest = value;
  for (; rest >= 128; rest = Math.floor(rest / 128)) output.push((rest % 128) | 128);
  output.push(rest);
}

function wireOf(value: ThriftValue): number {
  if (typeof value === "boolean") return value ? Wire.TRUE : Wire.FALSE;
  if (typeof value === "number") return Wire.I32;
  if (typeof value === "bigint") return Wire.I64;
  if (typeof value === "string") return Wire.BINARY;
  if (value instanceof Int8) return Wire.BYTE;
  return Array.isArray(value) ? Wire.LIST : Wire.STRUCT;
}

function write(output: number[], value: ThriftValue): void {
  if (typeof value === "number" || typeof value === "bigint") {
    writeVarint(output, value < 0 ? -2 * Number(value) - 1 : 2 * Number(value));
  } else if (typeof value === "string") {
    const bytes = encoder.encode(value);
    writeVarint(output, bytes.length);
    for (const byte of bytes) output.push(byte);
  } else if (value instanceof Int8) {
    output.push(value.value);
  } else if (Array.isArray(value)) {
    output.push((Math.min(value.length, 15) << 4) | wireOf(value[0] ?? {}));
    if (value.length >= 15) writeVarint(output, value.length);
    for (const item of value) write(output, item);
  } else if (typeof value === "object") {
    writeStruct(output, value);
  }
}

function writeStruct(output: number[], struct: ThriftStruct): void {
  let previous = 0;
  for (const [key, field] of Object.entries(struct)) {
    if (field === undefined) continue;
    output.push(((Number(key) - previous) << 4) | wireOf(field));
    write(output, field);
    previous = Number(key);
  }
  output.push(0);
}
