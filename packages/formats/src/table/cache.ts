/** Keeps the most recently used values, up to a total weight. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, { value: Value; weight: number }>();
  private weight = 0;

  /** Weights are rough sizes in bytes. */
  constructor(
    private readonly capacity: number,
    private readonly weigh: (value: Value) => number,
  ) {}

  async get(key: string, make: () => Promise<Value>): Promise<Value> {
    const known = this.entries.get(key);
    const value = known ? known.value : await make();
    const weight = known?.weight ?? key.length + this.weigh(value);
    this.remove(key);
    this.entries.set(key, { value, weight });
    this.weight += weight;
    if (this.weight > this.capacity) this.evict();
    return value;
  }

  private evict(): void {
    for (const key of this.entries.keys()) {
      if (this.weight <= this.capacity) return;
      this.remove(key);
    }
  }

  private remove(key: string): void {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }
}
