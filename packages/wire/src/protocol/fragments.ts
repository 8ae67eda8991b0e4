import {
  type DataType,
  type Expr,
  type Fragment,
  outputTypes,
  type Plan,
  type Sink,
  type Source,
  type StateCall,
  type Step,
  structType,
} from "@tributary/agg-core";
import { decodeExpr, decodeOptions, encodeExpr, encodeOptions } from "./expressions.js";
import { malformed, type Received, required, type Sent } from "./messages.js";
import { decodeTable, encodeTable } from "./tables.js";
import { decodeField, decodeInteger, decodeRow, decodeType, encodeField, encodeType, encodeValue } from "./types.js";

type Types = readonly DataType[];

export function encodeFragment({ source, steps, sink }: Fragment): Sent<"Fragment"> {
  return { ...encodeSource(source), steps: steps.map(encodeStep), ...encodeSink(sink) };
}

/** Checks that all parts are there, that values have their types, and that the columns read exist. */
export function decodeFragment(message: Received<"Fragment">): Fragment {
  const source = decodeSource(message);
  let types = outputTypes(source);
  let input: Plan = source;
  const steps = message.steps.map((part) => {
    const step = decodeStep(part, types);
    input = { ...step, input };
    types = step.kind === "filter" ? types : outputTypes(input);
    return step;
  });
  return { source, steps, sink: decodeSink(message, types) };
}

function encodeSource(source: Source): Sent<"Fragment"> {
  switch (source.kind) {
    case "scan":
      return { scan: { table: encodeTable(source.table), columns: source.columns.map(encodeField) } };
    case "values": {
      const rows = source.rows.map((row) => ({ values: row.map(encodeValue) }));
      return { values: { types: source.types.map(encodeType), rows } };
    }
    case "range":
      return { range: { start: String(source.start), end: String(source.end), step: String(source.step) } };
  }
}

function decodeSource({ scan, values, range }: Received<"Fragment">): Source {
  if (scan) return { kind: "scan", table: decodeTable(scan.table), columns: scan.columns.map(decodeField) };
  if (values) {
    const types = values.types.map(decodeType);
    return { kind: "values", types, rows: values.rows.map((row) => decodeRow(row, types)) };
  }
  const bounds = required(range, "the source");
  const [start, end, step] = [bounds.start, bounds.end, bounds.step].map((digits) => decodeInteger(digits, 64));
  if (step === 0n) throw malformed("a range has the step 0");
  return { kind: "range", start, end, step };
}

function encodeStep(step: Step): Sent<"Step"> {
  const list = (exprs: readonly Expr[]): Sent<"ExpressionList"> => ({ expressions: exprs.map(encodeExpr) });
  switch (step.kind) {
    case "filter":
      return { filter: encodeExpr(step.condition) };
    case "project":
      return { project: list(step.exprs) };
    case "expand":
      return { expand: { projections: step.projections.map(list) } };
  }
}

function decodeStep({ filter, project, expand }: Received<"Step">, input: Types): Step {
  if (filter) return { kind: "filter", condition: decodeCondition(filter, input) };
  if (project) return { kind: "project", exprs: decodeExprs(project.expressions, input) };
  const lists = required(expand, "a step's kind").projections;
  const projections = lists.map(({ expressions }) => decodeExprs(expressions, input));
  const width = required(projections[0], "a projection").length;
  if (projections.some(({ length }) => length !== width)) throw malformed("projections differ in length");
  return { kind: "expand", projections };
}

function encodeSink(sink: Sink): Sent<"Fragment"> {
  if (sink.kind === "aggregate") {
    return { aggregation: { keys: sink.keys.map(encodeExpr), states: sink.states.map(encodeStateCall) } };
  }
  const order = sink.order.map(({ expr, descending, nullsFirst }) => ({
    expression: encodeExpr(expr),
    descending,
    nulls_first: nullsFirst,
  }));
  return { rows: Number.isSafeInteger(sink.limit) ? { order, limit: sink.limit } : { order } };
}

function decodeSink({ aggregation, rows }: Received<"Fragment">, input: Types): Sink {
  if (aggregation) {
    const states = aggregation.states.map((state) => decodeStateCall(state, input));
    return { kind: "aggregate", keys: decodeExprs(aggregation.keys, input), states };
  }
  const { order, limit = Infinity } = required(rows, "the sink");
  const keys = order.map(({ expression, descending, nulls_first }) => ({
    expr: decodeExpr(expression, input),
    descending,
    nullsFirst: nulls_first,
  }));
  return { kind: "rows", order: keys, limit };
}

function encodeStateCall({ family, type, input, args, options, filter }: StateCall): Sent<"StateCall"> {
  return {
    family,
    state: { fields: type.fields.map(encodeField) },
    merges: input === "states",
    arguments: args.map(encodeExpr),
    options: encodeOptions(options),
    filter: filter && encodeExpr(filter),
  };
}

function decodeStateCall(message: Received<"StateCall">, input: Types): StateCall {
  return {
    family: message.family,
    type: structType(required(message.state, "a state's fields").fields.map(decodeField)),
    input: message.merges ? "states" : "rows",
    args: decodeExprs(message.arguments, input),
    options: decodeOptions(message.options),
    ...(message.filter && { filter: decodeCondition(message.filter, input) }),
  };
}

function decodeExprs(messages: readonly Received<"Expression">[], input: Types): Expr[] {
  return messages.map((message) => decodeExpr(message, input));
}

function decodeCondition(message: Received<"Expression">, input: Types): Expr {
  const condition = decodeExpr(message, input);
  const { kind } = condition.type;
  if (kind !== "boolean" && kind !== "void") throw malformed(`a filter is ${kind}, not boolean`);
  return condition;
}
