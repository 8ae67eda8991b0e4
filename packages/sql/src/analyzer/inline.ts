import {
  BIGINT,
  castTo,
  checkArity,
  commonTypeWithoutStrings,
  constantValue,
  type DataType,
  type Expr,
  isIntegral,
  isNumeric,
  isQuick,
  type Literal,
  literal,
  type Plan,
  QueryError,
  unsupported,
  type Value,
} from "@tributary/agg-core";
import { at, fail, quoted } from "../errors.js";
import { words } from "../lists.js";
import { ONE_ROW, project, union, values } from "../planner/nodes.js";
import type { Expression, TableFunction, Values } from "../syntax/tree.js";
import { type ExpressionAnalyzer, rowScope, typeText } from "./expressions.js";
import { Names } from "./names.js";
import type { Column, Relation } from "./relation.js";

const OTHER_TABLE_FUNCTIONS = words(`
  collations explode explode_outer inline inline_outer json_tuple posexplode posexplode_outer sql_keywords stack
  variant_explode variant_explode_outer`);

export function resolveValues({ rows, position }: Values, analyzer: ExpressionAnalyzer): Relation {
  const { context } = analyzer;
  const scope = rowScope(new Names(), "VALUES", "INVALID_INLINE_TABLE");
  const width = rows[0].length;
  const terms = rows.map((row, index) => {
    if (row.length === width) return row.map((cell) => analyzer.resolve(cell, scope));
    const message = `Row ${index + 1} of VALUES has ${row.length} columns, but the first row has ${width}.`;
    return fail("INVALID_INLINE_TABLE", message, row[0]?.position ?? position);
  });
  const columns = terms[0].map((_, index) => {
    const types = terms.map((row) => row[index].expr.type);
    const type = commonTypeWithoutStrings(types, context);
    if (type !== undefined) return { name: `col${index + 1}`, type };
    const found = [...new Set(types.map(typeText))].slice(0, 5).join(", ");
    return fail("INVALID_INLINE_TABLE", `Column ${index + 1} of VALUES mixes the types ${found}.`, position);
  });
  const types = columns.map(({ type }) => type);
  const cells = terms.map((row, place) =>
    row.map(({ expr }, index) => at(rows[place][index].position, () => cellValue(castTo(expr, types[index], context)))),
  );
  return { plan: rowsPlan(types, cells), columns };
}

function cellValue(cell: Expr): Expr {
  if (cell.kind !== "call" || !isQuick(cell)) return cell;
  try {
    return literal(constantValue(cell), cell.type);
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    throw new QueryError("INVALID_INLINE_TABLE", `A value of VALUES cannot be computed: ${error.message}`);
  }
}

/** A row that may take long to compute is left to the workers. */
function rowsPlan(types: readonly DataType[], rows: readonly (readonly Expr[])[]): Plan {
  const pieces: Plan[] = [];
  let run: Value[][] | undefined;
  for (const row of rows) {
    if (row.every((cell): cell is Literal => cell.kind === "literal")) {
      if (run === undefined) {
        run = [];
        pieces.push(values(types, run));
      }
      run.push(row.map((cell) => cell.value));
    } else {
      run = undefined;
      pieces.push(project(ONE_ROW, row));
    }
  }
  return union(pieces);
}

export function resolveTableFunction({ name, args, position }: TableFunction, analyzer: ExpressionAnalyzer): Relation {
  if (OTHER_TABLE_FUNCTIONS.has(name)) throw unsupported(`the table function ${name}`, position);
  if (name !== "range") {
    fail("UNRESOLVABLE_TABLE_VALUED_FUNCTION", `There is no table function ${quoted(name)}, only \`range\`.`, position);
  }
  at(position, () => checkArity(name, [1, 4], args.length));
  const numbers = args.map((arg) => rangeArgument(arg, analyzer));
  const [start, end, step = 1n] = numbers.length === 1 ? [0n, numbers[0]] : numbers;
  if (step === 0n) fail("FAILED_FUNCTION_CALL", "The step of `range` cannot be 0.", position);
  return { plan: { kind: "range", start, end, step }, columns: [{ name: "id", type: BIGINT }] };
}

function rangeArgument(node: Expression, analyzer: ExpressionAnalyzer): bigint {
  const { expr } = analyzer.resolve(node, rowScope(new Names(), "`range`", "NON_FOLDABLE_ARGUMENT"));
  const castable = isNumeric(expr.type) || expr.type.kind === "string";
  const number = castable ? castTo(expr, BIGINT, analyzer.context) : expr;
  if (castable && number.kind === "literal" && number.value !== null) return number.value as bigint;
  return fail("UNEXPECTED_INPUT_TYPE", "The arguments of `range` must be constant whole numbers.", node.position);
}

/** The number after LIMIT or OFFSET. */
export function rowCount(
  node: Expression,
  clause: string,
  columns: readonly Column[],
  analyzer: ExpressionAnalyzer,
): number {
  const code = "INVALID_LIMIT_LIKE_EXPRESSION";
  const { expr } = analyzer.resolve(node, rowScope(Names.of(columns), clause, code));
  const count = expr.kind === "literal" && expr.value !== null && isIntegral(expr.type) ? Number(expr.value) : -1;
  return count >= 0 ? count : fail(code, `${clause} needs a constant integer that is 0 or more.`, node.position);
}
