import { FILE_FORMATS, type FileFormat, type Position, type TableRef, unsupported } from "@tributary/agg-core";
import { fail, quoted } from "../errors.js";
import { checkLimit } from "../limits.js";
import { words } from "../lists.js";
import type { Cursor } from "./cursor.js";
import type { ExpressionParser } from "./expressions.js";
import { parseGroupBy } from "./group-by.js";
import { CLAUSE_WORDS } from "./keywords.js";
import { type Expression, type Named, type Query, type Select, selectAll, type Table } from "./tree.js";

const OTHER_FORMATS = words("avro binaryfile delta hive iceberg jdbc orc text xml");

/** Clauses of Spark's that the product lacks, by their first word. */
const MISSING_CLAUSES: ReadonlyMap<string, string> = new Map([
  ...[...words("JOIN INNER CROSS LEFT RIGHT FULL SEMI ANTI NATURAL")].map((key) => [key, "joins"] as const),
  ...[...words("PIVOT UNPIVOT TABLESAMPLE QUALIFY INTERSECT EXCEPT MINUS")].map((key) => [key, key] as const),
  ...[...words("SORT CLUSTER DISTRIBUTE")].map((key) => [key, `${key} BY`] as const),
  ["LATERAL", "LATERAL VIEW and lateral joins"],
  ["WINDOW", "window functions (WINDOW)"],
  ["|>", "pipe syntax (|>)"],
]);

/** The format of this name. It is `undefined` for a name that Spark does not know as a format either. */
export function fileFormat(name: string, position: Position): FileFormat | undefined {
  const format = name.toLowerCase();
  if (OTHER_FORMATS.has(format)) throw unsupported(`the ${format} format`, position);
  return FILE_FORMATS.find((known) => known === format);
}

export class QueryParser {
  private readonly cursor: Cursor;

  constructor(private readonly expressions: ExpressionParser) {
    this.cursor = expressions.cursor;
  }

  atQuery(): boolean {
    return ["SELECT", "WITH", "VALUES", "TABLE", "FROM", "("].includes(this.cursor.peek().key);
  }

  query(): Query {
    const { cursor } = this;
    const { position } = cursor;
    return cursor.nested(() => {
      if (!cursor.accept("WITH")) return this.limited(this.sorted(this.union()));
      if (cursor.at("RECURSIVE") && cursor.peek(1).key !== "AS") cursor.refuse("WITH RECURSIVE");
      const definitions = cursor.list(() => this.definition());
      if (cursor.at("INSERT")) cursor.refuse("INSERT statements");
      return { kind: "with", position, definitions, input: this.limited(this.sorted(this.union())) };
    });
  }

  /** `name` or ``format.`path` ``. */
  table(): Table {
    const { cursor } = this;
    const { position } = cursor;
    if (cursor.peek().kind !== "word" && cursor.peek().kind !== "quoted")
      cursor.unexpected("a table's name, as in sales or `2024 sales`, or a path, as in csv.`folder/file.csv`");
    const parts = cursor.path();
    if (cursor.at("-"))
      fail("INVALID_IDENTIFIER", "A name with a hyphen goes in backticks, as in `my-table`.", position);
    return { kind: "table", position, table: tableRef(parts, position) };
  }

  private definition(): Named {
    const { cursor } = this;
    const { position } = cursor;
    const name = cursor.identifier();
    const hasColumns = cursor.at("(") && [",", ")"].includes(cursor.peek(2).key);
    const columns = hasColumns ? this.columnNames() : undefined;
    cursor.accept("AS");
    return { kind: "named", position, name, columns, input: cursor.parenthesized(() => this.query()) };
  }

  private columnNames(): string[] {
    return this.cursor.parenthesized(() => this.cursor.list(() => this.cursor.identifier()));
  }

  private sorted(input: Query): Query {
    const { cursor } = this;
    const { position } = cursor;
    if (!cursor.accept("ORDER")) return input;
    cursor.expect("BY");
    return { kind: "sort", position, input, order: cursor.list(() => this.expressions.sortItem()) };
  }

  private limited(input: Query): Query {
    const { cursor } = this;
    const { position } = cursor;
    this.refuseMissingClause();
    const count = cursor.accept("LIMIT", "ALL") ? undefined : this.clause("LIMIT");
    const offset = this.clause("OFFSET");
    this.refuseMissingClause();
    return count || offset ? { kind: "limit", position, input, count, offset } : input;
  }

  /** A run of UNION ALL, or of UNION, is one node however long it is. */
  private union(): Query {
    const { cursor } = this;
    let query = this.primary();
    for (let depth = 1; cursor.at("UNION"); depth++) {
      const { position } = cursor;
      checkLimit("nesting", depth, position);
      const distinct = !cursor.at("UNION", "ALL");
      const inputs = [query];
      while (cursor.at("UNION") && cursor.at("UNION", "ALL") !== distinct) {
        cursor.next();
        cursor.acceptOne("ALL", "DISTINCT");
        inputs.push(this.primary());
      }
      query = { kind: "union", position, inputs, distinct };
    }
    return query;
  }

