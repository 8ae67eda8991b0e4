import { type Dialect, FILE_FORMATS, type Position } from "@tributary/agg-core";
import { fail, quoted } from "../errors.js";
import { words } from "../lists.js";
import { Cursor } from "./cursor.js";
import { ExpressionParser } from "./expressions.js";
import { parseString } from "./literals.js";
import { fileFormat, QueryParser } from "./queries.js";
import type { Named, Statement } from "./tree.js";
import { parseField } from "./types.js";

const MISSING_STATEMENTS = words(`
  ADD ALTER ANALYZE BEGIN CACHE CALL CLEAR COMMENT COMMIT CREATE DECLARE DELETE DROP EXECUTE EXPORT GRANT IMPORT INSERT
  LIST LOAD LOCK MERGE MSCK REFRESH REPAIR REPLACE REVOKE ROLLBACK SHOW START TRUNCATE UNCACHE UNLOCK UPDATE USE`);
const MISSING_DESCRIPTIONS = words("CATALOG DATABASE FUNCTION NAMESPACE PROCEDURE SCHEMA");

/** One or more statements, split by semicolons. */
export function parseScript(sql: string, dialect: Dialect): Statement[] {
  const cursor = new Cursor(sql);
  const parser = new StatementParser(cursor, new QueryParser(new ExpressionParser(cursor, dialect)));
  const statements: Statement[] = [];
  while (cursor.peek().kind !== "end") {
    if (cursor.accept(";")) continue;
    statements.push(parser.statement());
    if (!cursor.atStatementEnd()) cursor.unexpected();
  }
  if (statements.length === 0) fail("PARSE_EMPTY_STATEMENT", "The SQL holds no statement.", cursor.position);
  return statements;
}

class StatementParser {
  constructor(
    private readonly cursor: Cursor,
    private readonly queries: QueryParser,
  ) {}

  statement(): Statement {
    const { cursor, queries } = this;
    const { key, position } = cursor.peek();
    if (queries.atQuery()) return queries.query();
    if (cursor.accept("EXPLAIN")) return this.explain(position);
    if (cursor.acceptOne("DESCRIBE", "DESC")) return this.describe(position);
    if (cursor.accept("SET")) return this.set(position);
    if (cursor.accept("RESET")) return { kind: "reset", position, key: this.settingText(";") || undefined };
    if (cursor.accept("SHOW", "TABLES")) {
      if (cursor.acceptOne("FROM", "IN") && !cursor.accept("DEFAULT")) cursor.refuse("databases");
      const hasPattern = cursor.accept("LIKE") || !cursor.atStatementEnd();
      return { kind: "showTables", position, pattern: hasPattern ? parseString(cursor) : undefined };
    }
    if (cursor.accept("DROP", "VIEW")) {
      return { kind: "dropView", position, ifExists: cursor.accept("IF", "EXISTS"), name: cursor.identifier() };
    }
    if (cursor.accept("CREATE")) return this.create(position);
    if (!MISSING_STATEMENTS.has(key)) cursor.unexpected("a statement, such as SELECT");
    return cursor.refuse(key === "SHOW" || key === "DROP" ? `${key} ${cursor.peek(1).key}` : `${key} statements`);
  }

  private explain(position: Position): Statement {
    const { cursor, queries } = this;
    const analyze = cursor.acceptOne("ANALYZE", "EXTENDED", "FORMATTED", "COST", "CODEGEN") === "ANALYZE";
    if (MISSING_STATEMENTS.has(cursor.peek().key)) cursor.refuse("EXPLAIN of anything but a query");
    return { kind: "explain", position, analyze, query: queries.query() };
  }

  private describe(position: Position): Statement {
    const { cursor, queries } = this;
    const { key } = cursor.peek();
    const isKeyword = cursor.atIdentifier(1) || cursor.peek(1).key === "(";
    if (isKeyword && MISSING_DESCRIPTIONS.has(key)) cursor.refuse(`DESCRIBE ${key}`);
    if ((isKeyword && cursor.accept("QUERY")) || (key !== "TABLE" && queries.atQuery())) {
      return { kind: "describe", position, query: queries.query() };
    }
    cursor.accept("TABLE");
    if (cursor.atIdentifier(1)) cursor.acceptOne("EXTENDED", "FORMATTED");
    const query = queries.table();
    if (cursor.atIdentifier()) cursor.refuse("DESCRIBE of one column or partition, or AS JSON");
    return { kind: "describe", position, query };
  }

