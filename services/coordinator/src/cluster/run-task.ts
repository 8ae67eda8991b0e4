import { QueryError, type Shard } from "@tributary/agg-core";
import { onAbort, type Task, unavailable } from "@tributary/wire";
import type { Attempt, BeginAttempt } from "./contract.js";
import type { Dispatcher, Member, Work } from "./dispatcher.js";

/** Some of a task's shards, by their places, and the one worker that has them, if not all do. */
export interface Portion {
  readonly places: readonly number[];
  readonly only?: Member;
}

/** `Cluster.run`: streams each shard's output into an attempt, and commits the first attempt that is whole. */
export async function runTask(
  dispatcher: Dispatcher,
  task: Task,
  begin: BeginAttempt,
  signal: AbortSignal,
  portions: readonly Portion[] = [{ places: [...task.shards.keys()] }],
): Promise<void> {
  signal.throwIfAborted();
  const query = new AbortController();
  const fail = (error: unknown): void => query.abort(error);
  const stopListening = onAbort(signal, () => fail(signal.reason));
  await Promise.all(
    portions.map((portion) => dispatcher.run(workOf(task, portion, begin, fail), query.signal).catch(fail)),
  );
  stopListening();
  query.signal.throwIfAborted();
}

function workOf(task: Task, { places, only }: Portion, begin: BeginAttempt, fail: (error: unknown) => void): Work {
  const shardAt = (shard: number): Shard => task.shards[places[shard]];
  /** What the receiving side throws is no fault of the worker's: it fails the query instead of being retried. */
  const receive = async <Result>(step: () => Result | Promise<Result>): Promise<Result> => {
    try {
      return await step();
    } catch (error) {
      fail(error);
      throw error;
    }
  };
  return {
    queryId: task.queryId,
    only,
    rows: places.map((place) => task.shards[place].rows),
    nameOf: (shard) => `shard ${places[shard]}${shardAt(shard).path && ` (${shardAt(shard).path})`}`,
    async perform({ api, address }, shards, deliver, signal) {
      signal.throwIfAborted();
      let current = 0;
      const open = (): Promise<Attempt> => receive(() => begin(places[shards[current]], address));
      let attempt: Attempt | undefined = await open();
      try {
        for await (const event of api.run({ ...task, shards: shards.map(shardAt) }, signal)) {
          signal.throwIfAborted();
          const receiver: Attempt = attempt;
          if (event.shard !== current) throw unavailable(`Worker ${address} sent its shards out of order.`);
          if (event.kind === "failed") throw QueryError.from(event.error);
          if (event.kind === "chunk") {
            await receive(() => receiver.add(event.chunk));
            continue;
          }
          attempt = undefined;
          await receive(() => (deliver() ? receiver.commit(event.stats) : receiver.discard()));
          if (++current === shards.length || signal.aborted) return;
          attempt = await open();
        }
        throw unavailable(`Worker ${address} ended its task early.`);
      } finally {
        attempt?.discard();
      }
    },
  };
}
