// The client, the HTTP interface and the examples of docs/client.md, against a real cluster.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { Client } from "@tributary/client";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { codeBlocks, runTypeScript, serveFlights } from "./support/doc-examples.js";

const run = promisify(execFile);
const server = serveFlights();
const client = () => new Client({ url: server().url });

test("the curl examples run", async () => {
  const env = { ...process.env, no_proxy: "127.0.0.1" };
  const [json, csv] = await Promise.all(
    codeBlocks("client.md", "sh", server().url).map((code) => run("sh", ["-c", code], { env })),
  );
  expect(JSON.parse(json.stdout).rows.flat()).toEqual(["SFO", 3, "ORD", 1]);
  expect(csv.stdout).toBe("delay\n1.0\n");
});

test("the TypeScript example runs", async () => {
  const stdout = await runTypeScript(codeBlocks("client.md", "ts", server().url)[0]);
  expect(stdout).toBe("[ 3n, '2.67' ]\n3 routes from 4 rows\n2586n\nUNRESOLVED_COLUMN 1 8\n");
});

test("parameters come back as they went", async () => {
  const same = [2n ** 63n - 1n, -0, Number.NaN, 1e20, 0.1, "'; --", true, null, Uint8Array.of(0, 255), [1n, null]];
  const typed = [new Date(1500), 2n ** 64n, { type: "decimal(5,2)", value: "1.50" }];
  const params = Object.fromEntries([...same, ...typed].map((value, index) => [`p${index}`, value]));
  const markers = Object.keys(params).map((name) => `:${name}`);
  const { rows } = await client().query(`SELECT ${markers}`, { params });
  expect(rows).toEqual([[...same, "1970-01-01T00:00:01.500000Z", "18446744073709551616", "1.50"]]);
});

test("a large result streams whole", async () => {
  const { rows } = await client().query("SELECT id FROM range(100000)");
  expect(rows.every(([id], index) => id === BigInt(index))).toBe(true);
  expect(rows).toHaveLength(100_000);
});

test("a long query shows running answers, and stops when it is aborted", async () => {
  const stop = new AbortController();
  const onPreview = (preview) => stop.abort(preview);
  const options = { settings: { shard_rows: 20_000_000, cache: false }, signal: stop.signal, onPreview };
  const preview = await client()
    .query("SELECT count(*) FROM range(200000000000) WHERE id % 2 = 0", options)
    .catch((reason) => reason);
  expect(preview.provisional).toBe(true);
  expect(preview.rows[0][0] % 10_000_000n).toBe(0n);
  await expect.poll(async () => (await client().queries())[0].status, { timeout: 20_000 }).toBe("cancelled");
});

test("every JSON answer fits the API's description", async () => {
  const { url } = server();
  const { paths } = await (await fetch(`${url}/openapi.json`)).json();
  const { id } = await client().submit("SELECT origin, count(*) FROM flights GROUP BY 1");
  await client().result(id);
  const ajv = new Ajv({ strict: false });
  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, { responses }] of Object.entries(methods)) {
      const body = method === "post" ? { body: "SELECT 1", headers: { "content-type": "application/sql" } } : {};
      const response = await fetch(url + path.replace("{id}", id), { method, ...body });
      const [mediaType] = response.headers.get("content-type").split(";");
      const { schema } = responses[response.status].content[mediaType];
      ajv.validate(schema, await (mediaType === "application/json" ? response.json() : response.text()));
      expect(ajv.errors, `${method} ${path}`).toBeNull();
    }
  }
});

test("it tells what there is", async () => {
  const [flights] = await client().tables();
  expect([flights.name, flights.columns[2]]).toEqual(["flights", { name: "delay", type: "bigint" }]);
  const kinds = Object.fromEntries((await client().functions()).map(({ name, kind }) => [name, kind]));
  expect(kinds).toMatchObject({ avg: "aggregate", abs: "scalar" });
  expect((await client().workers()).map(({ healthy }) => healthy)).toEqual([true, true]);
  await client().query("SELECT 1");
  const metrics = await (await fetch(`${server().url}/metrics`)).text();
  expect(metrics).toMatch(/^tributary_queries_total\{status="succeeded"\} [1-9]/m);
  expect(metrics).toContain("\ntributary_workers_healthy 2\n");
});
