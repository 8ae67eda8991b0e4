import {
  type Context,
  castTo,
  childTypes,
  type DataType,
  type Expr,
  findScalar,
  foldConstants,
  isAggregate,
  type Literal,
  literal,
  type Position,
  resolveScalar,
  STRING,
  typeName,
  unsupported,
} from "@tributary/agg-core";
import { at, fail, quoted } from "../errors.js";
import { checkLimit } from "../limits.js";
import { balanced, words } from "../lists.js";
import { checkExprSize, exprSize } from "../planner/size.js";
import {
  type Call,
  type Case,
  type Cast,
  callNode,
  type Expression,
  type LikeList,
  type Name,
  type Star,
} from "../syntax/tree.js";
import { datetimeLiteral, literalText } from "./literals.js";
import { missingFunction } from "./missing-functions.js";
import { columnTerm, type Match, Names, unresolvedColumn } from "./names.js";
import type { Environment, Term } from "./relation.js";

/** What names and aggregates mean in one clause. */
export interface Scope {
  /** The columns that `*` stands for. */
  readonly input: Names;
  /** The select list, where the clause can see it. */
  readonly outputs?: Names;
  /** By default a name is one of `input`. */
  find?(name: Name): Match | undefined;
  /** Resolves or refuses a call of an aggregate, `grouping` or `grouping_id`. */
  aggregate(call: Call): Term;
}

/** Functions that may be written without parentheses, unless a column has their name. */
const BARE_FUNCTIONS = words("current_date current_timestamp current_time current_user session_user grouping__id");

export function isGroupingCall({ name }: Call): boolean {
  return name === "grouping" || name === "grouping_id";
}

/** The scope of a clause that takes no aggregate. `code` is the error class for one. */
export function rowScope(input: Names, clause: string, code: string): Scope {
  return {
    input,
    aggregate(call) {
      const message = `The aggregate ${quoted(call.name)} is not allowed in ${clause}.`;
      return fail(isGroupingCall(call) ? "UNSUPPORTED_GROUPING_EXPRESSION" : code, message, call.position);
    },
  };
}

/** A type as Spark writes it in SQL. */
export function typeText(type: DataType): string {
  if (type.kind === "array") return `ARRAY<${typeText(type.element)}>`;
  if (type.kind === "map") return `MAP<${typeText(type.key)}, ${typeText(type.value)}>`;
  if (type.kind !== "struct") return typeName(type).toUpperCase();
  const fieldName = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : quoted(name));
  return `STRUCT<${type.fields.map((field) => `${fieldName(field.name)}: ${typeText(field.type)}`).join(", ")}>`;
}

/** Gives unresolved expressions their types, implicit casts and names. */
export class ExpressionAnalyzer {
  readonly context: Context;
  private depth = 0;

  constructor(readonly environment: Environment) {
    this.context = environment.context;
  }

  /** A whole expression of a clause, with its constant parts folded. */
  resolve(node: Expression, scope: Scope): Term {
    const term = this.term(node, scope);
    this.environment.budget.spend(exprSize(term.expr).terms, node.position);
    return term.expr.kind === "call" ? { ...term, expr: at(node.position, () => foldConstants(term.expr)) } : term;
  }

  /** The arguments of a call, with each `*` written out. */
  operands(nodes: readonly Expression[], scope: Scope): Term[] {
    return nodes.flatMap((node) => (node.kind === "star" ? this.star(node, scope) : this.term(node, scope)));
  }

