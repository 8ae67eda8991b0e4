import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { ENVIRONMENT_PREFIX } from "../flags.js";
import { builtScript } from "../machine.js";
import { READY } from "./node.js";

const FIRST_RESTART_MS = 100;
const LAST_RESTART_MS = 5000;

/** One of `serve`'s workers, on loopback. If it dies, it is started again on the same port. */
export class WorkerProcess {
  private child?: ChildProcess;
  private port = 0;
  private stopped = false;

  constructor(
    private readonly args: readonly string[],
    private readonly token: string,
    private readonly log: Logger,
  ) {}

  get address(): string {
    return `127.0.0.1:${this.port}`;
  }

  /** Resolves once the worker listens. */
  async start(): Promise<void> {
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith(ENVIRONMENT_PREFIX));
    const child = fork(builtScript("cli"), ["worker", ...this.args, `--port=${this.port}`], {
      // Other users can see a process's arguments, but not its environment.
      env: { ...Object.fromEntries(inherited), [`${ENVIRONMENT_PREFIX}TOKEN`]: this.token },
      // The worker exits when the IPC channel closes, which it does however this process ends.
      stdio: ["ignore", "pipe", "inherit", "ipc"],
      // Out of the reach of Ctrl-C, since running queries need their workers while the coordinator drains.
      detached: true,
    });
    this.child = child;
    child.on("error", (error) => this.log.warn({ err: error }, "worker process failed"));
    const exited = new Promise((resolve) => child.once("exit", (code, signal) => resolve(signal ?? code)));
    this.port = await listeningPort(child.stdout as Readable);
    this.log.info({ worker: this.address, workerPid: child.pid }, "worker started");
    void exited.then((reason) => this.restart(reason));
  }

  /** A worker keeps nothing, so there is nothing to wait for once the coordinator has drained. */
  async stop(): Promise<void> {
    this.stopped = true;
    if (this.child?.kill("SIGKILL")) await once(this.child, "exit");
  }

  private async restart(reason: unknown): Promise<void> {
    for (let delay = FIRST_RESTART_MS; !this.stopped; delay = Math.min(2 * delay, LAST_RESTART_MS)) {
      this.log.warn({ worker: this.address, reason }, "worker exited; restarting it");
      await sleep(delay);
      try {
        return this.stopped ? undefined : await this.start();
      } catch (error) {
        reason = (error as Error).message;
      }
    }
  }
}

async function listeningPort(output: Readable): Promise<number> {
  for await (const line of createInterface({ input: output })) {
    if (line.startsWith(READY)) return Number(new URL(line.slice(READY.length)).port);
  }
  throw new Error("A worker process ended before it was ready.");
}
