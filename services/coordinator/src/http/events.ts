import type { ServerResponse } from "node:http";
import type { FastifyReply } from "fastify";
import type { Preview, Query } from "./query.js";
import { beginResponse } from "./respond.js";

const TICK_MS = 150;

/**
 * Server-sent events: `progress` at every tick, `preview` when the running answer is new, and one `done`. Each event
 * is complete in itself, so a slow watcher just misses ticks.
 */
export async function sendEvents(reply: FastifyReply, query: Query): Promise<void> {
  const response = beginResponse(reply, { "content-type": "text/event-stream", "x-accel-buffering": "no" });
  let shown: Preview | undefined;
  let previewing = false;
  const tick = async (): Promise<void> => {
    if (query.ended || response.writableNeedDrain) return;
    sendEvent(response, "progress", query.status());
    if (previewing) return;
    previewing = true;
    const preview = await query.preview();
    previewing = false;
    if (preview !== undefined && preview !== shown && !query.ended) sendEvent(response, "preview", preview);
    shown = preview;
  };
  const timer = setInterval(tick, TICK_MS);
  response.once("close", () => clearInterval(timer));
  void tick();
  await query.finished;
  clearInterval(timer);
  sendEvent(response, "done", query.status());
  response.end();
}

function sendEvent(response: ServerResponse, name: string, data: object): void {
  response.write(`event: ${name}\ndata: ${JSON.stringify(data)}\n\n`);
}
