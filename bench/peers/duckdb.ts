import { openDuckDb, quoted } from "../duckdb.js";
import { answerRequests, peerOptions } from "./protocol.js";

const { table, files, threads } = peerOptions();
const db = await openDuckDb(threads);
await db.run(`CREATE VIEW ${table} AS FROM ${quoted(files)}`);

await answerRequests(async ({ sql, save }) => {
  const startedAt = performance.now();
  await db.run(`CREATE TEMPORARY TABLE answer AS ${sql}`);
  const ms = performance.now() - startedAt;
  if (save) await db.run(`COPY answer TO ${quoted(save)}`);
  await db.run("DROP TABLE answer");
  return { ms };
});
