import { crc32 } from "node:zlib";
import type { Chunk } from "@tributary/agg-core";
import protobuf from "protobufjs";
import type { ShardStats, TaskEvent } from "../worker-api.js";
import { malformed, type Received, required, type Sent } from "./messages.js";
import { decodeError } from "./requests.js";
import { DECODING, frameType } from "./service.js";

const FRAME_BYTES = 1 << 20;
/** About what an event takes beside its data. */
const EVENT_BYTES = 32;
/** The tags of a RunResponse's two fields: the field's number, and then its wire type in three bits. */
const FRAME_TAG = (1 << 3) | 2;
const CRC_TAG = (2 << 3) | 5;

/** Cuts events into serialized RunResponse messages. `schema` is for the first frame of a call. */
export function* encodeFrames(
  events: readonly TaskEvent[],
  schema?: Uint8Array,
  frameBytes = FRAME_BYTES,
): Generator<Buffer> {
  let frame = { schema, events: [] as Sent<"Event">[] };
  let room = frameBytes;
  for (const event of events) {
    let rest = event.kind === "chunk" ? event.chunk.bytes : new Uint8Array();
    do {
      if (room <= 0) {
        yield seal(frame);
        frame = { schema: undefined, events: [] };
        room = frameBytes;
      }
      const data = rest.subarray(0, room);
      frame.events.push(encodeEvent(event, data));
      room -= data.length + EVENT_BYTES;
      rest = rest.subarray(data.length);
    } while (rest.length > 0);
  }
  yield seal(frame);
}

function encodeEvent(event: TaskEvent, data: Uint8Array): Sent<"Event"> {
  const { shard } = event;
  if (event.kind === "failed") return { shard, failed: event.error };
  if (event.kind === "chunk") {
    const { partition, rows, bytes } = event.chunk;
    return { shard, part: { partition, rows, size: bytes.length, data } };
  }
  const { rowsRead, bytesRead, pruned, elapsedMs } = event.stats;
  return { shard, done: { rows_read: rowsRead, bytes_read: bytesRead, pruned, elapsed_ms: elapsedMs } };
}

/** Writes the frame straight into its envelope, and the checksum after it, so that the data is copied only once. */
function seal(frame: Sent<"Frame">): Buffer {
  const writer = protobuf.Writer.create().uint32(FRAME_TAG).fork();
  const bytes = frameType.encode(frame, writer).ldelim().uint32(CRC_TAG).fixed32(0).finish() as Buffer;
  bytes.writeUInt32LE(crc32(protobuf.Reader.create(bytes).skip(1).bytes()), bytes.length - 4);
  return bytes;
}

/** Turns one call's frames back into events. */
export class FrameDecoder {
  private open?: { readonly chunk: Chunk; filled: number };

  *decode({ frame, crc32: checksum }: Received<"RunResponse">): Generator<TaskEvent> {
    if (crc32(frame) !== checksum) throw malformed("a frame's checksum is wrong");
    const { events } = frameType.toObject(frameType.decode(frame), DECODING) as Received<"Frame">;
    for (const { shard, part, done, failed } of events) {
      if (part) {
        const chunk = this.append(part);
        if (chunk) yield { kind: "chunk", shard, chunk };
      } else if (this.open) {
        throw malformed("a chunk is cut short");
      } else if (failed) {
        yield { kind: "failed", shard, error: decodeError(failed) };
      } else {
        yield { kind: "done", shard, stats: decodeStats(required(done, "an event's kind")) };
      }
    }
  }

  private append({ partition, rows, size, data }: Received<"ChunkPart">): Chunk | undefined {
    this.open ??= { chunk: { partition, rows, bytes: new Uint8Array(Buffer.allocUnsafeSlow(size).buffer) }, filled: 0 };
    const { chunk, filled } = this.open;
    if (filled + data.length > chunk.bytes.length) throw malformed("a chunk is longer than it says");
    chunk.bytes.set(data, filled);
    this.open.filled += data.length;
    if (this.open.filled < chunk.bytes.length) return undefined;
    this.open = undefined;
    return chunk;
  }
}

function decodeStats({ rows_read, bytes_read, pruned, elapsed_ms }: Received<"ShardStats">): ShardStats {
  return { rowsRead: rows_read, bytesRead: bytes_read, pruned, elapsedMs: elapsed_ms };
}
