import type { TableSnapshot, Tuning } from "@tributary/agg-core";
import type { DescribeRequest, Task, TaskEvent } from "@tributary/wire";

export interface ThreadSettings {
  readonly data: string;
  readonly confined: boolean;
  /** This thread's share, in bytes. */
  readonly memory: number;
  readonly tuning?: Partial<Tuning>;
}

export type Job =
  | { readonly kind: "list" }
  | { readonly kind: "describe"; readonly request: DescribeRequest }
  | { readonly kind: "run"; readonly task: Task };

/** What each kind of job gives: one answer, or for a task any number of bundles of events. */
export interface Outputs {
  readonly list: { readonly names: readonly string[] };
  readonly describe: TableSnapshot;
  readonly run: readonly TaskEvent[];
}

export type Output = Outputs[Job["kind"]];
