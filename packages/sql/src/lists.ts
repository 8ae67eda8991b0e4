/** Joins a list of one or more items into a tree of least depth, in the shape that Spark gives to AND and OR. */
export function balanced<T>(items: readonly T[], join: (left: T, right: T) => T): T {
  const build = (low: number, high: number): T => {
    if (low === high) return items[low];
    const middle = (low + high) >>> 1;
    return join(build(low, middle), build(middle + 1, high));
  };
  return build(0, items.length - 1);
}

/** A list without repeats, in first-seen order. */
export class UniqueList<T> {
  readonly items: T[] = [];
  private readonly places = new Map<string | number, number>();

  constructor(private readonly keyOf: (item: T) => string | number) {}

  /** The place of the item, or of an equal one that came earlier. */
  add(item: T): number {
    const key = this.keyOf(item);
    const place = this.places.get(key) ?? this.items.push(item) - 1;
    this.places.set(key, place);
    return place;
  }

  find(item: T): number | undefined {
    return this.places.get(this.keyOf(item));
  }
}

/** The first name that comes twice, in any letter case. */
export function repeatedName(names: readonly string[]): string | undefined {
  const seen = new UniqueList<string>((name) => name.toLowerCase());
  return names.find((name, place) => seen.add(name) !== place);
}

/** The words of a text, for long constant lists. */
export function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}
