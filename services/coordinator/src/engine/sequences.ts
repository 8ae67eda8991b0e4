/** The results of `run` on each item, in order, with up to `window` of them under way. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item>,
  window: number,
  run: (item: Item) => Promise<readonly Result[]>,
): AsyncIterable<Result> {
  const started: Promise<readonly Result[]>[] = [];
  for (const item of items) {
    const running = run(item);
    // A failure is thrown when its turn comes, or never if the reader stops first.
    running.catch(() => {});
    started.push(running);
    if (started.length >= window) yield* (await started.shift()) ?? [];
  }
  for (const running of started.splice(0)) yield* await running;
}

/** Consecutive items, in groups that each end once their weight reaches `target`, which gets the group's number. */
export function* groupsByWeight<Item>(
  items: Iterable<Item>,
  weigh: (item: Item) => number,
  target: (group: number) => number,
): Iterable<Item[]> {
  let group: Item[] = [];
  let weight = 0;
  let number = 0;
  for (const item of items) {
    group.push(item);
    weight += weigh(item);
    if (weight < target(number)) continue;
    yield group;
    group = [];
    weight = 0;
    number++;
  }
  if (group.length > 0) yield group;
}
