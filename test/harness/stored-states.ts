// A query as `f_partial` into Parquet files, then `f_merge`, then `f_merge_extract`.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as core from "@tributary/agg-core";
import type { QueryRequest } from "@tributary/coordinator";
import { planScript, splitStatements } from "@tributary/sql";
import { type Token, tokenize } from "../../packages/sql/src/syntax/lexer.js";
import { openEngine } from "../support/engine.js";
import type { Answer } from "./cases.js";
import { DATA, inlineShard } from "./plans.js";

const CLAUSES = ["FROM", "GROUP", "HAVING", "ORDER", "LIMIT", "OFFSET", "UNION"];
const CALL_SUFFIXES = ["IGNORE", "RESPECT", "WITHIN", "FILTER"];

export interface Stages {
  /** The aggregates that the query calls. */
  readonly names: readonly string[];
  readonly partial: string;
  /** Whether the input is one source, so that its halves can be aggregated apart. */
  readonly halves: boolean;
  finish(states: string): string;
}

/** `undefined` unless the last statement is one plain aggregation by columns, with no DISTINCT or state function. */
export async function stagesOf(request: QueryRequest): Promise<Stages | undefined> {
  const statements = splitStatements(`${request.sql}\n;`).complete;
  const sql = statements.pop() as string;
  const script = (last: string) => [...statements, last].join("\n;");
  const tokens = tokenize(sql);
  const text = (start: number, end: number) => sql.slice(tokens[start].offset, tokens[end].offset);
  const top = topLevel(tokens).filter((at) => CLAUSES.includes(tokens[at].key) || tokens[at].kind === "end");
  const [from, ...rest] = top;
  if (tokens[0].key !== "SELECT" || rest.length === 0 || top.some((at) => tokens[at].key === "UNION")) return undefined;
  const isGrouped = tokens[rest[0]].key === "GROUP";
  const keys = isGrouped ? text(rest[0] + 2, rest[1]).trim() : "";
  const tail = rest[isGrouped ? 1 : 0];
  if (tokens[from].key !== "FROM" || !/^((?!all\b)[a-z]\w*(, |$))*$/i.test(keys)) return undefined;
  const input = `${text(from, rest[0])}\n`;
  const groupBy = isGrouped ? ` GROUP BY ${keys} ` : " ";
  const select = (items: string[]) => `SELECT ${[keys, ...items].filter(Boolean).join(", ")}`;

  const calls: { name: string; partial: string }[] = [];
  async function rewrite(start: number, end: number): Promise<string | undefined> {
    let written = "";
    for (let at = start; at < end; ) {
      const name = tokens[at].key.toLowerCase();
      const isCall = core.isAggregate(name) && tokens[at + 1].key === "(";
      const next = isCall ? endOfCall(tokens, at) : at + 1;
      if (isCall) {
        const [resolved] =
          (await plan(script(`SELECT ${text(at, next)} ${input}`), request))?.aggregates.slice(-1) ?? [];
        if (resolved?.name !== name || resolved.distinct || !resolved.parameters.every(isLiteral)) return undefined;
        written += `${name}_merge_extract(${[`s${calls.length}`, ...resolved.parameters.map(literalSql)].join(", ")}) `;
        calls.push({
          name,
          partial: `${name}_partial${text(at + 1, next).replace(/^\(\*\)/, "(1)")} AS s${calls.length}`,
        });
      } else written += text(at, next);
      at = next;
    }
    return written;
  }
  const [items, after] = [await rewrite(0, from), await rewrite(tail, tokens.length - 1)];
  if (items === undefined || after === undefined || calls.length === 0) return undefined;
  const partial = script(`${select(calls.map((call) => call.partial))} ${input}${groupBy}`);
  const merged = select(calls.map(({ name }, index) => `${name}_merge(s${index}) AS s${index}`));
  // A key may be an alias of the select list, which the first stage does not have.
  if (isGrouped && (await plan(script(`SELECT ${keys} ${input}`), request)) === undefined) return undefined;
  const nodes = nodesOf((await plan(partial, request))?.plan);
  return {
    names: calls.map(({ name }) => name),
    partial,
    halves: nodes.filter((kind) => !["project", "filter", "values", "range"].includes(kind)).length === 1,
    finish: (states) => script(`${items}\nFROM (${merged} FROM parquet.\`${states}\`${groupBy})${groupBy}${after}`),
  };
}

