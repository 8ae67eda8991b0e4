import { randomUUID } from "node:crypto";
import { type handleUnaryCall, type ServerWritableStream, type StatusObject, status } from "@grpc/grpc-js";
import { encodeSchema, errorData, type Fragment, fragmentTypes } from "@tributary/agg-core";
import type { Log, Task } from "@tributary/wire";
import {
  checkVersions,
  decodeDescribe,
  decodeTask,
  encodeFrames,
  encodeSnapshot,
  MALFORMED,
  type Received,
  type Sent,
  UNKNOWN_VERSION,
  type WorkerServiceHandlers,
} from "@tributary/wire/protocol";
import type { LocalWorker } from "./local-worker.js";

type Request = { readonly versions: Received<"Versions"> | null; readonly query_id?: string };
type Call = { readonly request: Request; once(event: "cancelled", listener: () => void): unknown };
/** Its responses are already serialized. */
type RunCall = ServerWritableStream<Received<"RunRequest">, unknown>;

/** Faults of the call itself. Those of the work go into the response. */
const CALL_STATUSES: Readonly<Record<string, status>> = {
  [MALFORMED]: status.INVALID_ARGUMENT,
  [UNKNOWN_VERSION]: status.FAILED_PRECONDITION,
};

/** The calls of `tributary.v1.WorkerService`. */
export class WorkerService {
  private readonly id = randomUUID();
  private readonly calls = new Set<Promise<unknown>>();

  constructor(
    private readonly worker: LocalWorker,
    private readonly threads: number,
    private readonly log: Log,
  ) {}

  handlers(): WorkerServiceHandlers {
    const { worker, id, threads } = this;
    return {
      Identify: this.unary(async () => ({ id, threads })),
      ListTables: this.unary((_request, signal) =>
        worker.listTables(signal).then((names): Sent<"ListTablesResponse"> => ({ names: [...names] }), failure),
      ),
      Describe: this.unary((request, signal) =>
        worker.describe(decodeDescribe(request), signal).then(encodeSnapshot, failure),
      ),
      Run: (call) =>
        this.serve(call, (signal) => this.stream(decodeTask(call.request), call, signal)).then(
          () => call.end(),
          (error) => call.emit("error", statusOf(error)),
        ),
    };
  }

  /** Resolves once no call is in progress. */
  async idle(): Promise<void> {
    while (this.calls.size > 0) await Promise.allSettled(this.calls);
  }

  private unary<Asked extends Request, Answer>(
    answer: (request: Asked, signal: AbortSignal) => Promise<Answer>,
  ): handleUnaryCall<Asked, Answer> {
    return (call, respond) =>
      this.serve(call, (signal) => answer(call.request, signal)).then(
        (response) => respond(null, response),
        (error) => respond(statusOf(error)),
      );
  }

  private async serve<Result>(call: Call, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const controller = new AbortController();
    let working: Promise<Result> | undefined;
    // The event also comes after a normal end, when aborting would only cost time.
    call.once("cancelled", () => working && controller.abort());
    try {
      checkVersions(call.request.versions);
      working = work(controller.signal);
      this.calls.add(working);
      return await working;
    } catch (error) {
      const queryId = call.request.query_id;
      if (controller.signal.aborted) this.log.info({ queryId }, "call cancelled");
      else this.log.warn({ queryId, error: errorData(error) }, "call refused");
      throw error;
    } finally {
      if (working) this.calls.delete(working);
      working = undefined;
    }
  }

  private async stream(task: Task, call: RunCall, signal: AbortSignal): Promise<void> {
    const startedAt = performance.now();
    const { queryId } = task;
    const writer = new FrameWriter(call);
    let schema: Uint8Array | undefined = schemaOf(task.fragment);
    this.log.debug({ queryId, shards: task.shards.length }, "task received");
    for await (const events of this.worker.runBundled(task, signal)) {
      for (const frame of encodeFrames(events, schema)) await writer.write(frame);
      schema = undefined;
      const last = events.at(-1);
      if (last?.kind === "failed") this.log.warn({ queryId, error: last.error }, "task failed");
    }
    if (schema) for (const frame of encodeFrames([], schema)) await writer.write(frame);
    const elapsedMs = Math.round(performance.now() - startedAt);
    this.log.info({ queryId, shards: task.shards.length, bytes: writer.bytes, elapsedMs }, "task ended");
  }
}

/** Keeps one frame on its way while the next is made. The stream alone would queue sixteen, whatever their size. */
class FrameWriter {
  bytes = 0;
  private sending?: Promise<void>;
  private sent?: () => void;

  constructor(private readonly call: RunCall) {
    call.once("close", () => this.sent?.());
  }

  async write(frame: Buffer): Promise<void> {
    await this.sending;
    if (this.call.destroyed) return;
    this.bytes += frame.length;
    this.sending = new Promise((resolve) => {
      this.sent = resolve;
      this.call.write(frame, () => resolve());
    });
  }
}

function schemaOf(fragment: Fragment): Uint8Array {
  const { sink } = fragment;
  const nameOf = (place: number): string => {
    if (sink.kind === "rows") return `column${place}`;
    return place < sink.keys.length ? `key${place}` : `state${place - sink.keys.length}`;
  };
  return encodeSchema(fragmentTypes(fragment).map((type, place) => ({ name: nameOf(place), type })));
}

function failure(error: unknown): { error: Sent<"Error"> } {
  return { error: errorData(error) };
}

function statusOf(error: unknown): Partial<StatusObject> {
  const { code, message } = errorData(error);
  return { code: CALL_STATUSES[code] ?? status.INTERNAL, details: message };
}