  star({ target, except, position }: Star, scope: Scope): Term[] {
    const terms =
      target.length === 0 ? scope.input.bindings.map((one) => columnTerm(one)) : this.members(target, scope, position);
    this.environment.budget.spend(terms.length, position);
    if (except.length === 0) return terms;
    const members = new Names(
      terms.map(({ expr, column, name = "" }) => ({ expr, column: column ?? { name, type: expr.type } })),
    );
    const dropped = new Set<Expr>();
    for (const name of except) {
      const { expr, fields } = members.locate(name) ?? unresolvedColumn(name.parts, [members], name.position);
      if (fields.length > 0) throw unsupported("a nested field in * EXCEPT", name.position);
      if (dropped.has(expr))
        fail("EXCEPT_OVERLAPPING_COLUMNS", `EXCEPT lists ${quoted(...name.parts)} twice.`, name.position);
      dropped.add(expr);
    }
    return terms.filter(({ expr }) => !dropped.has(expr));
  }

  private members(target: readonly string[], scope: Scope, position: Position): Term[] {
    const ofTable = target.length === 1 ? scope.input.ofTable(target[0]) : [];
    if (ofTable.length > 0) return ofTable.map((binding) => columnTerm(binding));
    const match = scope.input.find({ kind: "name", position, parts: target });
    if (!match)
      fail("CANNOT_RESOLVE_STAR_EXPAND", `There is no table or struct ${quoted(...target)} to expand.`, position);
    const struct = this.fields(match, position);
    const { type } = struct.expr;
    if (type.kind === "struct")
      return type.fields.map(({ name }) => this.fields({ term: struct, fields: [name] }, position));
    return fail(
      "CANNOT_RESOLVE_STAR_EXPAND",
      `${quoted(...target)} is ${typeText(type)}, and only a struct expands.`,
      position,
    );
  }

  private term(node: Expression, scope: Scope): Term {
    checkLimit("expressionDepth", this.depth + 1, node.position);
    this.depth++;
    try {
      const term = this.dispatch(node, scope);
      checkExprSize(term.expr, node.position);
      return term;
    } finally {
      this.depth--;
    }
  }

  private dispatch(node: Expression, scope: Scope): Term {
    const { position } = node;
    switch (node.kind) {
      case "constant":
        return this.constant(node.literal);
      case "datetime":
        return this.constant(datetimeLiteral(node, this.context));
      case "parameter":
        return this.constant(this.environment.parameter(node.name, position));
      case "name":
        return this.name(node, scope);
      case "star":
        return fail("INVALID_USAGE_OF_STAR_OR_REGEX", "A * cannot stand here.", position);
      case "alias": {
        const { expr, text } = this.term(node.operand, scope);
        return { expr, name: node.name, text: () => `${text()} AS ${node.name}` };
      }
      case "cast":
        return this.cast(node, scope);
      case "row":
        return this.struct(this.operands(node.items, scope), position);
      case "case":
        return this.choice(node, scope);
      case "likeList":
        return this.likeList(node, scope);
      case "call":
        return this.call(node, scope);
    }
  }

  private cast({ operand, type, mode, position }: Cast, scope: Scope): Term {
    const { expr, text } = this.term(operand, scope);
    // Spark does not show a cast to a nested type.
    const isHidden = childTypes(type).length > 0;
    return {
      expr: at(position, () => castTo(expr, type, this.context, mode)),
      text: isHidden ? text : () => `${mode === "try" ? "TRY_" : ""}CAST(${text()} AS ${typeText(type)})`,
    };
  }

  private constant(expr: Literal): Term {
    return { expr, text: () => literalText(expr, this.context.timeZone) };
  }

  private name(node: Name, scope: Scope): Term {
    const { parts, position } = node;
    const match = scope.find ? scope.find(node) : scope.input.find(node);
    if (match) return this.fields(match, position);
    const word = parts.join(".").toLowerCase();
    if (!BARE_FUNCTIONS.has(word)) unresolvedColumn(parts, [scope.input, scope.outputs ?? new Names()], position);
    if (word !== "grouping__id") return this.call(callNode(word, [], position), scope);
    return { ...this.call(callNode("grouping_id", [], position), scope), name: word };
  }

