const MAX_ENTRIES = 512;

/** Remembers what `compile` makes of a pattern, which is usually a constant but may come from the data. */
export function cached<T>(compile: (pattern: string) => T): (pattern: string) => T {
  const known = new Map<string, T>();
  return (pattern) => {
    let compiled = known.get(pattern);
    if (compiled === undefined) {
      if (known.size >= MAX_ENTRIES) known.clear();
      compiled = compile(pattern);
      known.set(pattern, compiled);
    }
    return compiled;
  };
}
