// Tokens and certificates between a coordinator and its workers.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { RemoteWorker } from "@tributary/wire/protocol";
import { beforeAll, expect, test } from "vitest";
import type { Server } from "../support/processes.js";
import { coordinatorOf, query, scratchFolder, start, until } from "./support.js";

const [TOKEN, WRONG_TOKEN] = ["the-right-secret", "the-wrong-secret"];
const folder = scratchFolder();

/** An authority if it has no signer. */
function certify(name: string, signer?: string): void {
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name} -days 1`;
  const signing = `-CA ${signer}.pem -CAkey ${signer}.key -addext subjectAltName=DNS:localhost,IP:127.0.0.1`;
  const line = `${request} -out ${name}.pem -keyout ${name}.key ${signer ? signing : ""}`;
  execFileSync("openssl", line.trim().split(" "), { cwd: folder, stdio: "pipe" });
}

const pem = (file: string) => readFileSync(join(folder, file));
const identity = (name: string) => ({ cert: pem(`${name}.pem`), key: pem(`${name}.key`) });
const flag = (name: string, file: string) => `--tls-${name}=${join(folder, file)}`;

/** One asks for client certificates, and the other only shows its own. */
let mutual: Server;
let oneWay: Server;

beforeAll(async () => {
  for (const [name, signer] of [["ca"], ["other-ca"], ["node", "ca"], ["stranger", "other-ca"]]) certify(name, signer);
  const args = ["--data", scratchFolder(), flag("cert", "node.pem"), flag("key", "node.key")];
  const env = { TRIBUTARY_TOKEN: TOKEN };
  [mutual, oneWay] = await Promise.all([
    start("worker", [...args, flag("ca", "ca.pem")], env),
    start("worker", args, env),
  ]);
});

async function identify(tls: object | undefined, host = "localhost"): Promise<unknown> {
  const worker = new RemoteWorker({ address: mutual.address, host }, { token: TOKEN, tls });
  return worker.identify(new AbortController().signal).finally(() => worker.release());
}

test.each(["localhost", "127.0.0.1"])("a client with a certificate of the authority reaches %s", async (host) => {
  expect(await identify({ ca: pem("ca.pem"), ...identity("node") }, host)).toMatchObject({ threads: 1 });
});

test.each([
  ["speaks plain text", () => identify(undefined)],
  ["has no certificate", () => identify({ ca: pem("ca.pem") })],
  ["has one of another authority", () => identify({ ca: pem("ca.pem"), ...identity("stranger") })],
  ["trusts another authority", () => identify({ ca: pem("other-ca.pem"), ...identity("node") })],
  ["expects another name", () => identify({ ca: pem("ca.pem"), ...identity("node") }, "another.invalid")],
  ["expects another address", () => identify({ ca: pem("ca.pem"), ...identity("node") }, "127.0.0.2")],
])("a client that %s gets no connection", async (_name, attempt) => {
  await expect(attempt()).rejects.toMatchObject({ code: "WORKER_UNAVAILABLE" });
});

test("a coordinator needs its workers' token, and no token or key is in a log or an error", async () => {
  const [right, wrong] = await Promise.all(
    [TOKEN, WRONG_TOKEN].map(async (token) => {
      const args = [flag("ca", "ca.pem"), "--log-level=debug"];
      const server = await coordinatorOf([oneWay], args, { TRIBUTARY_TOKEN: token });
      const answer = await query(server, "SELECT sum(id) FROM range(5)", {
        headers: { authorization: `Bearer ${token}` },
      });
      return { server, answer };
    }),
  );
  expect(right.answer.rows).toEqual([[10]]);
  expect(wrong.answer).toMatchObject({ status: 502, error: { code: "WORKER_UNAUTHENTICATED" } });
  const nodes = [oneWay, right.server, wrong.server];
  await until(() => nodes.every((node) => node.logs().some(({ queryId }) => queryId)));
  const said = JSON.stringify([wrong.answer, ...nodes.map((node) => node.logs())]);
  for (const secret of [TOKEN, WRONG_TOKEN, String(pem("node.key")).split("\n")[1]]) expect(said).not.toContain(secret);
});
