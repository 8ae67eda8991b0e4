// The Dockerfile, the Compose file and the Kubernetes manifests, as far as they can be run without their engines.
// It needs Linux, `docker-compose` and the npm registry.
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, expect, test } from "vitest";
import { parse, parseAllDocuments } from "yaml";
import { duck, fakeDns, query, scratchFolder, until } from "../cluster/support.js";
import { type Image, replayDockerfile } from "./dockerfile.js";

const SQL = "SELECT warehouseId, count(*), sum(items) FROM warehouse GROUP BY warehouseId ORDER BY warehouseId";
const TOKEN = "a-secret";

let image: Image;
const children: ChildProcess[] = [];

beforeAll(() => {
  const scratch = scratchFolder();
  chmodSync(scratch, 0o755);
  image = replayDockerfile(process.cwd(), scratch);
}, 900_000);

afterEach(() => {
  for (const child of children.splice(0)) child.kill("SIGKILL");
});

/** A process in place of a container: the image's files, user and environment, and a loopback address of its own. */
function inContainer([program, ...args]: string[], environment: object, ip: string): ChildProcess {
  const env = { PATH: process.env.PATH, ...image.env, ...environment, TRIBUTARY_HOST: ip };
  env.TRIBUTARY_DATA = join(image.root, env.TRIBUTARY_DATA);
  const [uid, gid] = process.getuid() === 0 ? image.user.split(":").map(Number) : [];
  const child = spawn(program, args, { cwd: image.workdir, env, uid, gid, stdio: "ignore" });
  children.push(child);
  return child;
}

const exitCode = async (child: ChildProcess) => (await once(child, "exit"))[0];

function composeConfig(variables = {}) {
  const env = { PATH: process.env.PATH, ...variables };
  return parse(execFileSync("docker-compose", ["config"], { encoding: "utf8", env })).services;
}

/** Workers and a coordinator on their default ports, with `name` resolving to the workers. */
function startCluster(coordinator, worker, name: string, replicas: number) {
  const dns = fakeDns(join(image.root, "etc"));
  const workers = Array.from({ length: replicas }, (_, index) => dns.ip(index + 2));
  dns.publish({ [name]: workers });
  const launch = ({ command, environment }, ip: string) =>
    inContainer([...image.entrypoint, ...command], { ...environment, ...dns.env }, ip);
  const processes = [launch(coordinator, dns.ip(1)), ...workers.map((ip) => launch(worker, ip))];
  return { url: `http://${dns.ip(1)}:8080`, ip: dns.ip(1), workers, processes };
}

async function expectAnswers(cluster: { url: string }, workers: number, headers = {}): Promise<void> {
  const spread = () => query(cluster, "SET shard_rows=1; SELECT sum(id) FROM range(100)", { headers });
  await until(async () => (await spread().catch(() => undefined))?.stats?.workers === workers);
  const expected = await duck(SQL.replace("FROM warehouse", "FROM 'examples/warehouse.csv'"));
  expect((await query(cluster, SQL, { headers })).rows).toEqual(expected);
}

test("the image is small, has no root user, and leaves --insecure off", () => {
  expect(image.user).toBe("1000:1000");
  expect(Number.parseInt(execFileSync("du", ["-sm", image.workdir], { encoding: "utf8" }), 10)).toBeLessThan(80);
  expect(image.env).toEqual({ TRIBUTARY_HOST: "0.0.0.0", TRIBUTARY_DATA: "/data" });
});

test("Compose publishes only the coordinator, on loopback, and nothing keeps workers from scaling", () => {
  const { coordinator, worker } = composeConfig();
  expect(coordinator.ports).toEqual(["127.0.0.1:8080:8080/tcp"]);
  expect([worker.ports, worker.container_name, worker.deploy.replicas]).toEqual([undefined, undefined, 2]);
  expect(composeConfig({ TRIBUTARY_TOKEN: TOKEN }).worker.environment.TRIBUTARY_TOKEN).toBe(TOKEN);
});

test("Compose's commands, with five workers, pass their health checks, answer, and stop on SIGTERM", async () => {
  const { coordinator, worker } = composeConfig();
  for (const { source, target } of worker.volumes) cpSync(source, join(image.root, target), { recursive: true });
  const cluster = startCluster(coordinator, worker, "worker", 5);
  const check = ({ healthcheck, environment }, ip: string) =>
    exitCode(inContainer(healthcheck.test.slice(1), environment, ip));
  const checkBoth = () => Promise.all([check(coordinator, cluster.ip), check(worker, cluster.workers[4])]);
  await expectAnswers(cluster, 5);
  expect(await checkBoth()).toEqual([0, 0]);
  for (const child of cluster.processes.slice(1)) expect(child.kill("SIGTERM") && (await exitCode(child))).toBe(0);
  expect(await checkBoth()).toEqual([1, 1]);
});

test("the Kubernetes manifests' commands find each other through the headless service", async () => {
  const [[service, coordinators], [headless, workers]] = ["coordinator", "worker"].map((name) =>
    parseAllDocuments(readFileSync(`deploy/kubernetes/${name}.yaml`, "utf8")).map((document) => document.toJS()),
  );
  expect(headless.spec).toMatchObject({ clusterIP: "None", selector: workers.spec.template.metadata.labels });
  expect(service.spec.selector).toEqual(coordinators.spec.template.metadata.labels);
  const [coordinator, worker] = [coordinators, workers].map(({ spec }) => spec.template.spec.containers[0]);
  const asService = ({ args, env }) => ({
    command: args,
    environment: Object.fromEntries(env.map(({ name, value = TOKEN }) => [name, value])),
  });
  cpSync("examples", join(image.root, worker.volumeMounts[0].mountPath), { recursive: true });
  const cluster = startCluster(
    asService(coordinator),
    asService(worker),
    headless.metadata.name,
    workers.spec.replicas,
  );
  await expectAnswers(cluster, workers.spec.replicas, { authorization: `Bearer ${TOKEN}` });
  expect((await query(cluster, SQL)).status).toBe(401);
  for (const { httpGet } of [coordinator.readinessProbe, coordinator.livenessProbe]) {
    expect((await fetch(cluster.url + httpGet.path)).status).toBe(200);
  }
});
