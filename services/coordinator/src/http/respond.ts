import type { OutgoingHttpHeaders, ServerResponse } from "node:http";
import { setImmediate as nextTurn } from "node:timers/promises";
import { QueryError } from "@tributary/agg-core";
import { type ResultFormat, WRITERS, type WritableResult, writeResult } from "@tributary/formats/writers";
import type { FastifyReply } from "fastify";
import { CANCELLED } from "./query.js";

/** The status waits for this much of the body, so that a query that fails early still gets its own. */
const HELD_BYTES = 256 * 1024;

export interface Delivery {
  readonly format: ResultFormat;
  readonly stallMs: number;
  readonly signal?: AbortSignal;
}

export function cancellation(message: string): QueryError {
  return new QueryError(CANCELLED, message, { status: 409 });
}

export function hungUp(): QueryError {
  return cancellation("The client hung up.");
}

/** Takes the response over from Fastify, with the headers that were set so far. */
export function beginResponse(reply: FastifyReply, headers: OutgoingHttpHeaders): ServerResponse {
  reply.hijack();
  return reply.raw.writeHead(200, { ...(reply.getHeaders() as OutgoingHttpHeaders), ...headers });
}

/**
 * Sends a result at the client's pace. If it rejects and `reply.sent` is false, the caller can still send an error.
 * Otherwise the connection has been closed before the end of the body, which HTTP clients report as a failure.
 */
export async function sendResult(reply: FastifyReply, result: WritableResult, delivery: Delivery): Promise<void> {
  const { format } = delivery;
  const response = reply.raw;
  const charset = format === "json" || format === "csv" ? "; charset=utf-8" : "";
  const headers = { "content-type": WRITERS[format].mediaType + charset, vary: "accept" };
  const held: Uint8Array[] = [];
  let bytes = 0;
  try {
    for await (const chunk of writeResult(format, result)) {
      bytes += chunk.length;
      held.push(chunk);
      if (bytes <= HELD_BYTES) continue;
      if (!reply.sent) beginResponse(reply, headers);
      for (const part of held.splice(0)) response.write(part);
      if (response.writableNeedDrain || response.destroyed) await flushed(response, "drain", delivery);
      // A fast client never pushes back, and other requests must still get their turn.
      await nextTurn();
    }
    if (!reply.sent) beginResponse(reply, { ...headers, "content-length": bytes });
    response.end(Buffer.concat(held));
    await flushed(response, "finish", delivery);
  } catch (error) {
    if (reply.sent) breakOff(response);
    throw error;
  }
}

function flushed(response: ServerResponse, event: "drain" | "finish", { stallMs, signal }: Delivery): Promise<void> {
  return new Promise((resolve, reject) => {
    const settle = (error?: unknown): void => {
      clearTimeout(timer);
      response.off(event, onFlush).off("close", onClose);
      signal?.removeEventListener("abort", onAbort);
      if (error === undefined) resolve();
      else reject(error);
    };
    const onFlush = (): void => settle();
    const onClose = (): void => settle(hungUp());
    const onAbort = (): void => settle(signal?.reason);
    const timer = setTimeout(() => settle(cancellation(`The client read nothing for ${stallMs} ms.`)), stallMs);
    response.on(event, onFlush).on("close", onClose);
    signal?.addEventListener("abort", onAbort);
    if (response.destroyed) onClose();
    else if (signal?.aborted) onAbort();
  });
}

/** Gives what was written, which ends in the writer's mark of failure, a moment to leave. */
function breakOff(response: ServerResponse): void {
  response.socket?.end();
  setTimeout(() => response.destroy(), 1000).unref();
}
