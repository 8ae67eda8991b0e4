import { type Expr, type Position, QueryError } from "@tributary/agg-core";
import { fail, placed, quoted } from "../errors.js";
import { words } from "../lists.js";
import { columnsFor } from "../planner/nodes.js";
import { unreadableColumn } from "../planner/prune.js";
import { suggestion } from "../suggestion.js";
import type { Name } from "../syntax/tree.js";
import type { Column, Term } from "./relation.js";

/** A column, and the expression that gives its values. */
export interface Binding {
  readonly column: Column;
  readonly expr: Expr;
}

/** What the first parts of a name stand for, and the struct fields that the other parts go on to. */
export interface Match {
  readonly term: Term;
  readonly fields: readonly string[];
}

/** Columns by name, in any letter case. */
export class Names {
  readonly bindings: Binding[] = [];
  /** A column that is listed again is not its own namesake. */
  private readonly byName = new Map<string, Binding[]>();

  constructor(bindings: readonly Binding[] = []) {
    for (const binding of bindings) this.add(binding);
  }

  /** The columns of a plan's input. */
  static of(columns: readonly Column[]): Names {
    return new Names(columnsFor(columns).map((expr, index) => ({ column: columns[index], expr })));
  }

  add(binding: Binding): void {
    const key = binding.column.name.toLowerCase();
    const namesakes = this.byName.get(key);
    if (namesakes === undefined) this.byName.set(key, [binding]);
    else if (originOf(namesakes[0].column) !== originOf(binding.column)) namesakes.push(binding);
    this.bindings.push(binding);
  }

  has(name: string): boolean {
    return this.byName.has(name.toLowerCase());
  }

  /** The column to read. A name that several columns have fails with the error class `ambiguity`. */
  find(name: Name, ambiguity?: string): Match | undefined {
    const found = this.locate(name, ambiguity);
    if (found === undefined) return undefined;
    const { column, fields } = found;
    if (column.unreadable !== undefined) throw placed(unreadableColumn(column.name, column.unreadable), name.position);
    return { term: columnTerm(found, name.parts[name.parts.length - fields.length - 1]), fields };
  }

  /** As `find`, for a column that may not be read at all. */
  locate(name: Name, ambiguity = "AMBIGUOUS_REFERENCE"): (Binding & Pick<Match, "fields">) | undefined {
    const { parts, position } = name;
    const { found, length } = this.candidates(parts);
    if (found.length > 1) {
      fail(ambiguity, `The name ${quoted(...parts)} is ambiguous: several columns have it.`, position);
    }
    return found.length === 0 ? undefined : { ...found[0], fields: parts.slice(length) };
  }

  ofTable(table: string): Binding[] {
    return this.bindings.filter((binding) => isOfTable(binding, table));
  }

  /** `length` counts the parts that name the column. */
  private candidates(parts: readonly string[]): { found: readonly Binding[]; length: number } {
    const named = (part: string): Binding[] => this.byName.get(part.toLowerCase()) ?? [];
    const qualified = parts.length > 1 ? named(parts[1]).filter((binding) => isOfTable(binding, parts[0])) : [];
    return qualified.length > 0 ? { found: qualified, length: 2 } : { found: named(parts[0]), length: 1 };
  }
}

const MISFITS = words("AMBIGUOUS_REFERENCE FIELD_NOT_FOUND INVALID_EXTRACT_BASE_FIELD_TYPE");

/** Gives nothing where Spark would go on to another meaning of a name. */
export function unlessMisfit<T>(resolve: () => T): T | undefined {
  try {
    return resolve();
  } catch (error) {
    if (error instanceof QueryError && MISFITS.has(error.code)) return undefined;
    throw error;
  }
}

/** Spark names a column as the query spelled it. */
export function columnTerm({ column, expr }: Binding, name = column.name): Term {
  return { expr, name, column, text: () => name };
}

export function originOf(column: Column): Column {
  return column.origin ?? column;
}

const NO_COLUMNS = " There are no columns here: FROM is missing, or its files are empty.";

export function unresolvedColumn(parts: readonly string[], known: readonly Names[], position: Position): never {
  const candidates = known.flatMap(({ bindings }) => bindings.map(({ column }) => column.name));
  const hint = candidates.length === 0 ? NO_COLUMNS : suggestion(parts[parts.length - 1], candidates);
  fail("UNRESOLVED_COLUMN", `A column with the name ${quoted(...parts)} cannot be resolved.${hint}`, position);
}

function isOfTable({ column }: Binding, table: string): boolean {
  return column.qualifier?.toLowerCase() === table.toLowerCase();
}
