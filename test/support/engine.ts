// An engine in the test's own process, on the threads of the build.
import { randomUUID } from "node:crypto";
import { typeName } from "@tributary/agg-core";
import { Engine, type EngineOptions, localCluster, type QueryRequest } from "@tributary/coordinator";
import { jsonRows, type ResultFormat, writeResult } from "@tributary/formats/writers";
import { LocalWorker } from "@tributary/worker";

const DIST = new URL("../../dist/", import.meta.url);

export interface TestEngineOptions extends Partial<EngineOptions> {
  readonly data?: string;
  readonly workers?: number;
}

export type TestEngine = ReturnType<typeof openEngine>;

export function openEngine({ data = ".", workers = 1, threads = 1, ...options }: TestEngineOptions = {}) {
  const { memory = 1 << 30, overrides } = options;
  const threadScript = new URL("scan-thread.js", DIST);
  const members = Array.from({ length: workers }, (_, index) => ({
    name: `worker-${index}`,
    threads,
    api: new LocalWorker({ data, confined: true, threads, memory, threadScript, tuning: overrides?.tuning }),
  }));
  const cluster = localCluster(members);
  const merging = { threads, memory, threadScript: new URL("merge-thread.js", DIST) };
  const engine = new Engine({ cluster, cache: false, ...merging, ...options });
  const query = (request: QueryRequest, signal = new AbortController().signal) =>
    engine.query(request, { id: randomUUID(), signal });
  return {
    query,
    async answer(request: QueryRequest) {
      const result = await query(request);
      const rows = await jsonRows(result);
      const columns = result.columns.map(({ name, type }) => [name, typeName(type)] as const);
      return { columns, rows, stats: result.stats() };
    },
    async bytes(request: QueryRequest, format: ResultFormat = "arrow") {
      const result = await query(request);
      const chunks = [];
      for await (const chunk of writeResult(format, result)) chunks.push(chunk);
      return { bytes: Buffer.concat(chunks), stats: result.stats() };
    },
    async close() {
      await Promise.all([engine.close(), cluster.close(), ...members.map(({ api }) => api.close())]);
    },
  };
}
