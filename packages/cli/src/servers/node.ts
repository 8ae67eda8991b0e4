// What `serve`, `coordinator` and `worker` have in common.
import { readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { isLoopback } from "@tributary/coordinator/loopback";
import type { TlsOptions } from "@tributary/wire";
import { destination, type Logger, pino } from "pino";
import { EXIT, UsageError } from "../exit.js";
import type { ServerFlags } from "../flags.js";
import { tuneV8 } from "./tuning.js";

export interface NodeContext {
  readonly host: string;
  readonly port: number;
  readonly token?: string;
  readonly tls?: TlsOptions;
  readonly log: Logger;
}

export const READY = "listening on ";

/** Lines past this are dropped, so that a log that nobody reads cannot stall or fill the process. */
const LOG_BUFFER_BYTES = 16 * 2 ** 20;

/** Checks the flags that guard a server, and readies V8 and its log. */
export function nodeContext(name: string, flags: ServerFlags): NodeContext {
  const { host, port, token } = flags;
  if (token !== undefined && !/^[!-~]+$/.test(token)) {
    throw new UsageError("--token must be printable ASCII without spaces.");
  }
  if (!isLoopback(host) && token === undefined && !flags.insecure) {
    throw new UsageError(`Other machines can reach ${host}. Give --token, or --insecure to let anyone query the data.`);
  }
  tuneV8();
  const stream = destination({ dest: 2, sync: false, maxLength: LOG_BUFFER_BYTES });
  return { host, port, token, tls: readTls(flags), log: pino({ name, level: flags.logLevel }, stream) };
}

function readTls({ tlsCert, tlsKey, tlsCa }: ServerFlags): TlsOptions | undefined {
  if ((tlsCert === undefined) !== (tlsKey === undefined)) throw new UsageError("--tls-cert and --tls-key go together.");
  if (tlsCert === undefined && tlsCa === undefined) return undefined;
  try {
    const [cert, key, ca] = [tlsCert, tlsKey, tlsCa].map((file) => (file === undefined ? file : readFileSync(file)));
    createSecureContext({ cert, key, ca });
    return { cert, key, ca };
  } catch (error) {
    throw new UsageError(`The TLS files cannot be used: ${(error as Error).message}`);
  }
}

/** Prints the line that scripts wait for, and resolves when the process is told to stop. A second signal ends it. */
export async function serveUntilSignal(scheme: string, { host, log }: NodeContext, port: number): Promise<void> {
  const url = `${scheme}://${host.includes(":") ? `[${host}]` : host}:${port}`;
  const signal = await new Promise<string>((resolve) => {
    for (const name of ["SIGINT", "SIGTERM"]) {
      process.once(name, () => {
        process.once(name, () => process.exit(EXIT.interrupted));
        resolve(name);
      });
    }
    process.stdout.write(`${READY}${url}\n`);
  });
  log.info({ signal }, "draining");
}
