import { homedir } from "node:os";
import { join } from "node:path";
import { openBackend } from "../backends/open.js";
import { EXIT } from "../exit.js";
import type { SessionFlags } from "../flags.js";
import { chooseFormat } from "../output.js";
import { History } from "../shell/history.js";
import { Session } from "../shell/session.js";
import { Shell } from "../shell/shell.js";
import { VERSION } from "../version.js";

export async function run(flags: SessionFlags & { readonly history?: string }): Promise<void> {
  const format = chooseFormat(flags.format);
  const backend = await openBackend(flags);
  const interactive = process.stdin.isTTY && process.stderr.isTTY;
  const history = interactive ? new History(flags.history ?? join(homedir(), ".tributary_history")) : undefined;
  if (interactive) process.stderr.write(`Tributary ${VERSION} on ${flags.url ?? flags.data}. Type help for help.\n`);
  try {
    if (!(await new Shell(new Session(backend, format), history).run())) process.exitCode = EXIT.failure;
  } finally {
    await backend.close();
  }
}
