// The life of `serve`, `coordinator` and `worker` as processes.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { join } from "node:path";
import { Client } from "@tributary/client";
import { expect, onTestFinished, test } from "vitest";
import { folderOf } from "./support/doc-examples.js";
import { runCli, spawnCli, startServer } from "./support/processes.js";

const data = folderOf({ "t.csv": "n\n1\n2\n" });
const PATIENCE = { timeout: 30_000 };

async function start(command, args, env = {}) {
  const server = await startServer(command, ["--threads", "1", ...args], env);
  onTestFinished(() => server.stop());
  return server;
}

function listens(address) {
  const socket = connect(Number(address.split(":")[1]), "127.0.0.1");
  return once(socket, "connect")
    .then(() => true)
    .catch(() => false)
    .finally(() => socket.destroy());
}

test("serve restarts a worker that dies, keeps its token to itself, and takes its workers with it", async () => {
  const server = await start("serve", ["--data", data, "--workers", "1", "--dialect", "dli"], {
    TRIBUTARY_TOKEN: "s3cret",
  });
  const client = new Client({ url: server.url, token: "s3cret" });
  await expect.poll(server.workerPids, PATIENCE).toHaveLength(1);
  process.kill(server.workerPids()[0], "SIGKILL");
  await expect.poll(server.workerPids, PATIENCE).toHaveLength(2);

  const args = ["query", "SELECT sum(n) FROM t", "--url", server.url, "--format", "csv"];
  expect(await runCli([...args, "--token", "s3cret"])).toMatchObject({ code: 0, stdout: "_c0\n3\n", stderr: "" });
  expect(await runCli(args)).toMatchObject({ code: 1, stderr: expect.stringContaining("UNAUTHORIZED") });
  expect(JSON.stringify(server.logs())).not.toContain("s3cret");

  const [{ address }] = await client.workers();
  expect(await listens(address)).toBe(true);
  await server.stop("SIGKILL");
  await expect.poll(() => listens(address), PATIENCE).toBe(false);
  expect(await runCli(args)).toMatchObject({ code: 1, stderr: expect.stringContaining("CONNECTION_FAILED") });
});

test("Ctrl-C cancels on the cluster, and SIGTERM lets a query finish", async () => {
  const server = await start("serve", ["--data", data, "--workers", "1"]);
  const client = new Client({ url: server.url });
  const latest = async () => (await client.queries())[0]?.status;
  const child = spawnCli(["query", "SELECT sum(id % 7) FROM range(50000000000)", "--url", server.url]);
  await expect.poll(latest, PATIENCE).toBe("running");
  child.kill("SIGINT");
  expect((await once(child, "exit"))[0]).toBe(130);
  await expect.poll(latest, PATIENCE).toBe("cancelled");

  // More than the sockets hold, so it runs until it is read.
  const { bytes } = await client.download("SELECT repeat('x', 999) AS x FROM range(40000)", "csv");
  const stopped = server.stop("SIGTERM");
  await expect.poll(async () => (await fetch(`${server.url}/readyz`)).status, PATIENCE).toBe(503);
  let size = 0;
  for await (const chunk of bytes) size += chunk.length;
  expect([size, await stopped]).toEqual([2 + 40_000_000, 0]);
});

test("a coordinator and a worker speak TLS to clients and to each other", async () => {
  const [cert, key] = [join(data, ".cert.pem"), join(data, ".key.pem")];
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=localhost";
  const names = ["-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"];
  execFileSync("openssl", [...request.split(" "), ...names, "-out", cert, "-keyout", key], { stdio: "pipe" });
  const tls = ["--tls-cert", cert, "--tls-key", key, "--tls-ca", cert];
  const worker = await start("worker", ["--data", data, ...tls]);
  const { url } = await start("coordinator", tls, { TRIBUTARY_WORKER: worker.address });
  expect([url, worker.url]).toEqual([expect.stringMatching(/^https:/), `grpc://127.0.0.1:${worker.port}`]);
  const args = ["query", "SELECT sum(n) AS n FROM t", "--url", url, "--format", "csv"];
  expect((await runCli(args, { env: { NODE_EXTRA_CA_CERTS: cert } })).stdout).toBe("n\n3\n");
  expect((await runCli(args)).stderr).toMatch(/self.signed certificate/);
});

test("an open address needs a token or --insecure", async () => {
  // Were the guard to fail, the missing certificate would still keep the server from listening.
  const args = ["serve", "--data", data, "--host", "0.0.0.0", "--tls-cert", "missing", "--tls-key", "missing"];
  const refusal = async (value) => (await runCli(args, { env: { TRIBUTARY_INSECURE: value } })).stderr;
  expect(await refusal("false")).toMatch(/--token, or --insecure/);
  expect(await refusal("true")).toMatch(/TLS files/);
});
