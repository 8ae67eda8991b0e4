import type { TableInfo } from "@tributary/client";
import { call } from "./connection.js";
import { button, byId, element, span } from "./dom.js";
import type { Editor } from "./editor.js";
import { examplesFor } from "./examples.js";
import { detailsOf } from "./messages.js";
import { identifier } from "./sql-words.js";

/** The tables with their columns, and examples for the one that is open. */
export class Catalog {
  private openName?: string;

  constructor(
    private readonly editor: Editor,
    private readonly run: () => void,
  ) {}

  async load(): Promise<void> {
    const list = byId("tables");
    const note = (text: string): void => list.replaceChildren(element("p", { className: "note" }, text));
    note("Loading…");
    try {
      const [tables, functions] = await call((client) => Promise.all([client.tables(), client.functions()]));
      const open = tables.find(({ name }) => name === this.openName) ?? tables.find(({ error }) => !error);
      this.editor.vocabulary = { tables, functions };
      list.replaceChildren(...tables.map((table) => this.tableItem(table, table === open)));
      if (tables.length === 0) note("No tables yet. Each file or folder under --data is one.");
      this.showExamples(open);
      if (this.editor.isEmpty) this.editor.replace(examplesFor(open)[0].sql);
    } catch (error) {
      note(detailsOf(error).message);
    }
  }

  private tableItem(table: TableInfo, open: boolean): HTMLElement {
    const { name, columns, error } = table;
    const size = error
      ? span("detail bad", "unreadable")
      : span("detail", `${columns.length} col${columns.length === 1 ? "" : "s"}`);
    const summary = element("summary", { className: "item", title: name }, span("name", name), size);
    const body = element("ul", {}, ...(error ? [element("li", { className: "note" }, error.message)] : []));
    const item = element("details", { name: "table", open }, summary, body);
    item.ontoggle = () => {
      if (!item.open) return;
      if (!error) body.replaceChildren(...columns.map((column) => this.columnItem(column)));
      this.showExamples(table);
    };
    return item;
  }

  private columnItem({ name, type, unreadable }: TableInfo["columns"][number]): HTMLElement {
    const onclick = (): void => this.editor.insert(identifier(name));
    const detail = unreadable ? span("detail bad", "unreadable") : span("detail", type);
    const title = `${name}: ${unreadable ?? type}`;
    return element("li", {}, button({ className: "item", title, onclick }, span("name", name), detail));
  }

  private showExamples(table: TableInfo | undefined): void {
    this.openName = table?.name;
    const items = examplesFor(table).map(({ title, sql }) => {
      const onclick = (): void => {
        this.editor.replace(sql);
        this.run();
      };
      return element("li", {}, button({ className: "item", title: sql, onclick }, span("name", title)));
    });
    byId("examples").replaceChildren(...items);
  }
}
