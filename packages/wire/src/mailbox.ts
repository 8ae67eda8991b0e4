/** Turns pushed items into an iteration for one reader. What was pushed before the end is still read. */
export class Mailbox<Item> implements AsyncIterable<Item> {
  private items: Item[] = [];
  private ending?: { readonly failed: boolean; readonly error?: unknown };
  private wake?: () => void;

  push(item: Item): void {
    if (this.ending) return;
    this.items.push(item);
    this.wake?.();
  }

  end(): void {
    this.ending ??= { failed: false };
    this.wake?.();
  }

  fail(error: unknown): void {
    this.ending ??= { failed: true, error };
    this.wake?.();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item> {
    while (this.items.length > 0 || !this.ending) {
      if (this.items.length > 0) yield this.items.shift() as Item;
      else await new Promise<void>((resolve) => (this.wake = resolve));
    }
    if (this.ending.failed) throw this.ending.error;
  }
}