  private primary(): Query {
    const { cursor } = this;
    if (cursor.at("SELECT")) return this.select();
    if (cursor.at("VALUES")) return this.aliased(this.values());
    if (cursor.at("(")) return cursor.parenthesized(() => this.query());
    if (cursor.accept("TABLE")) return this.table();
    if (!cursor.accept("FROM")) cursor.unexpected("a query");
    const from = this.from();
    return cursor.at("SELECT") ? this.select(from) : selectAll(from);
  }

  private select(leadingFrom?: Query): Select {
    const { cursor } = this;
    const { position } = cursor.next();
    if (cursor.at("TRANSFORM", "(") && cursor.peek(2).key === "*") cursor.refuse("TRANSFORM");
    const isColumn = [",", "FROM"].includes(cursor.peek(1).key);
    const distinct = !isColumn && cursor.acceptOne("DISTINCT", "ALL") === "DISTINCT";
    const items = cursor.list(() => this.expressions.named());
    const from = leadingFrom ?? (cursor.accept("FROM") ? this.from() : undefined);
    const where = this.clause("WHERE");
    const grouped = cursor.accept("GROUP");
    if (grouped) cursor.expect("BY");
    const groupBy = grouped ? parseGroupBy(this.expressions) : undefined;
    return { kind: "select", position, distinct, items, from, where, groupBy, having: this.clause("HAVING") };
  }

  private clause(keyword: string): Expression | undefined {
    return this.cursor.accept(keyword) ? this.expressions.expression() : undefined;
  }

  private from(): Query {
    const relation = this.relation();
    if (this.cursor.at(",")) this.cursor.refuse("joins");
    return relation;
  }

  private relation(): Query {
    const { cursor } = this;
    if (cursor.at("LATERAL")) this.refuseMissingClause();
    if (cursor.at("IDENTIFIER", "(")) cursor.refuse("the IDENTIFIER clause");
    const source = this.source();
    if (cursor.at("VERSION", "AS", "OF") || cursor.at("TIMESTAMP", "AS", "OF")) cursor.refuse("time travel");
    return this.aliased(source);
  }

  private source(): Query {
    const { cursor } = this;
    const { position } = cursor;
    const after = cursor.peek(1);
    const isTable = after.kind === "end" || [";", ")", "AS"].includes(after.key) || CLAUSE_WORDS.has(after.key);
    if (cursor.at("VALUES") && !isTable) return this.values();
    if (cursor.at("(")) {
      return cursor.parenthesized(() => (this.atQuery() ? this.subquery() : cursor.nested(() => this.from())));
    }
    if (after.key !== "(") return this.table();
    const name = cursor.identifier().toLowerCase();
    cursor.expect("(");
    return { kind: "tableFunction", position, name, args: cursor.listUntil(")", () => this.expressions.expression()) };
  }

  private subquery(): Query {
    const query = this.query();
    // Parentheses around an aliased relation keep its name, as in `((SELECT 1) t)`.
    return this.cursor.at(")") ? query : this.aliased(query);
  }

  private values(): Query {
    const { position } = this.cursor.next();
    const rows = this.expressions.expressions().map((row) => {
      if (row.kind === "row") return row.items;
      return row.kind === "call" && row.name === "struct" ? row.args : [row];
    });
    return { kind: "values", position, rows };
  }

  private aliased(input: Query): Query {
    const { cursor } = this;
    const { position } = cursor;
    if (!cursor.accept("AS") && !(cursor.atIdentifier() && !CLAUSE_WORDS.has(cursor.peek().key))) return input;
    const name = cursor.identifier();
    return { kind: "named", position, input, name, columns: cursor.at("(") ? this.columnNames() : undefined };
  }

  private refuseMissingClause(): void {
    const feature = MISSING_CLAUSES.get(this.cursor.peek().key);
    if (feature !== undefined) this.cursor.refuse(feature);
  }
}

function tableRef(parts: readonly string[], position: Position): TableRef {
  const name = parts[parts.length - 1];
  const namespace = parts.slice(0, -1).join(".").toLowerCase();
  if (["", "default", "spark_catalog.default"].includes(namespace)) return { kind: "named", name };
  const format = fileFormat(namespace, position);
  if (format !== undefined) return { kind: "path", format, path: name, options: {} };
  const hint = `A table's name has no ending. A path is written as format.\`path\`, with one of ${FILE_FORMATS.join(", ")}.`;
  return fail("TABLE_OR_VIEW_NOT_FOUND", `The table or view ${quoted(...parts)} cannot be found. ${hint}`, position);
}
