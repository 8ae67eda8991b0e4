// Readers of the two bodies that come line by line: JSON answers and server-sent events.
import { TributaryError } from "./error.js";
import type { Column, QueryEvent, ResultStream, Summary } from "./types.js";
import { rowsDecoder } from "./values.js";

/**
 * A JSON answer as it arrives, with its values still in their JSON encoding. The head, each row and the tail have a
 * line each.
 */
export async function readJsonAnswer(bytes: AsyncIterable<Uint8Array>): Promise<ResultStream<unknown[]>> {
  const groups = lineGroups(bytes);
  const first = await groups.next();
  if (first.done) throw incomplete();
  const [head, ...firstRows] = first.value;
  if (!head.endsWith('"rows":[')) {
    await groups.return(undefined);
    throw new TributaryError({ code: "BAD_RESPONSE", message: "The response is not a Tributary result." });
  }
  const { id, columns } = JSON.parse(`${head}]}`) as { id: string; columns: Column[] };
  let summary: Summary | undefined;

  async function* batches(): AsyncIterable<unknown[][]> {
    try {
      for (let lines: string[] | undefined = firstRows; lines !== undefined; lines = (await groups.next()).value) {
        if (lines.at(-1)?.startsWith("]")) summary = JSON.parse(`{${lines.pop()?.slice("],".length)}`);
        if (lines.length > 0) yield JSON.parse(`[${lines.join("").replace(/,$/, "")}]`);
      }
    } finally {
      await groups.return(undefined);
    }
    if (summary === undefined) throw incomplete();
  }

  return {
    id,
    columns,
    batches: batches(),
    summary() {
      if (summary === undefined) throw new Error("A result's summary comes after its last batch.");
      return summary;
    },
  };
}

/** Ends after the event `done`. */
export async function* readEvents(bytes: AsyncIterable<Uint8Array>): AsyncIterable<QueryEvent> {
  let event = "";
  for await (const lines of lineGroups(bytes)) {
    for (const line of lines) {
      if (line.startsWith("event: ")) event = line.slice("event: ".length);
      if (!line.startsWith("data: ")) continue;
      const data = JSON.parse(line.slice("data: ".length));
      if (event === "preview") rowsDecoder(data.columns)(data.rows);
      yield { event, data } as QueryEvent;
      if (event === "done") return;
    }
  }
  throw incomplete();
}

/** The whole lines that each chunk completes, if any. */
async function* lineGroups(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<string[], undefined> {
  const decoder = new TextDecoder();
  let unfinished = "";
  for await (const chunk of bytes) {
    const lines = decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    if (lines.length > 0) yield lines;
  }
}

function incomplete(): TributaryError {
  return new TributaryError({ code: "BAD_RESPONSE", message: "The response ended before it was complete." });
}
