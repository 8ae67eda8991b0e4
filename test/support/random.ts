import { createHash } from "node:crypto";

export interface Random {
  /** A whole number from 0 up to but without `end`. */
  below(end: number): number;
  chance(probability: number): boolean;
  pick<Item>(items: readonly Item[]): Item;
}

/** Marsaglia's xorshift: the same seed gives the same choices. */
export function seeded(seed: number | string): Random {
  let state = createHash("sha256").update(String(seed)).digest().readInt32LE() | 1;
  const next = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const below = (end: number): number => Math.floor(next() * end);
  return { below, chance: (probability) => next() < probability, pick: (items) => items[below(items.length)] };
}
