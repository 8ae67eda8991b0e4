import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { QueryError } from "@tributary/agg-core";
import type { OpenFile } from "../contract.js";
import { readAtMost, unreadableFile } from "../store/store.js";
import { detectEncoding, isSeekable, UTF8 } from "./encoding.js";

/** A file of up to this size is inspected whole. A larger one is inspected at its start and in windows. */
export const WHOLE_SAMPLE_BYTES = 8 << 20;
export const HEAD_BYTES = 1 << 20;
export const WINDOW_BYTES = 64 << 10;
const WINDOWS = 16;
const CHUNK_BYTES = 256 << 10;
export const LF = 10;
export const CR = 13;

export interface Coding {
  readonly gzip: boolean;
  readonly encoding: string;
}

/** In a seekable file, bytes of the file. In any other, `start` counts decoded bytes and the range runs to the end. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A range of a file as UTF-8. */
export interface TextSource {
  /** Gives fewer bytes than `target` holds only at the end. */
  fill(target: Uint8Array): Promise<number>;
  close(): Promise<void>;
}

/** Where a large file is inspected, after its head. The last window ends the file. */
export function windowStarts(size: number): number[] {
  const step = (size - WINDOW_BYTES - HEAD_BYTES) / WINDOWS;
  return Array.from({ length: WINDOWS }, (_, index) => HEAD_BYTES + Math.round((index + 1) * step));
}

/** A file of text, whatever its compression and encoding. */
export class TextFile {
  readonly isSeekable: boolean;

  constructor(
    readonly file: OpenFile,
    readonly coding: Coding,
  ) {
    this.isSeekable = !coding.gzip && isSeekable(coding.encoding);
  }

  static async detect(file: OpenFile, encoding: string | undefined): Promise<TextFile> {
    const gzip = (await readAtMost(file, 0, 2)).toString("hex") === "1f8b";
    const samples = await new TextFile(file, { gzip, encoding: UTF8 }).sampleLines();
    return new TextFile(file, { gzip, encoding: detectEncoding(file.path, samples, encoding) });
  }

  open({ start, end }: Range): TextSource {
    const { gzip, encoding } = this.coding;
    if (!gzip && encoding === UTF8) return rangeSource(this.file, start, end);
    const stored = this.isSeekable ? chunksOf(this.file, start, end) : chunksOf(this.file, 0, this.file.size);
    const unpacked = gzip ? gunzipped(this.file.path, stored) : stored;
    const decoded = encoding === UTF8 ? unpacked : transcoded(this.file.path, unpacked, encoding);
    return chunkSource(decoded, this.isSeekable ? 0 : start);
  }

  /** The start of the text. It is shorter than `limit` only if that is all of it. */
  async head(limit = HEAD_BYTES): Promise<Buffer> {
    const mostBytes = this.coding.gzip ? limit : this.file.size * (this.coding.encoding === UTF8 ? 1 : 3);
    const buffer = Buffer.allocUnsafe(Math.min(limit, mostBytes));
    const source = this.open({ start: 0, end: this.file.size });
    try {
      return buffer.subarray(0, await source.fill(buffer));
    } finally {
      await source.close();
    }
  }

  /** The rest of the file after a start of its text. */
  after(prefix: Buffer): Range {
    const start = this.isSeekable && this.coding.encoding !== UTF8 ? prefix.toString().length : prefix.length;
    return { start, end: Math.max(start, this.file.size) };
  }

  /** The line, from 1, that lies `offset` decoded bytes into a range. It reads all that comes before. */
  async lineAt({ start }: Range, offset: number): Promise<number> {
    const { size } = this.file;
    if (!this.isSeekable) return 1 + (await countLines(this.open({ start: 0, end: size }), start + offset));
    const before = await countLines(rangeSource(this.file, 0, start), start);
    return 1 + before + (await countLines(this.open({ start, end: size }), offset));
  }

  private async sampleLines(): Promise<Buffer[]> {
    const isLarge = this.isSeekable && this.file.size > WHOLE_SAMPLE_BYTES;
    const limit = isLarge ? HEAD_BYTES : WHOLE_SAMPLE_BYTES + 1;
    const head = await this.head(limit);
    if (head.length < limit) return [head];
    const windows = isLarge
      ? windowStarts(this.file.size).map((start) => readAtMost(this.file, start, WINDOW_BYTES))
      : [];
    // Cutting at ASCII bytes leaves no character in halves.
    const isAscii = (byte: number): boolean => byte < 0x80;
    const inner = (await Promise.all(windows)).map((window) => window.subarray(window.findIndex(isAscii)));
    return [head, ...inner].map((sample) => sample.subarray(0, sample.findLastIndex(isAscii) + 1));
  }
}

/** How many bytes at the start of a text are byte-order marks. */
export function markLength(head: Buffer): number {
  let length = 0;
  while (head.toString("hex", length, length + 3) === "efbbbf") length += 3;
  return length;
}

function rangeSource(file: OpenFile, start: number, end: number): TextSource {
  let position = start;
  return {
    async fill(target) {
      const count = Math.max(0, Math.min(target.length, end - position));
      if (count > 0) await file.read(target.subarray(0, count), position);
      position += count;
      return count;
    },
    close: async () => {},
  };
}

function chunkSource(chunks: AsyncGenerator<Uint8Array>, skipped: number): TextSource {
  let held: Uint8Array = new Uint8Array(0);
  let toSkip = skipped;
  return {
    async fill(target) {
      let filled = 0;
      while (filled < target.length) {
        if (held.length === 0) {
          const next = await chunks.next();
          if (next.done) break;
          held = next.value.subarray(toSkip);
          toSkip -= next.value.length - held.length;
        }
        const part = held.subarray(0, target.length - filled);
        target.set(part, filled);
        filled += part.length;
        held = held.subarray(part.length);
      }
      return filled;
    },
    close: async () => void (await chunks.return(undefined)),
  };
}

async function* chunksOf(file: OpenFile, start: number, end: number): AsyncGenerator<Uint8Array> {
  for (let position = start; position < end; position += CHUNK_BYTES) {
    yield await readAtMost(file, position, Math.min(CHUNK_BYTES, end - position));
  }
}

async function* gunzipped(path: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    // A failure of either stream comes out of the iteration.
    yield* pipeline(Readable.from(chunks, { highWaterMark: 1 }), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    if (error instanceof QueryError) throw error;
    throw unreadableFile(path, `its gzip data is truncated or corrupt (${(error as Error).message})`);
  }
}

async function* transcoded(
  path: string,
  chunks: AsyncIterable<Uint8Array>,
  encoding: string,
): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const decode = (chunk?: Uint8Array): Uint8Array => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw unreadableFile(path, `it is not valid ${encoding}. Name its character set with the option encoding`);
    }
  };
  for await (const chunk of chunks) yield decode(chunk);
  yield decode();
}

/** Line ends of any kind among the first `length` bytes. */
async function countLines(source: TextSource, length: number): Promise<number> {
  const buffer = Buffer.allocUnsafe(Math.min(length, CHUNK_BYTES));
  let lines = 0;
  let last = 0;
  for (let left = length; left > 0; left -= buffer.length) {
    const chunk = buffer.subarray(0, await source.fill(buffer.subarray(0, left)));
    for (let at = chunk.indexOf(CR); at >= 0; at = chunk.indexOf(CR, at + 1)) lines++;
    for (let at = chunk.indexOf(LF); at >= 0; at = chunk.indexOf(LF, at + 1)) {
      if ((at > 0 ? chunk[at - 1] : last) !== CR) lines++;
    }
    last = chunk[chunk.length - 1];
  }
  await source.close();
  return lines;
}
