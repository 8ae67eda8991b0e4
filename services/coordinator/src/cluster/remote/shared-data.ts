import { setTimeout as sleep } from "node:timers/promises";
import { QueryError, type TableSnapshot } from "@tributary/agg-core";
import { type DescribeRequest, isUnavailable } from "@tributary/wire";
import type { Member } from "../dispatcher.js";
import { LIST_TABLES, lookingFor } from "../questions.js";
import { runTask } from "../run-task.js";
import type { Fleet } from "./fleet.js";
import type { Placement } from "./placement.js";

/** How much longer than the first answer a second opinion may take, before the query goes on without it. */
const SECOND_OPINION_MS = 1000;

/** What one worker sees of a table. */
interface View {
  readonly worker: string;
  readonly table: TableSnapshot | QueryError;
}

/** All workers see the same files, so any of them can do anything. */
export function sharedData(fleet: Fleet): Placement {
  const { dispatcher } = fleet;
  return {
    async ready() {
      const problems = fleet.members().length === 0 ? fleet.problems() : [];
      // Waiting is no use when every worker has turned us down.
      if (problems.length > 0 && !problems.some(isUnavailable)) throw QueryError.from(problems[0]);
    },
    listTables: (signal) => dispatcher.ask(LIST_TABLES, signal),
    describe: (request, signal) => describe(fleet, request, signal),
    run: (task, begin, signal) => runTask(dispatcher, task, begin, signal),
  };
}

/**
 * A scan notices a file that differs, but not one that the describing worker lacks. So two workers are asked.
 * They may differ just because files came or went between their answers, so only a difference that stays counts.
 */
async function describe(fleet: Fleet, request: DescribeRequest, signal: AbortSignal): Promise<TableSnapshot> {
  let views = await twoViews(fleet, request, signal);
  const suspects = new Set(unsharedFiles(views));
  if (suspects.size > 0) {
    views = await twoViews(fleet, request, signal);
    const path = unsharedFiles(views).find((file) => suspects.has(file));
    if (path !== undefined) throw mismatch(path, views);
  }
  const [{ table }] = views;
  if (table instanceof QueryError) throw table;
  return table;
}

/** The fleet's first worker is always asked, and comes first: copies of a file have versions of their own. */
function twoViews(fleet: Fleet, request: DescribeRequest, signal: AbortSignal): Promise<View[]> {
  const question = lookingFor(request);
  const viewOf = async (member: Member, asked: AbortSignal): Promise<View> => ({
    worker: member.address,
    table: await question.put(member, asked),
  });
  const put = async (member: Member, asked: AbortSignal): Promise<View[]> => {
    const members = fleet.members();
    const witness = members.find(({ id }) => id !== member.id);
    const opinion = witness && viewOf(witness, asked).catch(() => undefined);
    const own = await viewOf(member, asked);
    const other = await Promise.race([opinion, sleep(SECOND_OPINION_MS, undefined, { ref: false })]);
    if (!other) return [own];
    return witness === members[0] ? [other, own] : [own, other];
  };
  return fleet.dispatcher.ask({ ...question, put }, signal);
}

function filesOf({ table }: View): Set<string> {
  return new Set(table instanceof QueryError ? [] : table.shards.map(({ path }) => path));
}

function unsharedFiles(views: readonly View[]): string[] {
  const sets = views.map(filesOf);
  return sets.flatMap((files) => [...files].filter((path) => sets.some((others) => !others.has(path))));
}

function mismatch(path: string, views: readonly View[]): QueryError {
  const [has, lacks] = filesOf(views[0]).has(path) ? views : views.toReversed();
  return new QueryError(
    "WORKER_DATA_MISMATCH",
    `Worker ${has.worker} has the file '${path}', which is missing or empty on worker ${lacks.worker}. ` +
      "Give all workers the same data, or use --placement local if each has files of its own.",
    { status: 409 },
  );
}
