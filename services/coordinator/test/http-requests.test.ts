import { once } from "node:events";
import { get as httpGet } from "node:http";
import { INT, QueryError } from "@tributary/agg-core";
import { expect, test } from "vitest";
import { negotiate } from "../src/http/request.js";
import { batchOf, scriptedServer } from "./support/scripted-server.js";

async function* echo(_, request) {
  yield batchOf(JSON.stringify(request));
}

const JSON_TYPE = { "content-type": "application/json" };

async function statusOf(url, headers) {
  const [response] = await once(httpGet(url, { headers, agent: false }), "response");
  return response.resume().statusCode;
}

test("settings may be strings, numbers or booleans", async () => {
  const { post } = await scriptedServer({ echo });
  const params = { text: "[12345678901234567890]", big: 1e300 };
  const body = { sql: "echo", dialect: "dli", params, settings: { a: "x", b: 5, c: false } };
  const { rows } = await (await post("/v1/query", JSON.stringify(body), { headers: JSON_TYPE })).json();
  expect(JSON.parse(rows[0][0])).toEqual({ ...body, settings: { a: "x", b: "5", c: "false" } });
});

test("a null is a key left out, and a request without a body may name a type", async () => {
  const { url, post } = await scriptedServer({ echo });
  const body = JSON.stringify({ sql: "echo", dialect: null, params: null, settings: null });
  const { id, rows } = await (await post("/v1/query", body, { headers: JSON_TYPE })).json();
  expect(JSON.parse(rows[0][0])).toEqual({ sql: "echo", settings: {} });
  expect((await fetch(`${url}/v1/queries/${id}`, { method: "DELETE", headers: JSON_TYPE })).status).toBe(200);
});

test("a bad request is refused with its cause", async () => {
  const { post, get } = await scriptedServer({ echo }, { limits: { requestBytes: 1000 } });
  await post("/v1/query", "echo", { headers: { "x-query-id": "taken-id" } });
  for (const [body, headers, status, message] of [
    ["{", JSON_TYPE, 400, /not JSON/],
    ["", JSON_TYPE, 400, /body/],
    ["null", JSON_TYPE, 400, /object/],
    ["{}", JSON_TYPE, 400, /sql/],
    ['{"sql": 1}', JSON_TYPE, 400, /sql must be string/],
    ['{"sql": "echo", "setting": {}}', JSON_TYPE, 400, /unknown key "setting"/],
    ['{"sql": "echo", "dialect": "x"}', JSON_TYPE, 400, /dialect.*spark, velox, dli/],
    ['{"sql": "echo", "settings": {"a": []}}', JSON_TYPE, 400, /settings/],
    ['{"sql": "echo", "params": {"n": 9007199254740993}}', JSON_TYPE, 400, /9007199254740993 exactly/],
    [Uint8Array.of(0xff), {}, 400, /UTF-8/],
    ["x".repeat(1001), {}, 413, /limit of 1000 bytes/],
    ["echo", { "content-type": "text/plain" }, 415, /application\/sql/],
    ["echo", { "x-query-id": "../../etc" }, 400, /x-query-id/],
    ["echo", { "x-query-id": "taken-id" }, 409, /already/],
  ]) {
    const response = await post("/v1/query", body, { headers });
    expect([response.status, (await response.json()).error.message]).toEqual([status, expect.stringMatching(message)]);
  }
  expect((await get("/v1/nothing")).error.code).toBe("NOT_FOUND");
  expect((await get("/v1/queries/%zz")).error.code).toBe("INVALID_REQUEST");
});

test.each([
  [undefined, "json"],
  ["text/html,*/*;q=0.8", "json"],
  ["Text/CSV; charset=utf-8", "csv"],
  ["text/csv;q=0.5, application/x-ndjson", "ndjson"],
  ["application/json, text/csv", "json"],
  ["text/csv;q=0", "json"],
])("Accept: %s is %s", (accept, format) => {
  expect(negotiate(accept)).toBe(format);
});

test("without a token, a foreign Host or Origin is refused", async () => {
  const { url, server } = await scriptedServer({});
  const status = (headers) => statusOf(`${url}/v1/queries`, headers);
  for (const headers of [{}, { origin: url }, { host: `localhost:${server.port}` }, { host: "[::1]:80" }]) {
    expect(await status(headers)).toBe(200);
  }
  for (const host of ["example.com", "localhost.example.com", "127.0.0.1.example.com", "a@localhost"]) {
    expect(await status({ host })).toBe(403);
  }
  for (const origin of ["http://example.com", "null", "http://127.0.0.1:1"]) expect(await status({ origin })).toBe(403);
});

test("with a token, only the probes and the description are open", async () => {
  const { url, get } = await scriptedServer({}, { token: "secret" });
  const open = [];
  for (const [path, methods] of Object.entries((await get("/openapi.json")).paths)) {
    for (const method of Object.keys(methods)) {
      const response = await fetch(url + path, { method, headers: { authorization: "Bearer wrong" } });
      if (response.status !== 401) open.push(path);
    }
  }
  expect(open.sort()).toEqual(["/healthz", "/openapi.json", "/readyz"]);
  expect(await statusOf(`${url}/v1/queries`, { authorization: "bearer secret", host: "example.com" })).toBe(200);
});

test("an unreadable table does not hide the others", async () => {
  const cluster = {
    listTables: async () => ["bad", "good"],
    async describe({ table }) {
      if (table.name === "bad") throw new QueryError("FAILED_READ_FILE", "It is cut short.");
      return { columns: [{ name: "n", type: INT }] };
    },
  };
  const { get } = await scriptedServer({}, { cluster });
  expect((await get("/v1/tables")).tables).toEqual([
    { name: "bad", columns: [], error: { code: "FAILED_READ_FILE", message: "It is cut short." } },
    { name: "good", columns: [{ name: "n", type: "int" }] },
  ]);
});

test("without a healthy worker it is alive but not ready", async () => {
  const { url } = await scriptedServer({});
  expect([await statusOf(`${url}/healthz`), await statusOf(`${url}/readyz`)]).toEqual([200, 503]);
});