export function openStoredStates() {
  const data = mkdtempSync(join(tmpdir(), "tributary-states-"));
  let part = [0, 1];
  const cutInline = (source: core.Values | core.Range) => {
    const [start, end] = part.map((share) => Math.floor(share * core.inlineRowCount(source)));
    return [inlineShard(start, end)];
  };
  const [writer, reader] = [openEngine({ data: DATA, overrides: { cutInline } }), openEngine({ data })];
  let runs = 0;
  return {
    async run({ partial, halves, finish }: Stages, dialect: QueryRequest["dialect"]): Promise<Answer> {
      const folder = `states-${runs++}`;
      mkdirSync(join(data, folder));
      const cuts = halves ? [0, 0.5, 1] : [0, 1];
      for (let file = 1; file < cuts.length; file++) {
        part = cuts.slice(file - 1, file + 1);
        const { bytes } = await writer.bytes({ sql: partial, dialect }, "parquet");
        writeFileSync(join(data, folder, `${file}.parquet`), bytes);
      }
      return reader.answer({ sql: finish(folder), dialect });
    },
    async close() {
      await Promise.all([writer.close(), reader.close()]);
      rmSync(data, { recursive: true });
    },
  };
}

async function plan(sql: string, { dialect = "spark" }: QueryRequest) {
  const aggregates: core.ResolvedAggregate[] = [];
  const catalog = { listTables: async () => [], describe: () => Promise.reject(new Error("A file")) };
  const options = { dialect, params: {}, settings: {}, catalog, onAggregate: (found) => aggregates.push(found) };
  return planScript(sql, options).then(
    ({ plan }) => ({ plan, aggregates }),
    () => undefined,
  );
}

function nodesOf(node: core.Plan | undefined): string[] {
  return node === undefined ? [] : [node.kind, ...("input" in node ? nodesOf(node.input) : [])];
}

/** The places of the tokens outside all brackets and aggregate calls. */
function topLevel(tokens: Token[]): number[] {
  const places = [];
  for (let at = 0; at < tokens.length; at = tokens[at].key === "(" ? afterBrackets(tokens, at) : at + 1) {
    if (tokens[at - 1]?.key !== "WITHIN") places.push(at);
  }
  return places;
}

function afterBrackets(tokens: Token[], open: number): number {
  let at = open + 1;
  while (tokens[at].key !== ")") at = tokens[at].key === "(" ? afterBrackets(tokens, at) : at + 1;
  return at + 1;
}

function endOfCall(tokens: Token[], name: number): number {
  let at = afterBrackets(tokens, name + 1);
  while (CALL_SUFFIXES.includes(tokens[at].key)) {
    at += tokens[at].key === "FILTER" ? 1 : 2;
    if (tokens[at - 1].key !== "NULLS") at = afterBrackets(tokens, at);
  }
  return at;
}

function isLiteral(expr: core.Expr): expr is core.Literal {
  return expr.kind === "literal";
}

function literalSql({ type, value }: core.Literal): string {
  if (value === null) return `CAST(NULL AS ${core.typeName(type)})`;
  if (type.kind === "array") return `array(${value.map((item) => literalSql(core.literal(item, type.element)))})`;
  const text =
    type.kind === "decimal" ? `${value}e-${type.scale}` : value instanceof Uint8Array ? value : String(value);
  const bytes = `X'${Buffer.from(text).toString("hex")}'`;
  return `CAST(CAST(${bytes} AS string) AS ${core.typeName(type)})`;
}
