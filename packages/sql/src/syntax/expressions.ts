import { BOOLEAN, type Dialect, literal, type Position, STRING, VOID } from "@tributary/agg-core";
import { fail } from "../errors.js";
import { balanced, words } from "../lists.js";
import { type Operands, parseCall } from "./calls.js";
import type { Cursor } from "./cursor.js";
import { CLAUSE_WORDS } from "./keywords.js";
import { binaryLiteral, numberLiteral, parseString } from "./literals.js";
import {
  type Case,
  callNode,
  constantNode,
  type DatetimeText,
  type Expression,
  type Name,
  type SortItem,
} from "./tree.js";
import { parseType } from "./types.js";

/** Binary operators, from the loosest to the tightest. All group to the left. */
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["= == <=> <> != < <= !> > >= !<", "|", "^", "&", "<< >> >>>", "+ - ||", "* / % DIV"].flatMap((operators, level) =>
    operators.split(" ").map((operator) => [operator, level]),
  ),
);
const OPERATOR_NAMES: Readonly<Record<string, string>> = {
  "==": "=",
  "!>": "<=",
  "!<": ">=",
  "||": "concat",
  DIV: "div",
};
const PREFIX_NAMES = { "-": "-", "+": "positive", "~": "~" } as const;
const PREDICATES = words("BETWEEN IN LIKE ILIKE RLIKE REGEXP");
const DATETIME_TYPES = words("DATE TIMESTAMP TIMESTAMP_LTZ TIMESTAMP_NTZ");
const ITEM_ENDS = words(", FROM");

/** Expressions, by precedence climbing. Operators and most special syntax become calls. */
export class ExpressionParser implements Operands {
  constructor(
    readonly cursor: Cursor,
    private readonly dialect: Dialect,
  ) {}

  expression(): Expression {
    return this.cursor.nested(() => this.chain("OR", () => this.chain("AND", () => this.negation())));
  }

  value(): Expression {
    return this.cursor.nested(() => this.binary(0));
  }

  named(): Expression {
    const { cursor } = this;
    const operand = this.expression();
    if (operand.kind === "star") return operand;
    if (cursor.at("AS", "(")) cursor.refuse("generator functions with several aliases");
    const isAlias = !CLAUSE_WORDS.has(cursor.peek().key) || ITEM_ENDS.has(cursor.peek(1).key);
    if (!cursor.accept("AS") && !(cursor.atIdentifier() && isAlias)) return operand;
    return { kind: "alias", position: operand.position, operand, name: cursor.identifier() };
  }

  sortItem(): SortItem {
    const { cursor } = this;
    const expression = this.expression();
    const descending = cursor.acceptOne("ASC", "DESC") === "DESC";
    if (!cursor.accept("NULLS")) return { expression, descending, nullsFirst: !descending };
    const place = cursor.acceptOne("FIRST", "LAST") ?? cursor.unexpected("FIRST or LAST");
    return { expression, descending, nullsFirst: place === "FIRST" };
  }

  expressions(): Expression[] {
    return this.cursor.list(() => this.expression());
  }

  private chain(keyword: "AND" | "OR", operand: () => Expression): Expression {
    const first = operand();
    if (!this.cursor.at(keyword)) return first;
    const operands = [first];
    while (this.cursor.accept(keyword)) operands.push(operand());
    return balanced(operands, (left, right) => callNode(keyword.toLowerCase(), [left, right], left.position));
  }

  private negation(): Expression {
    const { cursor } = this;
    const { position } = cursor;
    if (!cursor.acceptOne("NOT", "!")) return this.predicate(this.binary(0));
    return callNode("not", [cursor.nested(() => this.negation())], position);
  }

  private predicate(operand: Expression): Expression {
    const { cursor } = this;
    const { position } = cursor;
    if (cursor.accept("IS")) return this.isPredicate(operand, position);
    const negated = PREDICATES.has(cursor.peek(1).key) && cursor.accept("NOT");
    if (!PREDICATES.has(cursor.peek().key)) return operand;
    const keyword = cursor.next().key;
    const test = (name: string, args: readonly Expression[]): Expression =>
      negatedIf(negated, callNode(name, [operand, ...args], position));
    if (keyword === "IN") {
      this.refuseSubquery();
      const list = cursor.parenthesized(() => this.expressions());
      return test("in", list);
    }
    if (keyword === "BETWEEN") {
      const low = this.value();
      cursor.expect("AND");
      return test("between", [low, this.value()]);
    }
    if (keyword === "RLIKE" || keyword === "REGEXP") return test("rlike", [this.value()]);
    const operator = keyword === "LIKE" ? "like" : "ilike";
    const word = cursor.peek(1).key === "(" ? cursor.acceptOne("ANY", "SOME", "ALL") : undefined;
    if (word === undefined) return test(operator, [this.value(), ...this.escape()]);
    const patterns = cursor.parenthesized(() => this.expressions());
    const quantifier = word === "ALL" ? "all" : "any";
    return { kind: "likeList", position, operator, negated, quantifier, operand, patterns };
  }

