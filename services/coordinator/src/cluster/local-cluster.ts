import type { WorkerApi } from "@tributary/wire";
import type { Cluster } from "./contract.js";
import { Dispatcher } from "./dispatcher.js";
import { describing, LIST_TABLES } from "./questions.js";
import { runTask } from "./run-task.js";

export interface NamedWorker {
  readonly name: string;
  readonly api: WorkerApi;
  readonly threads: number;
}

/** A fixed set of workers that all see the same data. Closing it leaves them open. */
export function localCluster(workers: readonly NamedWorker[]): Cluster {
  const dispatcher = new Dispatcher();
  for (const { name, api, threads } of workers) dispatcher.join({ id: name, address: name, api, threads });
  return {
    listTables: (signal) => dispatcher.ask(LIST_TABLES, signal),
    describe: (request, signal) => dispatcher.ask(describing(request), signal),
    run: (task, begin, signal) => runTask(dispatcher, task, begin, signal),
    workers: () =>
      dispatcher.members().map((member) => ({
        address: member.address,
        healthy: true,
        threads: member.threads,
        runningTasks: dispatcher.tasksOn(member),
      })),
    close: async () => dispatcher.close(),
  };
}
