import type { OTHER_PEERS } from "../contenders.js";

export interface SuiteOptions {
  readonly rounds: number;
  readonly peers: readonly (keyof typeof OTHER_PEERS)[];
  /** Keeps the queries whose `table query` matches. */
  readonly only: RegExp;
}

export type Suite = (options: SuiteOptions) => Promise<void>;
