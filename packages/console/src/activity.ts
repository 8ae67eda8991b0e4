import type { QueryStatus, WorkerInfo } from "@tributary/client";
import { call } from "./connection.js";
import { button, byId, element, setText, span } from "./dom.js";
import { counted, duration, oneLine } from "./format.js";
import { clearMessages, showWarning } from "./messages.js";

const POLL_MS = 2000;
const PATIENCE_MS = 10_000;
const SHOWN_QUERIES = 20;
/** The server keeps this much of a query's text. */
const SQL_EXCERPT = 4096;

/** The workers' health and everyone's recent queries, kept current while the page is in view. */
export class Activity {
  workers: readonly WorkerInfo[] = [];
  private shownQueries = "";

  constructor(private readonly edit: (sql: string) => void) {}

  async poll(): Promise<void> {
    for (;;) {
      if (!document.hidden) await this.refresh();
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }

  async refresh(): Promise<void> {
    const answer = await call((client) => {
      const signal = AbortSignal.timeout(PATIENCE_MS);
      return Promise.all([client.workers({ signal }), client.queries({ signal })]);
    }).catch(() => undefined);
    this.workers = answer?.[0] ?? [];
    const healthy = this.workers.filter((worker) => worker.healthy).length;
    const health = byId("health");
    setText(health, answer ? `${healthy} of ${counted(this.workers.length, "worker")} healthy` : "Server unreachable");
    health.className = `marked ${healthy === 0 ? "failed" : healthy < this.workers.length ? "degraded" : "succeeded"}`;
    byId("workers").replaceChildren(...this.workers.map(workerItem));
    if (answer) this.showQueries(answer[1].slice(0, SHOWN_QUERIES));
  }

  private showQueries(queries: readonly QueryStatus[]): void {
    const content = JSON.stringify(queries);
    if (content === this.shownQueries) return;
    this.shownQueries = content;
    const list = byId("recent");
    const focused = list.querySelector(":focus")?.id;
    list.replaceChildren(...queries.map((query) => this.queryItem(query)));
    if (queries.length === 0) list.append(element("li", { className: "note" }, "None yet."));
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  private queryItem({ id, sql, status, stats, error, created_at }: QueryStatus): HTMLElement {
    const time = new Date(created_at).toLocaleTimeString([], { hour: "2-digit", minute: "2-digit" });
    const outcome = status === "succeeded" && stats ? duration(stats.elapsed_ms) : status;
    const onclick = (): void => {
      if (sql.length < SQL_EXCERPT) this.edit(sql);
      else {
        clearMessages();
        showWarning("That query cannot be brought back: the server kept only its beginning.");
      }
    };
    const item = button(
      { id: `query-${id}`, className: "item query", title: error?.message ?? sql, onclick },
      span("name", oneLine(sql.replace(/\s+/g, " "), 100)),
      span(`detail marked ${status}`, `${outcome} · ${time}`),
    );
    return element("li", {}, item);
  }
}

function workerItem({ address, healthy, threads, running_tasks }: WorkerInfo): HTMLElement {
  const load = running_tasks > 0 ? counted(running_tasks, "task") : "idle";
  return element(
    "li",
    { className: "item", title: `${address}, ${counted(threads, "thread")}` },
    span(`name marked ${healthy ? "succeeded" : "failed"}`, address),
    healthy ? span("detail", load) : span("detail bad", "down"),
  );
}
