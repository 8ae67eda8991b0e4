// A split query at work in this thread, from Arrow streams to Arrow record batch messages.
import {
  aggregationTypes,
  type Batch,
  type Chunk,
  decodeBatch,
  type Field,
  mergeStates,
  type Pipeline,
  QueryError,
  runPipeline,
  sameType,
  type TableColumn,
  typeName,
} from "@tributary/agg-core";
import type { ArrowStream } from "@tributary/formats/arrow-stream";
import type { Rows } from "@tributary/formats/writers";
import { defaultMemory } from "../machine.js";
import { type Form, fieldsOf, type SplitQuery } from "./split.js";

const LIMITS = { memory: defaultMemory() };

/** States, given up whenever they grow large. So memory is bounded, and a group may come more than once. */
export function streamStates(query: SplitQuery, input: ArrowStream): Rows {
  async function* states(): AsyncIterable<Batch> {
    let none = true;
    for await (const batch of partialStates(query, input)) {
      none = false;
      yield batch;
    }
    // The one row of a query without keys.
    if (none) yield* mergeStates(query.aggregation, () => [], LIMITS);
  }
  return project(query, "kept", states());
}

/** One row for each group of all the inputs, which are merged in order. */
export async function aggregate(query: SplitQuery, form: Form, inputs: readonly ArrowStream[]): Promise<Rows> {
  const states: Batch[] = [];
  for (const input of inputs) for await (const batch of partialStates(query, input)) states.push(batch);
  return project(
    query,
    form,
    mergeStates(query.aggregation, () => states, LIMITS),
  );
}

async function* partialStates({ scan, steps, aggregation }: SplitQuery, input: ArrowStream): AsyncIterable<Batch> {
  const places = scan.columns.map((field) => placeOf(field, input.columns));
  async function* rows(): AsyncIterable<Batch> {
    for await (const { length, columns } of input.batches) yield { length, columns: places.map((at) => columns[at]) };
  }
  const types = aggregationTypes(aggregation);
  for await (const { bytes } of runPipeline({ source: scan, steps, sink: aggregation }, rows(), LIMITS)) {
    yield decodeBatch(types, bytes);
  }
}

function placeOf({ name, type }: Field, columns: readonly TableColumn[]): number {
  const place = columns.findIndex((column) => column.name === name);
  if (place < 0) throw new QueryError("UNRESOLVED_COLUMN", `The table has no column \`${name}\`.`);
  const found = columns[place];
  if (sameType(found.type, type)) return place;
  const actual = found.unreadable === undefined ? typeName(found.type) : "of a type that cannot be read";
  throw new QueryError("DATATYPE_MISMATCH", `The column \`${name}\` must be ${typeName(type)}, but is ${actual}.`);
}

function project(query: SplitQuery, form: Form, states: Iterable<Batch> | AsyncIterable<Batch>): Rows {
  const pipeline: Pipeline = {
    source: { kind: "exchange", types: aggregationTypes(query.aggregation) },
    steps: [{ kind: "project", exprs: query.outputs.map((output) => output[form]) }],
    sink: { kind: "rows", order: [], limit: Number.POSITIVE_INFINITY },
  };
  return { columns: fieldsOf(query, form), batches: messages(runPipeline(pipeline, states, LIMITS)) };
}

async function* messages(chunks: AsyncIterable<Chunk>): AsyncIterable<Uint8Array> {
  for await (const chunk of chunks) yield chunk.bytes;
}