  private set(position: Position): Statement {
    const { cursor } = this;
    if (cursor.accept("TIME", "ZONE")) {
      if (cursor.at("INTERVAL")) cursor.refuse("intervals");
      const key = "spark.sql.session.timeZone";
      return cursor.accept("LOCAL")
        ? { kind: "reset", position, key }
        : { kind: "set", position, key, value: parseString(cursor) };
    }
    if ((cursor.at("VAR") || cursor.at("VARIABLE")) && cursor.atIdentifier(1)) cursor.refuse("session variables");
    const key = this.settingText("=");
    if (key === "" || key === "-v") return { kind: "set", position };
    return { kind: "set", position, key, value: cursor.accept("=") ? this.settingText(";") : undefined };
  }

  /** A setting's key or value is the text as written, with any one pair of quotes taken off. */
  private settingText(stop: string): string {
    return this.cursor.rawText(stop).replace(/^(["'`])(.*)\1$/s, "$2");
  }

  private create(position: Position): Statement {
    const { cursor } = this;
    const replace = cursor.accept("OR", "REPLACE");
    const temporary = cursor.acceptOne("TEMPORARY", "TEMP") !== undefined;
    if (cursor.at("GLOBAL")) cursor.refuse("global temporary views");
    if (!cursor.atIdentifier()) cursor.unexpected("TEMPORARY VIEW");
    if (!cursor.at("VIEW")) cursor.refuse(`CREATE ${cursor.peek().key}`);
    if (!temporary) cursor.refuse("permanent views (use CREATE TEMPORARY VIEW)");
    cursor.next();
    return { kind: "createView", position, replace, view: this.view() };
  }

  private view(): Named {
    const { cursor } = this;
    const { position } = cursor;
    const name = cursor.identifier();
    const hasSchema = cursor.at("(") && ![",", ")", "COMMENT"].includes(cursor.peek(2).key);
    if (hasSchema || cursor.at("USING")) return { kind: "named", position, name, input: this.fileSource() };
    const commented = <T>(value: T): T => {
      if (cursor.accept("COMMENT")) parseString(cursor);
      return value;
    };
    const column = (): string => commented(cursor.identifier());
    const columns = commented(cursor.at("(") ? cursor.parenthesized(() => cursor.list(column)) : undefined);
    cursor.expect("AS");
    return { kind: "named", position, name, columns, isView: true, input: this.queries.query() };
  }

  /** `[(schema)] USING format OPTIONS (...)`. */
  private fileSource(): Named["input"] {
    const { cursor } = this;
    const schema = cursor.at("(") ? cursor.parenthesized(() => cursor.list(() => parseField(cursor))) : undefined;
    cursor.expect("USING");
    const { position } = cursor;
    const name = cursor.path().join(".");
    const format =
      fileFormat(name.replace(/^org\.apache\.spark\.sql\./, ""), position) ??
      fail(
        "DATA_SOURCE_NOT_FOUND",
        `There is no format ${quoted(name)}: use one of ${FILE_FORMATS.join(", ")}.`,
        position,
      );
    const entries = cursor.accept("OPTIONS") ? cursor.parenthesized(() => cursor.list(() => this.option())) : [];
    const { path, ...options } = Object.fromEntries(entries);
    if (path === undefined) fail("UNABLE_TO_INFER_SCHEMA", "The view needs OPTIONS (path '...').", position);
    return { kind: "table", position, table: { kind: "path", format, path, options, ...(schema && { schema }) } };
  }

  private option(): [key: string, value: string] {
    const { cursor } = this;
    const key = cursor.peek().kind === "string" ? cursor.next().text.slice(1, -1) : cursor.path().join(".");
    cursor.accept("=");
    const isBare = cursor.peek().kind === "number" || cursor.at("TRUE") || cursor.at("FALSE");
    return [key.toLowerCase(), isBare ? cursor.next().text.toLowerCase() : parseString(cursor)];
  }
}
