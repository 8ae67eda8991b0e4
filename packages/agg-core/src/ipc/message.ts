import { Message } from "apache-arrow/ipc/metadata/message";
import { unfilledBytes } from "../heap.js";

const CONTINUATION = 0xffffffff;
const PREFIX_BYTES = 8;

/** What closes an Arrow IPC stream. */
export const END_OF_STREAM: Uint8Array = Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 0);

export function padded(size: number): number {
  return Math.ceil(size / 8) * 8;
}

/** An encapsulated message in a buffer of its own, and a view of its body, all of which the caller must write. */
export function frameMessage(message: Message): { bytes: Uint8Array; body: Uint8Array } {
  const metadata = Message.encode(message);
  const bodyStart = PREFIX_BYTES + padded(metadata.length);
  const bytes = unfilledBytes(bodyStart + message.bodyLength).fill(0, 0, bodyStart);
  new Uint32Array(bytes.buffer, 0, 2).set([CONTINUATION, padded(metadata.length)]);
  bytes.set(metadata, PREFIX_BYTES);
  return { bytes, body: bytes.subarray(bodyStart) };
}

/** The body starts at a multiple of 8 bytes in its buffer, so typed arrays can view it. */
export function openMessage(bytes: Uint8Array): { message: Message; body: Uint8Array } {
  const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  const bodyStart = PREFIX_BYTES + new Uint32Array(aligned.buffer, aligned.byteOffset, 2)[1];
  return { message: Message.decode(aligned.subarray(PREFIX_BYTES, bodyStart)), body: aligned.subarray(bodyStart) };
}
