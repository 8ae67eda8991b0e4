import { QueryError } from "@tributary/agg-core";

const MAX_ALTERNATIVES = 1024;
const ANY_RUN = "any run";
type Pattern = readonly (typeof ANY_RUN | ((item: string) => boolean))[];

export function isGlob(path: string): boolean {
  return /[*?[{]/.test(path);
}

/** `*`, `?`, `[a-c]` and `[!a]` within a name, `{a,b}` anywhere, and `**` for any number of folders. */
export class Glob {
  /** The folder above the first wildcard. */
  readonly base: string;
  private readonly alternatives: readonly Pattern[];

  constructor(glob: string) {
    const names = glob.split("/");
    const fixed = names.findIndex(isGlob);
    this.base = names.slice(0, fixed).join("/") || (glob.startsWith("/") ? "/" : "");
    this.alternatives = expandBraces(glob).map((path) => path.split("/").map(nameTest));
  }

  matches(path: string): boolean {
    return this.alternatives.some((pattern) => matches(pattern, path.split("/")));
  }

  /** Whether the path, or a folder above it, matches. */
  covers(path: string): boolean {
    return this.alternatives.some((pattern) => matches([...pattern, ANY_RUN], path.split("/")));
  }

  /** Whether anything in the folder can be covered. */
  reaches(folder: string): boolean {
    const names = folder.split("/");
    return this.alternatives.some((pattern) => {
      const open = pattern.includes(ANY_RUN) ? pattern.indexOf(ANY_RUN) : pattern.length;
      return matches([...pattern.slice(0, Math.min(open, names.length)), ANY_RUN], names);
    });
  }
}

function expandBraces(glob: string): string[] {
  const done: string[] = [];
  const pending = [glob];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const group = /\{([^{}]*)\}/.exec(next);
    if (!group) done.push(next);
    else {
      const [before, after] = [next.slice(0, group.index), next.slice(group.index + group[0].length)];
      for (const choice of group[1].split(",")) pending.push(before + choice + after);
    }
    if (done.length + pending.length > MAX_ALTERNATIVES) {
      throw new QueryError("LIMIT_EXCEEDED", `A glob passes the limit of ${MAX_ALTERNATIVES} alternatives.`);
    }
  }
  return done;
}

function nameTest(glob: string): Pattern[number] {
  if (glob === "**") return ANY_RUN;
  const pattern = (glob.match(/\[[!^]?[^\]]+\]|\\?./gsu) ?? []).map(characterTest);
  return (name) => matches(pattern, [...name]);
}

function characterTest(token: string): Pattern[number] {
  if (token === "*") return ANY_RUN;
  if (token === "?") return () => true;
  const [, negation, set] = /^\[([!^]?)(.+)\]$/su.exec(token) ?? [];
  if (set === undefined) return (character) => character === token.replace(/^\\(?=.)/s, "");
  const ranges = [...set.matchAll(/(.)(?:-(.))?/gsu)];
  return (character) => ranges.some(([, low, high = low]) => low <= character && character <= high) === !negation;
}

/** Only the last wildcard is ever retried, so the time is at worst the product of the lengths. */
function matches(pattern: Pattern, items: readonly string[]): boolean {
  let step = 0;
  let retry: { step: number; item: number } | undefined;
  for (let item = 0; item < items.length; ) {
    const test = pattern.at(step);
    if (test === ANY_RUN) retry = { step: ++step, item };
    else if (test?.(items[item])) [step, item] = [step + 1, item + 1];
    else if (retry) [step, item] = [retry.step, ++retry.item];
    else return false;
  }
  return pattern.slice(step).every((test) => test === ANY_RUN);
}
