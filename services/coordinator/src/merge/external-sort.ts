import {
  BATCH_ROWS,
  type Batch,
  decodeBatch,
  encodeBatch,
  evenBatches,
  type SortBuffer,
  sliceBatch,
  slices,
  sortComparator,
} from "@tributary/agg-core";
import type { MergeSettings } from "./job.js";
import { type Extent, readExtent, SpillFile } from "./spill-file.js";

/** One batch of every run is in memory while the runs merge. */
const RUN_BATCH_ROWS = 1024;

interface Run {
  /** The rows that are read and not yet given. Never empty. */
  head: Batch;
  readonly rest: Iterator<Extent, undefined>;
}

/** A stable sort that spills sorted runs. Being stable, it gives the same batches wherever the runs are cut. */
export class ExternalSort {
  private file?: SpillFile;

  constructor(
    private readonly buffer: SortBuffer,
    private readonly settings: MergeSettings,
  ) {}

  get spilledBytes(): number {
    return this.file?.size ?? 0;
  }

  *sort(input: Iterable<Batch>): Iterable<Batch> {
    try {
      const runs: Extent[][] = [];
      for (const batch of input) {
        this.buffer.add(batch);
        if (this.buffer.bytes >= this.settings.sortBytes) runs.push(this.spill());
      }
      const sorted = runs.length === 0 ? [this.buffer.drain()] : this.mergeRuns([...runs, this.spill()]);
      for (const batch of evenBatches(this.buffer.types, sorted, BATCH_ROWS)) yield this.buffer.withoutKeys(batch);
    } finally {
      this.file?.close();
    }
  }

  private spill(): Extent[] {
    const file = this.file ?? new SpillFile(this.settings.spillDir);
    this.file = file;
    const batches = slices(this.buffer.drain(), RUN_BATCH_ROWS);
    return Array.from(batches, (batch) => file.appendSync(encodeBatch(this.buffer.types, batch)));
  }

  /** Each round gives the rows up to the head that ends lowest: nothing unread can come before those. */
  private *mergeRuns(extents: readonly Extent[][]): Iterable<Batch> {
    let runs = extents.flatMap((run) => this.advance(run.values()));
    while (runs.length > 0) {
      const lowest = runs.reduce((best, run) => (this.compare(run, run.head.length - 1, best) < 0 ? run : best));
      const place = runs.indexOf(lowest);
      const counts = runs.map((run, index) => this.countUpTo(run, lowest, index <= place));
      for (const [index, run] of runs.entries()) this.buffer.addKeyed(sliceBatch(run.head, 0, counts[index]));
      yield this.buffer.drain();
      runs = runs.flatMap(({ head, rest }, index) =>
        counts[index] < head.length
          ? [{ head: sliceBatch(head, counts[index], head.length), rest }]
          : this.advance(rest),
      );
    }
  }

  private advance(rest: Run["rest"]): Run[] {
    const { value } = rest.next();
    return value === undefined ? [] : [{ head: decodeBatch(this.buffer.types, readExtent(value)), rest }];
  }

  /** Compares a row of `run` with the last row in the head of `bound`. */
  private compare(run: Run, row: number, bound: Run): number {
    return sortComparator(this.buffer.keysOf(run.head), this.buffer.keysOf(bound.head))(row, bound.head.length - 1);
  }

  private countUpTo(run: Run, bound: Run, withTies: boolean): number {
    let low = 0;
    for (let high = run.head.length; low < high; ) {
      const middle = (low + high) >> 1;
      const order = this.compare(run, middle, bound);
      if (order < 0 || (order === 0 && withTies)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
