// A peer process takes its options as its last argument, and answers each line of its input with one line.
import { createInterface } from "node:readline";

export interface PeerOptions {
  readonly data: string;
  readonly table: string;
  readonly format: string;
  /** The table's files, as a glob. */
  readonly files: string;
  readonly threads: number;
}

export interface PeerRequest {
  readonly sql: string;
  readonly save?: string;
}

export interface Run {
  readonly ms: number;
  readonly stateBytes?: number;
}

export function peerOptions(): PeerOptions {
  return JSON.parse(process.argv[2]);
}

export async function answerRequests(run: (request: PeerRequest) => Promise<Run>): Promise<void> {
  for await (const line of createInterface({ input: process.stdin })) {
    console.log(JSON.stringify(await run(JSON.parse(line))));
  }
}
