import { GetObjectCommand, HeadObjectCommand, paginateListObjectsV2, S3Client } from "@aws-sdk/client-s3";
import { lazy, QueryError } from "@tributary/agg-core";
import type { OpenFile } from "../contract.js";
import { childPath, type Entry, fileChanged, pathNotFound, type Store, unreadableFile } from "./store.js";

/** The SDK retries a request, but not a body that breaks off. */
const BODY_ATTEMPTS = 3;
const MAX_READ_AHEAD = 8 << 20;

/** The endpoint, region, credentials and number of attempts come from the SDK's own variables and files. */
const client = lazy(() => {
  const { env } = process;
  env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";
  return new S3Client({
    region: env.AWS_REGION ?? env.AWS_DEFAULT_REGION ?? (env.AWS_PROFILE ? undefined : "us-east-1"),
    followRegionRedirects: true,
    forcePathStyle: Boolean(env.AWS_ENDPOINT_URL_S3 ?? env.AWS_ENDPOINT_URL),
    responseChecksumValidation: "WHEN_REQUIRED",
    requestHandler: { connectionTimeout: 10_000, socketTimeout: 60_000 },
  });
});

/** The objects under a prefix. An object's version is its size and ETag. */
export class S3Store implements Store {
  readonly concurrency = 16;

  /** `prefix` has no final slash. */
  constructor(
    private readonly bucket: string,
    private readonly prefix: string,
  ) {}

  async find(path: string): Promise<Entry | undefined> {
    const stamp = path === "" ? undefined : await this.currentVersion(path);
    if (stamp !== undefined) return { path, isFolder: false, stamp };
    for await (const _ of this.list(path, { MaxKeys: 2 })) return { path, isFolder: true, stamp: "" };
    return undefined;
  }

  children(folder: string): Promise<Entry[]> {
    return collect(this.list(folder, { Delimiter: "/" }));
  }

  walk(folder: string): Promise<Entry[]> {
    return collect(this.list(folder, {}));
  }

  async open(path: string, pinned?: string): Promise<OpenFile> {
    const version = pinned ?? (await this.currentVersion(path));
    if (version === undefined) throw pathNotFound(path);
    const size = Number.parseInt(version, 10);
    if (!(size >= 0)) throw fileChanged(path);
    const read = readingAhead(size, (start, end) => this.fetch(path, version, start, end));
    return { path, size, version, read };
  }

  private key(path: string): string {
    return path === "" ? this.prefix : childPath(this.prefix, path);
  }

  private async currentVersion(path: string): Promise<string | undefined> {
    try {
      const head = await client().send(new HeadObjectCommand({ Bucket: this.bucket, Key: this.key(path) }));
      return versionOf(head.ContentLength, head.ETag);
    } catch (error) {
      if (statusOf(error) === 404) return undefined;
      throw this.failure(path, error);
    }
  }

  private async *list(folder: string, how: { Delimiter?: string; MaxKeys?: number }): AsyncIterable<Entry> {
    const Prefix = childPath(this.key(folder), "");
    const entry = (key: string, stamp: string): Entry => ({
      path: childPath(folder, key.slice(Prefix.length).replace(/\/$/, "")),
      isFolder: key.endsWith("/"),
      stamp,
    });
    try {
      const pages = paginateListObjectsV2(
        { client: client(), pageSize: how.MaxKeys },
        { Bucket: this.bucket, Prefix, Delimiter: how.Delimiter },
      );
      for await (const page of pages) {
        for (const { Prefix: key } of page.CommonPrefixes ?? []) if (key) yield entry(key, "");
        for (const { Key, Size, ETag } of page.Contents ?? []) {
          if (Key && Key !== Prefix) yield entry(Key, versionOf(Size, ETag));
        }
      }
    } catch (error) {
      throw this.failure(folder, error);
    }
  }

  private async fetch(path: string, version: string, start: number, end: number): Promise<Uint8Array> {
    const tag = version.slice(version.indexOf("/") + 1);
    const request = { Bucket: this.bucket, Key: this.key(path), Range: `bytes=${start}-${end - 1}`, IfMatch: tag };
    for (let attempt = 1; ; attempt++) {
      let answered = false;
      try {
        const response = await client().send(new GetObjectCommand(request));
        answered = true;
        const bytes = await response.Body?.transformToByteArray();
        // Not every S3-compatible server obeys If-Match.
        if (response.ETag !== tag) throw fileChanged(path);
        if (bytes?.length !== end - start) throw new Error("the server sent another range than was asked for");
        return bytes;
      } catch (error) {
        if (error instanceof QueryError) throw error;
        const status = statusOf(error);
        if (status === 404) throw fileChanged(path, "is missing");
        if (status === 412 || status === 416) throw fileChanged(path);
        if (!answered || attempt === BODY_ATTEMPTS) throw this.failure(path, error);
      }
    }
  }

  private failure(path: string, error: unknown): QueryError {
    const { name, message } = error as Error;
    const status = statusOf(error);
    const cause = `${name}: ${message.replace(/\.$/, "")}${status ? ` (HTTP ${status})` : ""}`;
    const isRefusal = (status !== undefined && status < 500) || name === "CredentialsProviderError";
    return unreadableFile(`s3://${this.bucket}/${this.key(path)}`, cause, isRefusal ? 400 : 502);
  }
}

/** While reads follow one another, each request asks for twice as much as the last. */
function readingAhead(size: number, fetch: (start: number, end: number) => Promise<Uint8Array>): OpenFile["read"] {
  let held: { start: number; bytes: Uint8Array } = { start: 0, bytes: new Uint8Array(0) };
  return async (target, position) => {
    const { start, bytes } = held;
    const follows = position >= start && position <= start + bytes.length;
    const known = follows ? bytes.subarray(position - start, position - start + target.length) : bytes.subarray(0, 0);
    target.set(known);
    if (known.length === target.length) return;
    const from = position + known.length;
    const ahead = follows ? Math.min(size, from + Math.min(2 * bytes.length, MAX_READ_AHEAD)) : 0;
    const fetched = await fetch(from, Math.max(position + target.length, ahead));
    target.set(fetched.subarray(0, target.length - known.length), known.length);
    held = { start: from, bytes: fetched };
  };
}

function versionOf(size: number | undefined, tag: string | undefined): string {
  return `${size}/${tag}`;
}

function statusOf(error: unknown): number | undefined {
  return (error as { $metadata?: { httpStatusCode?: number } }).$metadata?.httpStatusCode;
}

async function collect(entries: AsyncIterable<Entry>): Promise<Entry[]> {
  const all: Entry[] = [];
  for await (const entry of entries) all.push(entry);
  return all;
}
