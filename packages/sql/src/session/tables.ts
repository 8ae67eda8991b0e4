import { QueryError, type TableColumn, type TableRef } from "@tributary/agg-core";
import { QueryAnalyzer } from "../analyzer/queries.js";
import type { Environment, Relation } from "../analyzer/relation.js";
import { fail, quoted } from "../errors.js";
import { repeatedName } from "../lists.js";
import { suggestion } from "../suggestion.js";
import type { CreateView, DropView, Named, Query } from "../syntax/tree.js";
import type { Settings } from "./settings.js";

/** The stored tables. */
export interface Catalog {
  listTables(): Promise<readonly string[]>;
  /** Fails with TABLE_OR_VIEW_NOT_FOUND for a name that no table has. */
  describe(
    table: TableRef,
    session: { readonly shardRows: number; readonly timeZone: string },
  ): Promise<readonly TableColumn[]>;
}

/** As in Spark, a view keeps the settings that it was made under, and sees the newest form of the views it reads. */
interface View {
  readonly definition: Named;
  readonly environment: Environment;
  /** The views that existed before it. Any other name, its own too, is a table's. */
  readonly earlierViews: ReadonlySet<string>;
}

/** What names in FROM mean: the request's temporary views, and behind them the catalog. */
export class Tables {
  private readonly views = new Map<string, View>();
  private readonly resolved = new Map<View, Relation>();
  private readonly resolving = new Set<View>();

  constructor(
    private readonly catalog: Catalog,
    private readonly settings: Settings,
  ) {}

  resolve(query: Query, environment: Environment, within?: View): Promise<Relation> {
    return new QueryAnalyzer(environment, (table) => this.find(table, within)).resolve(query);
  }

  async create({ view: definition, replace, position }: CreateView, environment: Environment): Promise<void> {
    const key = definition.name.toLowerCase();
    if (this.views.has(key)) {
      const message = `The view ${quoted(definition.name)} exists already. Use CREATE OR REPLACE.`;
      if (!replace) fail("TEMP_TABLE_OR_VIEW_ALREADY_EXISTS", message, position);
      this.resolved.clear();
    }
    const view = { definition, environment, earlierViews: new Set(this.views.keys()) };
    this.views.set(key, view);
    const { columns } = await this.expand(view);
    const repeated = repeatedName(columns.map(({ name }) => name));
    if (repeated !== undefined)
      fail("COLUMN_ALREADY_EXISTS", `The view has two columns ${quoted(repeated)}.`, position);
  }

  drop({ name, ifExists, position }: DropView): void {
    const dropped = this.views.delete(name.toLowerCase());
    if (!dropped && !ifExists) fail("TABLE_OR_VIEW_NOT_FOUND", `There is no view ${quoted(name)}.`, position);
    this.resolved.clear();
  }

  async list(): Promise<{ name: string; temporary: boolean }[]> {
    const stored = (await this.catalog.listTables()).map((name) => ({ name, temporary: false }));
    return [...stored, ...[...this.views.keys()].sort().map((name) => ({ name, temporary: true }))];
  }

  private async find(table: TableRef, within?: View): Promise<Relation> {
    const qualifier = table.kind === "named" ? table.name : undefined;
    const key = qualifier?.toLowerCase();
    const view = key === undefined || within?.earlierViews.has(key) === false ? undefined : this.views.get(key);
    if (view) return this.expand(view);
    const { shardRows, timeZone } = this.settings;
    try {
      const columns = await this.catalog.describe(table, { shardRows, timeZone });
      return { plan: { kind: "scan", table, columns }, columns: columns.map((column) => ({ ...column, qualifier })) };
    } catch (error) {
      if (qualifier === undefined || !(error instanceof QueryError) || error.code !== "TABLE_OR_VIEW_NOT_FOUND")
        throw error;
      const names = (await this.list()).map(({ name }) => name);
      throw new QueryError(error.code, error.message + suggestion(qualifier, names));
    }
  }

  private async expand(view: View): Promise<Relation> {
    const known = this.resolved.get(view);
    if (known) return known;
    if (this.resolving.has(view))
      throw new QueryError("RECURSIVE_VIEW", `The view ${quoted(view.definition.name)} reads itself.`);
    this.resolving.add(view);
    const relation = await this.resolve(view.definition, view.environment, view);
    this.resolving.delete(view);
    this.resolved.set(view, relation);
    return relation;
  }
}
