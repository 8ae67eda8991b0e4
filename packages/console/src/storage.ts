// A browser may refuse storage, or have no room. The console then works without a memory.
const STORES = { token: "sessionStorage", draft: "sessionStorage", theme: "localStorage" } as const;
type Key = keyof typeof STORES;

export function recall(key: Key): string | undefined {
  try {
    return window[STORES[key]].getItem(`tributary.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: Key, value: string): void {
  try {
    window[STORES[key]].setItem(`tributary.${key}`, value);
  } catch {}
}
