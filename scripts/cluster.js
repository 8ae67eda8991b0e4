import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

/** Runs `tributary serve` until this process ends. Gives its process and its URL once it listens. */
export async function startCluster(data, args, env = process.env) {
  const server = spawn(process.execPath, ["dist/cli.js", "serve", "--data", data, "--log-level", "warn", ...args], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
    // It is told to stop once, from here, and not by the terminal as well.
    detached: true,
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => server.killed || server.kill());
  process.once("exit", () => server.killed || server.kill());
  for await (const line of createInterface({ input: server.stdout })) return { server, url: line.split(" ").at(-1) };
  process.exit(1);
}
