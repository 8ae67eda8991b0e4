import { literal, type Position, STRING } from "@tributary/agg-core";
import { words } from "../lists.js";
import type { Cursor } from "./cursor.js";
import { type Call, callNode, constantNode, type Expression, type SortItem } from "./tree.js";
import { parseType } from "./types.js";

/** The rules that a call's arguments are read with. */
export interface Operands {
  readonly cursor: Cursor;
  expression(): Expression;
  /** An expression without AND, OR, NOT or a predicate such as IN. */
  value(): Expression;
  /** An expression that may have an alias. */
  named(): Expression;
  sortItem(): SortItem;
}

/** Reads what is between the parentheses, or reads nothing and gives nothing if this is an ordinary call. */
type SpecialForm = (operands: Operands, name: string, position: Position) => Expression | undefined;

const TIME_UNITS = words("YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND");
const TRIM_SIDES = { BOTH: "trim", LEADING: "ltrim", TRAILING: "rtrim" } as const;

const SPECIAL_FORMS: ReadonlyMap<string, SpecialForm> = new Map([
  ["cast", cast],
  ["try_cast", cast],
  ["struct", struct],
  ["extract", extract],
  ["trim", trim],
  ["substring", withKeywords("substring", "FROM", "FOR")],
  ["substr", withKeywords("substring", "FROM", "FOR")],
  ["overlay", withKeywords("overlay", "PLACING", "FROM", "FOR")],
  ["position", withKeywords("locate", "IN")],
  ...["timestampadd", "dateadd", "date_add"].map((name) => [name, withUnit("timestampadd")] as const),
  ...["timestampdiff", "datediff", "date_diff", "timediff"].map((name) => [name, withUnit("timestampdiff")] as const),
]);

/** A call, from its opening parenthesis on. `name` is in lower case. */
export function parseCall(operands: Operands, name: string, position: Position): Expression {
  const { cursor } = operands;
  const call = cursor.parenthesized(() => {
    if (cursor.at(")")) return callNode(name, [], position);
    return SPECIAL_FORMS.get(name)?.(operands, name, position) ?? ordinary(operands, name, position);
  });
  return call.kind === "call" ? withClauses(operands, call) : call;
}

function ordinary(operands: Operands, name: string, position: Position): Call {
  const { cursor } = operands;
  const isColumn = [",", ")"].includes(cursor.peek(1).key);
  const distinct = !isColumn && cursor.acceptOne("DISTINCT", "ALL") === "DISTINCT";
  const args = cursor.list(() => {
    if (cursor.peek(1).key === "=>") cursor.refuse("named arguments");
    return operands.expression();
  });
  return { kind: "call", position, name, args, distinct, ignoreNulls: nullTreatment(cursor) };
}

function withClauses(operands: Operands, call: Call): Call {
  const { cursor } = operands;
  const clause = <T>(keywords: readonly string[], inside: () => T): T | undefined => {
    if (!cursor.accept(...keywords)) return undefined;
    const result = inside();
    cursor.expect(")");
    return result;
  };
  const withinGroup = clause(["WITHIN", "GROUP", "(", "ORDER", "BY"], () => cursor.list(() => operands.sortItem()));
  const filter = clause(["FILTER", "(", "WHERE"], () => operands.expression());
  const ignoreNulls = nullTreatment(cursor) ?? call.ignoreNulls;
  const isWindow =
    cursor.at("OVER", "(") || (cursor.at("OVER") && cursor.atIdentifier(1) && !cursor.at("OVER", "FROM"));
  if (isWindow) cursor.refuse("window functions (OVER)");
  return { ...call, withinGroup, filter, ignoreNulls };
}

function nullTreatment(cursor: Cursor): boolean | undefined {
  if (cursor.accept("IGNORE", "NULLS")) return true;
  return cursor.accept("RESPECT", "NULLS") ? false : undefined;
}

function cast(operands: Operands, name: string, position: Position): Expression {
  const operand = operands.expression();
  operands.cursor.expect("AS");
  const mode = name === "cast" ? "explicit" : "try";
  return { kind: "cast", position, operand, type: parseType(operands.cursor), mode };
}

function struct(operands: Operands, name: string, position: Position): Expression {
  const fields = operands.cursor.list(() => operands.named());
  return callNode(name, fields, position);
}

function extract(operands: Operands, name: string, position: Position): Expression | undefined {
  const { cursor } = operands;
  if (cursor.peek(1).key !== "FROM") return undefined;
  const field = cursor.atIdentifier() ? wordAsString(cursor) : operands.value();
  cursor.expect("FROM");
  return callNode(name, [field, operands.value()], position);
}

/** Gives the arguments in the order of the plain call, `trim(characters, text)`. */
function trim(operands: Operands, _name: string, position: Position): Expression {
  const { cursor } = operands;
  const isColumn = [",", ")"].includes(cursor.peek(1).key);
  const side = isColumn ? undefined : cursor.acceptOne("BOTH", "LEADING", "TRAILING");
  const args = cursor.at("FROM") ? [] : cursor.list(() => operands.expression());
  if (side !== undefined && !cursor.at("FROM")) cursor.unexpected("FROM");
  if (cursor.accept("FROM")) args.push(operands.value());
  return callNode(TRIM_SIDES[side ?? "BOTH"], args, position);
}

/** A call whose arguments are split by commas or by `keywords`. With keywords it is known as `keywordName`. */
function withKeywords(keywordName: string, ...keywords: readonly string[]): SpecialForm {
  return (operands, name, position) => {
    const { cursor } = operands;
    const args = [operands.value()];
    const hasKeywords = cursor.at(keywords[0]);
    while (cursor.accept(",") || cursor.accept(keywords[args.length - 1] ?? ",")) args.push(operands.value());
    return callNode(hasKeywords ? keywordName : name, args, position);
  };
}

/** A call such as `datediff(DAY, a, b)`, whose first argument is a bare unit. With two arguments it is a column. */
function withUnit(unitName: string): SpecialForm {
  return (operands, name, position) => {
    const { cursor } = operands;
    const { key, text } = cursor.peek();
    if (!TIME_UNITS.has(key) || cursor.peek(1).key !== ",") return undefined;
    const [first, ...rest] = cursor.list(() => operands.expression());
    if (rest.length !== 2) return callNode(name, [first, ...rest], position);
    return callNode(unitName, [constantNode(literal(text, STRING), first.position), ...rest], position);
  };
}

function wordAsString(cursor: Cursor): Expression {
  const { position } = cursor;
  return constantNode(literal(cursor.identifier(), STRING), position);
}
