// A real S3-compatible server on loopback, behind a proxy that records requests and can spoil their answers.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type IncomingMessage, request, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";

const HOST = "127.0.0.1";
/** The server's one fixed account has this for both of its keys. */
const DUMMY_KEY = "S3RVER";
/** A server may send shorter pages than the usual 1,000 keys. */
const PAGE_KEYS = 10;

/** `answer` is the server's. A fault that gives `false` leaves it to be passed on. */
export type Fault = (asked: IncomingMessage, answer: IncomingMessage, response: ServerResponse) => boolean;

export interface S3Server {
  /** Points the SDK at the proxy, and keeps it from any other source of settings or credentials. */
  readonly env: Readonly<Record<string, string>>;
  /** What has passed through the proxy. `put` and `remove` do not. */
  readonly requests: IncomingMessage[];
  fault?: Fault;
  /** Paths start with the bucket. */
  put(path: string, contents: string | Uint8Array): Promise<void>;
  remove(path: string): Promise<void>;
  stop(): Promise<void>;
}

export async function startS3(buckets: readonly string[]): Promise<S3Server> {
  const folder = mkdtempSync(join(tmpdir(), "tributary-s3-"));
  const { child, port } = await spawnServer(folder, buckets);
  const proxy = createServer((asked, response) => {
    s3.requests.push(asked);
    const { method, url, headers } = asked;
    const path = url.includes("list-type") && !url.includes("max-keys") ? `${url}&max-keys=${PAGE_KEYS}` : url;
    const forwarded = request({ host: HOST, port, method, path, headers }, (answer) => {
      if (s3.fault?.(asked, answer, response)) answer.resume();
      else answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    });
    asked.pipe(forwarded.on("error", () => response.destroy()));
  });
  await once(proxy.listen(0, HOST), "listening");

  const send = async (method: string, path: string, body?: string | Uint8Array): Promise<void> => {
    const key = path.split("/").map(encodeURIComponent).join("/");
    const response = await fetch(`http://${HOST}:${port}/${key}`, { method, body });
    const text = await response.text();
    if (!response.ok) throw new Error(text);
  };
  const s3: S3Server = {
    env: {
      AWS_ENDPOINT_URL_S3: `http://${HOST}:${(proxy.address() as AddressInfo).port}`,
      AWS_REGION: "us-east-1",
      AWS_ACCESS_KEY_ID: DUMMY_KEY,
      AWS_SECRET_ACCESS_KEY: DUMMY_KEY,
      AWS_SESSION_TOKEN: "",
      AWS_PROFILE: "",
      AWS_CONFIG_FILE: join(folder, "none"),
      AWS_SHARED_CREDENTIALS_FILE: join(folder, "none"),
      AWS_EC2_METADATA_DISABLED: "true",
    },
    requests: [],
    put: (path, contents) => send("PUT", path, contents),
    remove: (path) => send("DELETE", path),
    async stop() {
      proxy.close().closeAllConnections();
      child.kill("SIGKILL");
      await once(child, "exit");
      rmSync(folder, { recursive: true });
    },
  };
  return s3;
}

/** It has a process of its own because its continuation tokens need a cipher that OpenSSL 3 calls legacy. */
async function spawnServer(folder: string, buckets: readonly string[]) {
  const configureBuckets = buckets.map((name) => ({ name }));
  const options = {
    directory: folder,
    address: HOST,
    port: 0,
    silent: true,
    vhostBuckets: false,
    configureBuckets,
    // It signs `/bucket` where the SDK signs `/bucket/`. The key's id is still checked.
    allowMismatchedSignatures: true,
  };
  const program = `new (require("@20minutes/s3rver"))(JSON.parse(process.argv[1])).run().then(({ port }) => console.log("" + port))`;
  const child = spawn(process.execPath, ["--openssl-legacy-provider", "-e", program, JSON.stringify(options)], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.once("exit", () => child.kill("SIGKILL"));
  for await (const line of createInterface({ input: child.stdout })) return { child, port: Number(line) };
  throw new Error("The S3 server ended before it listened.");
}
