// The package's root export: queries inside the caller's own process.
import { resolve } from "node:path";
import { DIALECTS } from "@tributary/agg-core";
import { type Dialect, type Download, type Format, type SubmitOptions, TributaryError } from "@tributary/client";
import { QueryRunner, requestBody } from "@tributary/client/runner";
import type { QueryEngine } from "@tributary/coordinator";
import { WRITERS, writeResult } from "@tributary/formats/writers";
import { openEmbedded } from "./embedded.js";
import { throwPublic } from "./public-error.js";

export type {
  Column,
  Dialect,
  Download,
  Format,
  Parameter,
  Result,
  ResultStream,
  Stats,
  SubmitOptions,
  Value,
} from "@tributary/client";
export { TributaryError };

export interface TributaryOptions {
  /** The folder or `s3://bucket/prefix` whose files are the tables. By default it is the working folder. */
  readonly data?: string;
  /** The dialect of queries that name none. */
  readonly dialect?: Dialect;
  /** By default, as many as there are cores. */
  readonly threads?: number;
  /** In bytes. By default, half of the machine's. */
  readonly memory?: number;
  /** Where states past `memory` go. By default it is the temporary folder. */
  readonly spillDir?: string;
  /** With this folder, a repeated query reads only new and changed files. */
  readonly cacheDir?: string;
}

/** Runs queries on threads of this process. The SQL can read any file that the process can. */
export class Tributary extends QueryRunner<SubmitOptions> {
  private readonly engine: QueryEngine;

  constructor(given: TributaryOptions = {}) {
    super();
    if (typeof given !== "object" || given === null)
      throw new TypeError('The options are an object, as in { data: "./exports" }.');
    const { data = ".", ...options } = given;
    for (const name of ["threads", "memory"] as const) {
      const value = options[name] ?? 1;
      if (!Number.isSafeInteger(value) || value < 1) throw new RangeError(`${name} must be a positive whole number.`);
    }
    checkName("dialect", options.dialect, DIALECTS);
    this.engine = openEmbedded({ ...options, data: data.startsWith("s3://") ? data : resolve(data) });
  }

  async download(sql: string, format: Format, options: SubmitOptions = {}): Promise<Download> {
    checkName("format", format, WRITERS);
    checkName("dialect", options.dialect, DIALECTS);
    const { signal = new AbortController().signal } = options;
    const id = crypto.randomUUID();
    const fail = (cause: unknown): never => {
      signal.throwIfAborted();
      return throwPublic(cause);
    };
    const result = await this.engine.query(requestBody(sql, options), { id, signal }).catch(fail);
    async function* bytes(): AsyncIterable<Uint8Array> {
      try {
        yield* writeResult(format, result);
      } catch (error) {
        fail(error);
      }
    }
    return { id, bytes: bytes() };
  }

  /** Fails the queries that still run, and stops the threads. Idle threads do not keep the process alive. */
  close(): Promise<void> {
    return this.engine.close();
  }
}

function checkName(what: string, name: string | undefined, known: object): void {
  if (name === undefined || Object.hasOwn(known, name)) return;
  throw new RangeError(`The ${what} must be one of ${Object.keys(known).join(", ")}.`);
}