  private escape(): Expression[] {
    if (!this.cursor.accept("ESCAPE")) return [];
    const { position } = this.cursor;
    const character = parseString(this.cursor);
    if (character.length !== 1) fail("INVALID_ESC", "ESCAPE takes exactly one character.", position);
    return [constantNode(literal(character, STRING), position)];
  }

  private isPredicate(operand: Expression, position: Position): Expression {
    const { cursor } = this;
    const negated = cursor.accept("NOT");
    if (cursor.acceptOne("NULL", "UNKNOWN")) return callNode(negated ? "isnotnull" : "isnull", [operand], position);
    if (cursor.accept("DISTINCT", "FROM"))
      return negatedIf(!negated, callNode("<=>", [operand, this.value()], position));
    const truth = cursor.acceptOne("TRUE", "FALSE") ?? cursor.unexpected("NULL, TRUE, FALSE or DISTINCT FROM");
    const other = constantNode(literal(truth === "TRUE", BOOLEAN), position);
    return negatedIf(negated, callNode("<=>", [operand, other], position));
  }

  private binary(leastLevel: number): Expression {
    const { cursor } = this;
    let left = this.unary();
    for (;;) {
      const { key, position } = cursor.peek();
      const level = PRECEDENCE.get(key);
      if (level === undefined || level < leastLevel) return left;
      cursor.next();
      const args = [left, this.binary(level + 1)];
      const unequal = key === "<>" || key === "!=";
      left = negatedIf(unequal, callNode(unequal ? "=" : (OPERATOR_NAMES[key] ?? key), args, position));
    }
  }

  private unary(): Expression {
    const { cursor } = this;
    const { position } = cursor;
    if (cursor.peek(1).kind === "number" && cursor.accept("-")) {
      return this.postfix(constantNode(numberLiteral(`-${cursor.next().text}`, position), position));
    }
    const prefix = cursor.acceptOne("-", "+", "~");
    if (prefix === undefined) return this.postfix(this.primary());
    return callNode(PREFIX_NAMES[prefix], [cursor.nested(() => this.unary())], position);
  }

  private postfix(primary: Expression): Expression {
    const { cursor } = this;
    for (let operand = primary; ; ) {
      const { key, position } = cursor.peek();
      if (key === "->") cursor.refuse("lambda functions");
      if (key === "COLLATE") cursor.refuse("collations");
      if (key === ":") cursor.refuse("VARIANT paths");
      if (key !== "::" && key !== "." && key !== "[") return operand;
      cursor.next();
      if (key === "::") operand = { kind: "cast", position, operand, type: parseType(cursor), mode: "explicit" };
      else if (key === "." && operand.kind === "name")
        operand = { ...operand, parts: [...operand.parts, cursor.identifier()] };
      else operand = callNode("subscript", [operand, this.subscript(key)], position);
    }
  }

  private subscript(opening: "." | "["): Expression {
    const { cursor } = this;
    const { position } = cursor;
    if (opening === ".") return constantNode(literal(cursor.identifier(), STRING), position);
    const key = this.value();
    cursor.expect("]");
    return key;
  }

  private primary(): Expression {
    const { cursor } = this;
    const { kind, key, position } = cursor.peek();
    if (kind === "number") return constantNode(numberLiteral(cursor.next().text, position), position);
    if (kind === "string") return constantNode(literal(parseString(cursor), STRING), position);
    if (cursor.atIdentifier()) return this.keywordForm() ?? this.nameOrCall();
    if (cursor.accept("*")) return this.star([], position);
    if (cursor.accept(":")) return { kind: "parameter", position, name: cursor.identifier() };
    if (key === "?") cursor.refuse("positional parameters (use :name)");
    if (key !== "(") cursor.unexpected("an expression");
    this.refuseSubquery();
    const items = cursor.parenthesized(() => cursor.list(() => this.named()));
    if (items.length > 1) return { kind: "row", position, items };
    if (items[0].kind === "alias") fail("PARSE_SYNTAX_ERROR", "Syntax error: an alias inside parentheses.", position);
    return items[0];
  }

