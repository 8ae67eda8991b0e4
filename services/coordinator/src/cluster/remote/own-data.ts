import { setTimeout as sleep } from "node:timers/promises";
import { QueryError, SchemaUnion, type Shard, type TableSnapshot } from "@tributary/agg-core";
import { type Task, unavailable } from "@tributary/wire";
import type { Member, Question } from "../dispatcher.js";
import { LIST_TABLES, lookingFor } from "../questions.js";
import { type Portion, runTask } from "../run-task.js";
import type { Fleet } from "./fleet.js";
import type { Placement } from "./placement.js";

/** How long a query waits for a worker that may be just starting. */
const ABSENCE_MS = 3000;
const POLL_MS = 50;

/** Each worker has files of its own. A table is their union, and needs every worker. */
export function ownData(fleet: Fleet): Placement {
  const owners = new WeakMap<Shard, Member>();
  return {
    async ready(signal) {
      const deadline = performance.now() + ABSENCE_MS;
      while (fleet.problems().length > 0 && performance.now() < deadline && !signal.aborted) await sleep(POLL_MS);
    },
    async listTables(signal) {
      const lists = await askAll(fleet, LIST_TABLES, signal);
      return [...new Set(lists.flatMap(({ answer }) => answer))].sort();
    },
    async describe(request, signal) {
      const parts = await askAll(fleet, lookingFor(request), signal);
      for (const { member, answer } of parts) {
        if (!(answer instanceof QueryError)) for (const shard of answer.shards) owners.set(shard, member);
      }
      return unionOf(parts);
    },
    run: (task, begin, signal) => runTask(fleet.dispatcher, task, begin, signal, portionsOf(task, owners)),
  };
}

interface Reply<Answer> {
  readonly member: Member;
  readonly answer: Answer;
}

function askAll<Answer>(fleet: Fleet, question: Question<Answer>, signal: AbortSignal): Promise<Reply<Answer>[]> {
  const [problem] = fleet.problems();
  if (problem) throw unavailable(`With --placement local every worker is needed. ${problem.message}`);
  return Promise.all(
    fleet.members().map(async (member) => ({ member, answer: await fleet.dispatcher.ask(question, signal, member) })),
  );
}

function unionOf(parts: readonly Reply<TableSnapshot | QueryError>[]): TableSnapshot {
  const tables = parts.flatMap(({ answer }) => (answer instanceof QueryError ? [] : answer));
  if (tables.length === 0) throw parts[0].answer;
  const schema = new SchemaUnion(false);
  const warnings: string[] = [];
  for (const { member, answer } of parts) {
    if (answer instanceof QueryError) warnings.push(`Worker ${member.address} has no files of this table.`);
    else schema.add(`the files of worker ${member.address}`, answer.columns);
  }
  return {
    columns: schema.columns(),
    // As if all files were in one folder. Files of one name keep the fleet's order.
    shards: tables.flatMap(({ shards }) => shards).sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path)),
    warnings: [...new Set([...warnings, ...tables.flatMap((table) => table.warnings)])],
  };
}

/** The shards of `VALUES` and `range()` have no owner, and go to any worker. */
function portionsOf({ fragment, shards }: Task, owners: WeakMap<Shard, Member>): Portion[] {
  const portions = new Map<Member | undefined, number[]>();
  for (const [place, shard] of shards.entries()) {
    const owner = owners.get(shard);
    if (!owner && fragment.source.kind === "scan") throw new Error(`No worker described this shard of ${shard.path}.`);
    const places = portions.get(owner) ?? [];
    portions.set(owner, places);
    places.push(place);
  }
  return [...portions].map(([only, places]) => ({ only, places }));
}
