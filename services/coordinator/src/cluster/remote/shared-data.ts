import { fingerprint, QueryError, type TableSnapshot } from "@tributary/agg-core";
import { type DescribeRequest, isUnavailable, within } from "@tributary/wire";
import type { Member } from "../dispatcher.js";
import { LIST_TABLES, lookingFor } from "../questions.js";
import { runTask } from "../run-task.js";
import type { Fleet } from "./fleet.js";
import type { Placement } from "./placement.js";

/** How long a query waits for one particular worker's view of a table, when it could do without. */
const PATIENCE_MS = 1000;
/** For how long two workers' agreement on a table's files spares later queries the second call. */
const AGREEMENT_MS = 5000;

/** What one worker sees of a table. */
interface View {
  readonly worker: string;
  readonly table: TableSnapshot | QueryError;
}

/** All workers see the same files, so any of them can do anything. */
export function sharedData(fleet: Fleet): Placement {
  const { dispatcher } = fleet;
  /** For each table, the paths that were agreed on lately. */
  const agreements = new Map<string, ReadonlySet<string>>();

  async function describe(request: DescribeRequest, signal: AbortSignal): Promise<TableSnapshot> {
    const key = fingerprint(request.table);
    const [first] = fleet.members();
    const agreed = agreements.get(key);
    if (first && agreed) {
      const asked = first.api.describe(request, signal).catch(() => undefined);
      const table = await within(PATIENCE_MS, asked);
      if (table && hasAll(table, agreed)) return table;
      agreements.delete(key);
    }
    const views = await agreeingViews(fleet, request, signal);
    const [{ table }] = views;
    if (table instanceof QueryError) throw table;
    if (views.length > 1 && !agreements.has(key)) {
      agreements.set(key, filesOf(table));
      setTimeout(() => agreements.delete(key), AGREEMENT_MS).unref();
    }
    return table;
  }

  return {
    async ready() {
      const problems = fleet.members().length === 0 ? fleet.problems() : [];
      // Waiting is no use when every worker has turned us down.
      if (problems.length > 0 && !problems.some(isUnavailable)) throw QueryError.from(problems[0]);
    },
    listTables: (signal) => dispatcher.ask(LIST_TABLES, signal),
    describe,
    run: (task, begin, signal) => runTask(dispatcher, task, begin, signal),
  };
}

/**
 * A scan notices a file that differs, but not one that the describing worker lacks. So two workers are asked.
 * They may differ just because files came or went between their answers, so only a difference that stays counts.
 */
async function agreeingViews(fleet: Fleet, request: DescribeRequest, signal: AbortSignal): Promise<View[]> {
  const views = await twoViews(fleet, request, signal);
  const suspects = new Set(unsharedFiles(views));
  if (suspects.size === 0) return views;
  const again = await twoViews(fleet, request, signal);
  const path = unsharedFiles(again).find((file) => suspects.has(file));
  if (path !== undefined) throw mismatch(path, again);
  return again;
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
    const other = opinion && (await within(PATIENCE_MS, opinion));
    if (!other) return [own];
    return witness === members[0] ? [other, own] : [own, other];
  };
  return fleet.dispatcher.ask({ ...question, put }, signal);
}

function filesOf(table: View["table"]): Set<string> {
  return new Set(table instanceof QueryError ? [] : table.shards.map(({ path }) => path));
}

/** A file that has come since needs no second opinion: any worker that lacks it says so when it is to scan it. */
function hasAll(table: TableSnapshot, paths: ReadonlySet<string>): boolean {
  const files = filesOf(table);
  return [...paths].every((path) => files.has(path));
}

function unsharedFiles(views: readonly View[]): string[] {
  const sets = views.map(({ table }) => filesOf(table));
  return sets.flatMap((files) => [...files].filter((path) => sets.some((others) => !others.has(path))));
}

function mismatch(path: string, views: readonly View[]): QueryError {
  const [has, lacks] = filesOf(views[0].table).has(path) ? views : views.toReversed();
  return new QueryError(
    "WORKER_DATA_MISMATCH",
    `Worker ${has.worker} has the file '${path}', which is missing or empty on worker ${lacks.worker}. ` +
      "Give all workers the same data, or use --placement local if each has files of its own.",
    { status: 409 },
  );
}
