import { posix } from "node:path";
import { lazy, unsupported } from "@tributary/agg-core";
import { DiskStore } from "./disk.js";
import { normalized, outsideRoot, pathNotFound, type Store, URL_SCHEME } from "./store.js";

const S3_URL = /^(s3[an]?:\/\/([^/]+))\/?(.*)$/is;

export interface Location {
  readonly store: Store;
  readonly path: string;
  /** What goes before a path in the store to make one that `Root.locate` finds again. */
  readonly origin: string;
}

/** The data root. Every path from a query or a task passes through it. */
export class Root {
  private readonly store = lazy(async (): Promise<Store> => {
    const [, , bucket, prefix] = S3_URL.exec(this.root) ?? [];
    if (bucket) return s3Store(bucket, normalized(prefix));
    if (URL_SCHEME.test(this.root)) throw unsupported(`the store of '${this.root}'`);
    return new DiskStore(this.root, this.confined);
  });

  constructor(
    private readonly root: string,
    private readonly confined: boolean,
  ) {}

  async locate(given: string): Promise<Location> {
    if (given.includes("\0")) throw pathNotFound(given.replaceAll("\0", "\\0"));
    const path = normalized(given);
    const isElsewhere = URL_SCHEME.test(given) || posix.isAbsolute(path);
    if (this.confined && (isElsewhere || path.split(/[/\\]/).includes(".."))) throw outsideRoot(given);
    if (!isElsewhere) return { store: await this.store(), path, origin: "" };
    const [, url, bucket, key] = S3_URL.exec(given) ?? [];
    if (bucket) return { store: await s3Store(bucket, ""), path: normalized(key), origin: `${url}/` };
    const local = given.replace(/^file:\/\//i, "");
    if (URL_SCHEME.test(local)) throw unsupported(`the store of '${given}'`);
    return { store: new DiskStore("/", false), path: normalized(local), origin: "" };
  }
}

async function s3Store(bucket: string, prefix: string): Promise<Store> {
  const { S3Store } = await import("./s3.js");
  return new S3Store(bucket, prefix);
}
