import {
  BOOLEAN,
  type DataType,
  DIALECTS,
  type DialectName,
  type Field,
  type Literal,
  type Plan,
  STRING,
  typeName,
  type Value,
} from "@tributary/agg-core";
import type { Environment, Relation } from "../analyzer/relation.js";
import { at, fail, quoted } from "../errors.js";
import { Budget } from "../limits.js";
import { values } from "../planner/nodes.js";
import { optimize } from "../planner/optimize.js";
import { planSize } from "../planner/size.js";
import { suggestion } from "../suggestion.js";
import { parseScript } from "../syntax/statements.js";
import type { Query, SetSetting, Statement } from "../syntax/tree.js";
import { explain } from "./explain.js";
import { parameterLiteral } from "./parameters.js";
import { Settings } from "./settings.js";
import { type Catalog, Tables } from "./tables.js";

export interface PlanOptions {
  readonly dialect: DialectName;
  /** Plain JSON, or `{type, value}` for any other type. */
  readonly params: Readonly<Record<string, unknown>>;
  readonly settings: Readonly<Record<string, string>>;
  readonly catalog: Catalog;
  /** Hears of each aggregate call, for a caller that needs more than the plan keeps of it. */
  readonly onAggregate?: Environment["onAggregate"];
}

/** The last statement of a request, and the settings in force for it. */
export interface PlannedQuery {
  readonly plan: Plan;
  readonly columns: readonly Field[];
  readonly warnings: readonly string[];
  readonly settings: ReadonlyMap<string, string>;
  readonly shardRows: number;
  readonly timeZone: string;
  readonly cache: boolean;
  readonly timeoutMs?: number;
  /** For EXPLAIN ANALYZE: the plan is to be run, and its profile is the answer. */
  readonly analyze: boolean;
}

const NOTHING = answer({}, []);

/** A query before the last statement is checked, but not run. */
export async function planScript(sql: string, options: PlanOptions): Promise<PlannedQuery> {
  return planStatements(parseScript(sql, DIALECTS[options.dialect]), options);
}

/** As `planScript`, for a front end that makes the unresolved tree itself. */
export async function planStatements(statements: readonly Statement[], options: PlanOptions): Promise<PlannedQuery> {
  const session = new Session(options);
  let relation = NOTHING;
  for (const statement of statements) relation = await session.run(statement);
  const { settings } = session;
  const last = statements.at(-1);
  return {
    plan: at(last?.position, () => optimize(relation.plan, relation.columns.length)),
    columns: relation.columns.map(({ name, type }) => ({ name, type })),
    warnings: [...settings.warnings, ...session.warnings],
    settings: settings.values,
    shardRows: settings.shardRows,
    timeZone: settings.timeZone,
    cache: settings.get("cache") === "true",
    timeoutMs: Number(settings.get("timeout_ms")) || undefined,
    analyze: last?.kind === "explain" && last.analyze,
  };
}

/** The views and settings that the statements of one request share. */
class Session {
  readonly settings: Settings;
  readonly warnings = new Set<string>();
  private readonly tables: Tables;
  private readonly budget = new Budget();
  private readonly parameters = new Map<string, Literal>();
  private readonly now = BigInt(Date.now()) * 1000n;

  constructor(private readonly options: PlanOptions) {
    this.settings = new Settings(options.settings);
    this.tables = new Tables(options.catalog, this.settings);
  }

  async run(statement: Statement): Promise<Relation> {
    switch (statement.kind) {
      case "createView":
        await this.tables.create(statement, this.environment());
        return NOTHING;
      case "dropView":
        this.tables.drop(statement);
        return NOTHING;
      case "set":
        return this.set(statement);
      case "reset":
        this.settings.reset(statement.key);
        return NOTHING;
      case "showTables": {
        const shown = (await this.tables.list()).filter(({ name }) => matches(name, statement.pattern ?? "*"));
        const rows = shown.map(({ name, temporary }) => [temporary ? "" : "default", name, temporary]);
        return answer({ namespace: STRING, tableName: STRING, isTemporary: BOOLEAN }, rows);
      }
      case "describe": {
        const { columns } = await this.query(statement.query);
        const rows = columns.map(({ name, type, unreadable }) => [name, typeName(type), unreadable ?? null]);
        return answer({ col_name: STRING, data_type: STRING, comment: STRING }, rows);
      }
      case "explain": {
        const relation = await this.query(statement.query);
        if (statement.analyze) return relation;
        this.budget.spend(planSize(relation.plan).terms, statement.position);
        const plan = at(statement.position, () => optimize(relation.plan, relation.columns.length));
        return answer({ plan: STRING }, [[explain(plan, this.settings.timeZone)]]);
      }
      default:
        return this.query(statement);
    }
  }

  private query(query: Query): Promise<Relation> {
    return this.tables.resolve(query, this.environment());
  }

  private set({ key, value, position }: SetSetting): Relation {
    const { settings } = this;
    if (key !== undefined && value !== undefined) at(position, () => settings.set(key, value));
    const rows = (key === undefined ? settings.keys() : [key]).map((one) => [
      one,
      value ?? settings.get(one) ?? "<undefined>",
    ]);
    return answer({ key: STRING, value: STRING }, rows);
  }

  private environment(): Environment {
    const { params, dialect, onAggregate } = this.options;
    const context = this.settings.context(DIALECTS[dialect], this.now);
    return {
      context,
      budget: this.budget,
      onAggregate,
      warn: (message) => void this.warnings.add(message),
      parameter: (name, position) => {
        if (!Object.hasOwn(params, name)) {
          const hint = suggestion(name, Object.keys(params), true);
          fail("UNBOUND_SQL_PARAMETER", `No value is given for the parameter ${quoted(name)}.${hint}`, position);
        }
        const key = `${context.timeZone} ${name}`;
        const value = this.parameters.get(key) ?? at(position, () => parameterLiteral(name, params[name], context));
        this.parameters.set(key, value);
        return value;
      },
    };
  }
}

/** The answer of a statement that reads no data. */
function answer(types: Readonly<Record<string, DataType>>, rows: readonly (readonly Value[])[]): Relation {
  return {
    plan: values(Object.values(types), rows),
    columns: Object.entries(types).map(([name, type]) => ({ name, type })),
  };
}

/** In the pattern of SHOW TABLES, `*` is any text and `|` splits alternatives. */
function matches(name: string, pattern: string): boolean {
  const text = name.toLowerCase();
  return pattern
    .toLowerCase()
    .split("|")
    .some((alternative) => {
      const [first, ...rest] = alternative.trim().split("*");
      const last = rest.pop();
      if (last === undefined || !text.startsWith(first)) return text === first;
      let from = first.length;
      for (const piece of rest) {
        const found = text.indexOf(piece, from);
        if (found < 0) return false;
        from = found + piece.length;
      }
      return text.slice(from).endsWith(last);
    });
}
