// Real `tributary` processes from the build, on loopback.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

type Environment = Readonly<Record<string, string>>;

export interface Server {
  /** Such as `http://127.0.0.1:41234` or `grpc://127.0.0.1:41234`. */
  readonly url: string;
  /** `HOST:PORT`, as `--worker` takes it. */
  readonly address: string;
  readonly port: number;
  readonly process: ChildProcess;
  /** The JSON lines of its log so far, those of `serve`'s workers included. */
  logs(): Record<string, unknown>[];
  /** The process ids of the workers that `serve` has started, in that order. */
  workerPids(): number[];
  /** Sends the signal, and gives the exit code once the process has ended. SIGTERM drains. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

export interface Outcome {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Standard output as it came. */
  readonly bytes: Buffer;
}

const running = new Set<ChildProcess>();
process.once("exit", () => {
  for (const child of running) child.kill("SIGKILL");
});

/** Starts `tributary ARGS`, which sees none of the caller's own `TRIBUTARY_` variables. */
export function spawnCli(args: readonly string[], env: Environment = {}, cwd?: string) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("TRIBUTARY_"));
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  running.add(child);
  child.once("exit", () => running.delete(child));
  // It may end before it has read its input.
  child.stdin.on("error", () => {});
  return child;
}

/** Runs a command to its end. */
export async function runCli(
  args: readonly string[],
  { input, env, cwd }: { input?: string | Uint8Array; env?: Environment; cwd?: string } = {},
): Promise<Outcome> {
  const child = spawnCli(args, env, cwd);
  child.stdin.end(input);
  const [out, err, [code]] = await Promise.all([child.stdout.toArray(), child.stderr.toArray(), once(child, "close")]);
  const bytes = Buffer.concat(out);
  return { code, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() };
}

/** Starts a server, on a free port unless `args` has `--port`, and resolves once it listens. */
export async function startServer(
  command: "serve" | "coordinator" | "worker",
  args: readonly string[],
  env: Environment = {},
): Promise<Server> {
  const child = spawnCli([command, "--port", "0", ...args], env);
  const exited = once(child, "exit");
  let log = "";
  child.stderr.setEncoding("utf8").on("data", (text) => {
    log += text;
  });
  const logs = () => (log.match(/^\{.*\}(?=\n)/gm) ?? []).map((line) => JSON.parse(line));
  for await (const line of createInterface({ input: child.stdout })) {
    const url = line.replace("listening on ", "");
    const { host, port } = new URL(url);
    return {
      url,
      address: host,
      port: Number(port),
      process: child,
      logs,
      workerPids: () => logs().flatMap((entry) => entry.workerPid ?? []),
      async stop(signal = "SIGKILL") {
        child.kill(signal);
        return (await exited)[0];
      },
    };
  }
  await exited;
  throw new Error(`tributary ${command} ended before it listened:\n${log}`);
}

/** A coordinator over workers that are already running, once it has found them all. */
export async function startCoordinator(
  workers: readonly { readonly address: string }[],
  args: readonly string[] = [],
): Promise<Server> {
  const server = await startServer("coordinator", [
    ...workers.flatMap(({ address }) => ["--worker", address]),
    ...args,
  ]);
  const token = args.includes("--token") ? args[args.indexOf("--token") + 1] : "";
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; ) {
    const response = await fetch(`${server.url}/v1/workers`, { headers: { authorization: `Bearer ${token}` } });
    const found: { workers: { healthy: boolean }[] } = await response.json();
    if (found.workers.filter((worker) => worker.healthy).length >= workers.length) return server;
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  await server.stop();
  throw new Error("The coordinator did not find its workers.");
}
