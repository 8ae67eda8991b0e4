const SHOW_AFTER_MS = 500;
const REDRAW_MS = 100;
const WIDTH = 30;
const ERASE_LINE = "\r\x1b[K";

/** A line on standard error, which must be a terminal, for a query that takes a while. */
export class ProgressBar {
  private readonly started = performance.now();
  private readonly timer = setInterval(() => this.draw(), REDRAW_MS);
  private visible = false;
  private done = 0;
  private total = 0;

  update(done: number, total: number): void {
    this.done = done;
    this.total = total;
  }

  /** Removes the bar for good. */
  clear(): void {
    clearInterval(this.timer);
    if (this.visible) process.stderr.write(ERASE_LINE);
    this.visible = false;
  }

  private draw(): void {
    const elapsed = performance.now() - this.started;
    if (elapsed < SHOW_AFTER_MS) return;
    const filled = Math.min(WIDTH, Math.floor((WIDTH * this.done) / Math.max(this.total, 1)));
    const bar = "█".repeat(filled).padEnd(WIDTH, "░");
    const line = `${bar} ${this.done}/${this.total} shards, ${(elapsed / 1000).toFixed(1)} s`;
    process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.visible = true;
  }
}