  /** What starts with a word but is no column and no call. */
  private keywordForm(): Expression | undefined {
    const { cursor } = this;
    const { key, position } = cursor.peek();
    const after = cursor.peek(1);
    if (cursor.accept("NULL")) return constantNode(literal(null, VOID), position);
    if (cursor.acceptOne("TRUE", "FALSE")) return constantNode(literal(key === "TRUE", BOOLEAN), position);
    if (key === "CASE" && !ITEM_ENDS.has(after.key) && after.key !== ")") return this.caseExpression();
    if (key === "INTERVAL" && this.atIntervalValue()) cursor.refuse("intervals");
    if (after.kind === "string") return this.typedLiteral();
    if (this.dialect.bracketArrays && cursor.accept("ARRAY", "[")) {
      const items = cursor.listUntil("]", () => this.expression());
      return callNode("array", items, position);
    }
    // A clause's keyword can be a column, but before a name it far more likely follows a missing expression.
    const beforeName = cursor.atIdentifier(1) && !CLAUSE_WORDS.has(after.key) && after.key !== "AS";
    if ((key === "FROM" || key === "SELECT") && beforeName) cursor.unexpected("an expression");
    return undefined;
  }

  private atIntervalValue(): boolean {
    const { cursor } = this;
    const signed = ["-", "+"].includes(cursor.peek(1).key);
    const { kind } = cursor.peek(signed ? 2 : 1);
    const hasUnit = /^(YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|(MILLI|MICRO)?SECOND)S?$/.test(cursor.peek(3).key);
    return (kind === "string" || kind === "number") && (!signed || hasUnit);
  }

  private typedLiteral(): Expression {
    const { cursor } = this;
    const { key, position } = cursor.peek();
    if (key === "TIME") cursor.refuse("the TIME type");
    if (key !== "X" && !DATETIME_TYPES.has(key)) {
      fail("UNSUPPORTED_TYPED_LITERAL", "Only DATE, the TIMESTAMP types and X can stand before a string.", position);
    }
    cursor.next();
    const text = parseString(cursor);
    if (key === "X") return constantNode(binaryLiteral(text, position), position);
    return { kind: "datetime", position, type: key.toLowerCase() as DatetimeText["type"], text };
  }

  private caseExpression(): Case {
    const { cursor } = this;
    const { position } = cursor.next();
    const operand = cursor.at("WHEN") ? undefined : this.expression();
    const branches = [];
    do {
      cursor.expect("WHEN");
      const when = this.expression();
      cursor.expect("THEN");
      branches.push({ when, result: this.expression() });
    } while (cursor.at("WHEN"));
    const otherwise = cursor.accept("ELSE") ? this.expression() : undefined;
    cursor.expect("END");
    return { kind: "case", position, operand, branches, otherwise };
  }

  private nameOrCall(): Expression {
    const { cursor } = this;
    if (cursor.at("IDENTIFIER", "(")) cursor.refuse("the IDENTIFIER clause");
    const name = this.name();
    if (cursor.accept(".", "*")) return this.star(name.parts, name.position);
    if (!cursor.at("(")) return name;
    this.refuseSubquery();
    return parseCall(this, name.parts.join(".").toLowerCase(), name.position);
  }

  private name(): Name {
    return { kind: "name", position: this.cursor.position, parts: this.cursor.path() };
  }

  private star(target: readonly string[], position: Position): Expression {
    const { cursor } = this;
    const hasExcept = cursor.at("EXCEPT", "(") && cursor.peek(2).key !== "SELECT" && cursor.accept("EXCEPT");
    const except = hasExcept ? cursor.parenthesized(() => cursor.list(() => this.name())) : [];
    return { kind: "star", position, target, except };
  }

  private refuseSubquery(): void {
    const { cursor } = this;
    const opens = ["SELECT", "WITH", "VALUES", "TABLE"].some((keyword) => cursor.at("(", keyword));
    const after = cursor.peek(2);
    const isColumn = after.kind === "symbol" && !["*", "(", "-", ":"].includes(after.key);
    if (opens && !isColumn) cursor.refuse("subqueries in expressions");
  }
}

function negatedIf(negated: boolean, expression: Expression): Expression {
  return negated ? callNode("not", [expression], expression.position) : expression;
}