  /** Follows the rest of a dotted name into structs and maps. */
  fields({ term, fields }: Match, position: Position): Term {
    return fields.reduce(
      (base, name) => ({ ...this.subscript(base, this.constant(literal(name, STRING)), position), name }),
      term,
    );
  }

  private subscript(base: Term, key: Term, position: Position): Term {
    const { expr } = this.apply("subscript", [base, key], position);
    const isField = base.expr.type.kind !== "map" && key.expr.type.kind === "string";
    const field = base.expr.type.kind === "struct" ? key.text() : undefined;
    return { expr, field, text: () => (isField ? `${base.text()}.${key.text()}` : `${base.text()}[${key.text()}]`) };
  }

  private call(node: Call, scope: Scope): Term {
    const { name, position } = node;
    if (isAggregate(name) || isGroupingCall(node)) return scope.aggregate(node);
    const declared = findScalar(name);
    if (declared === undefined || declared.isInternal) missingFunction(node);
    const clause = aggregateClause(node);
    if (clause) fail("INVALID_SQL_SYNTAX", `The function ${quoted(name)} does not support ${clause}.`, position);
    const isOperator = !/^\w/.test(name) || name === "subscript";
    const args = isOperator ? node.args.map((arg) => this.term(arg, scope)) : this.operands(node.args, scope);
    if (name === "subscript" && args.length === 2) return this.subscript(args[0], args[1], position);
    if (name === "-" && args.length === 1) {
      return { expr: this.apply("negative", args, position).expr, text: () => `(- ${args[0].text()})` };
    }
    if (name !== "struct") return this.apply(name, args, position);
    return {
      expr: this.struct(args, position).expr,
      text: () => `struct(${args.map((arg) => arg.text()).join(", ")})`,
    };
  }

  private apply(name: string, args: readonly Term[], position: Position): Term {
    const written = args.map((arg) => arg.expr);
    const text = (): string => {
      const texts = args.map((arg) => arg.text());
      return findScalar(name)?.display?.(name, texts, written) ?? `${name}(${texts.join(", ")})`;
    };
    return { expr: at(position, () => resolveScalar(name, written, this.context)), text };
  }

  private struct(fields: readonly Term[], position: Position): Term {
    const args = fields.flatMap((field, index) => [
      this.constant(literal(field.name ?? field.field ?? `col${index + 1}`, STRING)),
      field,
    ]);
    return this.apply("named_struct", args, position);
  }

  private choice({ operand, branches, otherwise, position }: Case, scope: Scope): Term {
    const subject = operand && this.term(operand, scope);
    const args = branches.flatMap(({ when, result }) => {
      const test = this.term(when, scope);
      return [subject ? this.apply("=", [subject, test], when.position) : test, this.term(result, scope)];
    });
    return this.apply("case", otherwise ? [...args, this.term(otherwise, scope)] : args, position);
  }

  private likeList({ operator, negated, quantifier, operand, patterns, position }: LikeList, scope: Scope): Term {
    const subject = this.term(operand, scope);
    const tests = patterns.map((pattern) => {
      const test = this.apply(operator, [subject, this.term(pattern, scope)], pattern.position);
      return negated ? this.apply("not", [test], position) : test;
    });
    const joined = balanced(tests, (left, right) =>
      this.apply(quantifier === "all" ? "and" : "or", [left, right], position),
    );
    if (!patterns.every((pattern) => pattern.kind === "constant")) return joined;
    const shown = (): string => (operator === "ilike" ? `lower(${subject.text()})` : subject.text());
    return { expr: joined.expr, text: () => `${negated ? "not" : ""}like${quantifier}(${shown()})` };
  }
}

/** The first clause of the call that only an aggregate can have. */
function aggregateClause({ distinct, filter, ignoreNulls, withinGroup }: Call): string | undefined {
  if (distinct) return "DISTINCT";
  if (filter) return "FILTER";
  if (ignoreNulls) return "IGNORE NULLS";
  return withinGroup && "WITHIN GROUP";
}
