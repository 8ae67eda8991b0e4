import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { openEmbedded } from "@tributary/cli";
import { writeResult } from "@tributary/formats/writers";
import { answerRequests, peerOptions } from "./protocol.js";

const { data, threads } = peerOptions();
const engine = openEmbedded({ data, threads, dist: new URL("../../dist/", import.meta.url) });

await answerRequests(async ({ sql, save }) => {
  const startedAt = performance.now();
  const result = await engine.query({ sql }, { id: crypto.randomUUID(), signal: new AbortController().signal });
  const kept: Uint8Array[] = [];
  if (save) await pipeline(writeResult("parquet", result), createWriteStream(save));
  else for await (const bytes of writeResult("arrow", result)) kept.push(bytes);
  return { ms: performance.now() - startedAt, stateBytes: result.stats().state_bytes };
});
await engine.close();
