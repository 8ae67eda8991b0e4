import type { ErrorData } from "@tributary/agg-core";

/** How far a job may run ahead of its reader. */
const WINDOW_BYTES = 8 << 20;
const UNREAD = 0;
const CANCELLED = 1;
const BEGUN = 2;

export type ThreadMessage<Output> =
  | { readonly kind: "output"; readonly output: Output; readonly bytes: number }
  | { readonly kind: "end" }
  | { readonly kind: "error"; readonly error: ErrorData; readonly stack?: string };

export interface ThreadData {
  readonly control: SharedArrayBuffer;
  readonly settings: unknown;
}

/** Back-pressure and cancellation, in shared memory, since a busy thread reads no messages. */
export class JobControl {
  private readonly cells: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(12)) {
    this.cells = new Int32Array(buffer);
  }

  get cancelled(): boolean {
    return Atomics.load(this.cells, CANCELLED) !== 0;
  }

  get begun(): boolean {
    return Atomics.load(this.cells, BEGUN) !== 0;
  }

  /** The thread's side: it has taken up the job. */
  begin(): void {
    Atomics.store(this.cells, BEGUN, 1);
  }

  reset(): void {
    this.cells.fill(0);
  }

  cancel(): void {
    Atomics.store(this.cells, CANCELLED, 1);
    // Changing the count wakes a thread that is just about to wait on it.
    this.add(-WINDOW_BYTES);
  }

  /** The pool's side: the reader has taken an output. */
  read(bytes: number): void {
    this.add(-Math.min(bytes, WINDOW_BYTES));
  }

  /** The thread's side: counts an output, and blocks while the reader is too far behind. */
  sent(bytes: number): void {
    this.add(Math.min(bytes, WINDOW_BYTES));
    for (;;) {
      const unread = Atomics.load(this.cells, UNREAD);
      if (unread <= WINDOW_BYTES || this.cancelled) return;
      Atomics.wait(this.cells, UNREAD, unread);
    }
  }

  private add(bytes: number): void {
    Atomics.add(this.cells, UNREAD, bytes);
    Atomics.notify(this.cells, UNREAD);
  }
}
