import type { Dialect, Preview, QueryStatus, ResultStream, Value } from "@tributary/client";
import type { Activity } from "./activity.js";
import { call } from "./connection.js";
import { byId } from "./dom.js";
import { Downloads, type Request } from "./downloads.js";
import type { Editor } from "./editor.js";
import { blankFlow, hideFlow, showFlow } from "./flow.js";
import { counted } from "./format.js";
import { clearMessages, detailsOf, showError, showWarning } from "./messages.js";
import { ResultView } from "./result.js";

/** What a page can hold, and scroll through, with ease. */
const MOST_ROWS = 500_000;
const MOST_VALUES = 10_000_000;
const REDRAW_MS = 200;

interface Run {
  readonly controller: AbortController;
  id?: string;
  /** Whether the query's own rows, or its failure, have taken the running answer's place. */
  settled: boolean;
}

/** Runs the editor's query and shows what becomes of it. A new run cancels the one before. */
export class Runner {
  private readonly view = new ResultView();
  private readonly downloads = new Downloads();
  private current?: Run;

  constructor(
    private readonly editor: Editor,
    private readonly activity: Activity,
  ) {}

  cancel(): void {
    this.current?.controller.abort();
  }

  async run(): Promise<void> {
    const { sql, locate } = this.editor.submit();
    if (sql.trim() === "") return;
    const request = { sql, dialect: (byId<HTMLSelectElement>("dialect").value as Dialect) || undefined };
    const run = this.begin();
    try {
      await this.read(await this.start(request, run), run);
      this.downloads.offer(request);
    } catch (error) {
      if (run !== this.current) return;
      const details = detailsOf(error);
      const cancelled = run.controller.signal.aborted || details.code === "QUERY_CANCELLED";
      this.view.clear(cancelled ? "The query was cancelled." : "The query failed.");
      if (!cancelled) showError(locate(details));
    }
    run.settled = true;
    const cancel = byId<HTMLButtonElement>("cancel");
    if (document.activeElement === cancel) byId("run").focus();
    cancel.disabled = true;
    await this.showEnd(run);
    await this.activity.refresh();
  }

  private begin(): Run {
    this.cancel();
    this.current = { controller: new AbortController(), settled: false };
    clearMessages();
    blankFlow();
    this.view.clear("Running…");
    this.downloads.offer(undefined);
    byId<HTMLButtonElement>("cancel").disabled = false;
    return this.current;
  }

  private start({ sql, dialect }: Request, run: Run): Promise<ResultStream> {
    const { signal } = run.controller;
    const onProgress = (status: QueryStatus): void => {
      run.id = status.id;
      if (!signal.aborted) showFlow(status, this.activity.workers);
    };
    const onPreview = (preview: Preview): void => {
      if (signal.aborted || run.settled) return;
      this.view.show(preview, `Provisional, from ${counted(preview.shards_done, "shard")}`, { partial: true });
    };
    return call((client) => client.stream(sql, { dialect, signal, onProgress, onPreview }));
  }

  private async read({ id, columns, batches }: ResultStream, run: Run): Promise<void> {
    run.id = id;
    run.settled = true;
    const limit = Math.min(MOST_ROWS, Math.floor(MOST_VALUES / columns.length));
    const rows: Value[][] = [];
    const show = (outcome: string, partial: boolean): void => {
      run.controller.signal.throwIfAborted();
      this.view.show({ columns, rows }, outcome, { partial });
    };
    let drawnAt = performance.now();
    for await (const batch of batches) {
      const room = limit - rows.length;
      for (const row of batch.slice(0, room)) rows.push(row);
      if (batch.length > room) return show(`Only the first ${counted(limit, "row")}. A download has them all.`, true);
      if (performance.now() - drawnAt < REDRAW_MS) continue;
      show(`${counted(rows.length, "row")} so far`, true);
      drawnAt = performance.now();
    }
    show(counted(rows.length, "row"), false);
  }

  /** The last event has the whole picture, even of a query that was too quick to be watched. */
  private async showEnd(run: Run): Promise<void> {
    const { id } = run;
    if (id === undefined) return hideFlow();
    const last = await call(async (client) => {
      for await (const { event, data } of client.events(id)) if (event === "done") return data;
    }).catch(() => undefined);
    if (run !== this.current) return;
    hideFlow();
    if (last === undefined) return;
    showFlow(last, this.activity.workers);
    for (const warning of last.warnings) showWarning(warning);
  }
}
