/** Lets a fixed number of queries run, and the others wait in the order they came. */
export class Admission {
  running = 0;
  private readonly waiters = new Set<() => void>();

  constructor(private readonly places: number) {}

  get waiting(): number {
    return this.waiters.size;
  }

  /** Runs `work` once there is a place. An abort while it waits rejects with the signal's reason. */
  async run(signal: AbortSignal, work: () => Promise<void>): Promise<void> {
    if (this.running < this.places) this.running++;
    else await this.turn(signal);
    try {
      await work();
    } finally {
      this.leave();
    }
  }

  private turn(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiters.add(resolve);
      signal.addEventListener("abort", () => this.waiters.delete(resolve) && reject(signal.reason), { once: true });
    });
  }

  private leave(): void {
    const [next] = this.waiters;
    if (this.waiters.delete(next)) next();
    else this.running--;
  }
}
