/** Sets of characters, written for a JavaScript expression with the `u` flag and no other. */
export interface CharacterSet {
  /** Matches one character of the set, and can take a quantifier. */
  readonly atom: string;
  /** The set as it is written between brackets, if it can be. */
  readonly body?: string;
}

/** Which letters match their other case too. */
export type Folding = "none" | "ascii" | "unicode";

export function setOf(body: string): CharacterSet {
  return { atom: `[${body}]`, body };
}

export function complement({ atom, body }: CharacterSet): CharacterSet {
  return { atom: body === undefined ? `(?:(?!${atom})[^])` : `[^${body}]` };
}

export function union(sets: readonly CharacterSet[]): CharacterSet {
  if (sets.length === 1) return sets[0];
  if (sets.every((set) => set.body !== undefined)) return setOf(sets.map((set) => set.body).join(""));
  return { atom: `(?:(?=${sets.map((set) => set.atom).join("|")})[^])` };
}

export function intersection(a: CharacterSet, b: CharacterSet): CharacterSet {
  return { atom: `(?:(?=${a.atom})${b.atom})` };
}

function spelled(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

const LAST_CASED = { none: -1, ascii: 0x7a, unicode: 0x1e943 };

export function range(first: number, last: number, folding: Folding): CharacterSet {
  const others = new Set<number>();
  for (let code = first; code <= Math.min(last, LAST_CASED[folding]); code++) {
    const upper = String.fromCodePoint(code).toUpperCase();
    for (const variant of [upper, upper.toLowerCase(), String.fromCodePoint(code).toLowerCase()]) {
      const other = variant.codePointAt(0) as number;
      if (String.fromCodePoint(other) === variant && (other < first || other > last)) others.add(other);
    }
  }
  if (first === last && others.size === 0) return { atom: spelled(first), body: spelled(first) };
  return setOf(`${spelled(first)}-${spelled(last)}${[...others].map(spelled).join("")}`);
}

const UNICODE_WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;

/** Java's named sets, without and with the flag U. */
const POSIX_SETS = new Map<string, readonly [ascii: string, unicode?: string]>([
  ["Lower", ["a-z", "\\p{Lowercase}"]],
  ["Upper", ["A-Z", "\\p{Uppercase}"]],
  ["ASCII", ["\\0-\\x7f", "\\0-\\x7f"]],
  ["Alpha", ["a-zA-Z", "\\p{Alphabetic}"]],
  ["Digit", ["0-9", "\\p{Nd}"]],
  ["Alnum", ["a-zA-Z0-9", "\\p{Alphabetic}\\p{Nd}"]],
  ["Punct", ["!-\\/:-@\\[-`\\{-~", "\\p{P}"]],
  ["Graph", ["!-~"]],
  ["Print", [" -~"]],
  ["Blank", [" \\t", "\\p{Zs}\\t"]],
  ["Cntrl", ["\\0-\\x1f\\x7f", "\\p{Cc}"]],
  ["XDigit", ["0-9a-fA-F", "\\p{Nd}\\p{Hex_Digit}"]],
  ["Space", [" \\t-\\r", "\\p{White_Space}"]],
]);

export const VERTICAL_SPACE = String.raw`\n-\r\x85\u2028\u2029`;

/** The set of an escape such as `\d`, by its lower-case letter. */
export function shorthandSet(letter: string, unicode: boolean): CharacterSet | undefined {
  if (letter === "d" || letter === "s") return propertySet(letter === "d" ? "Digit" : "Space", unicode, "none");
  if (letter === "w") return setOf(unicode ? UNICODE_WORD : "\\w");
  if (letter === "h") return setOf(String.raw` \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000`);
  return letter === "v" ? setOf(VERTICAL_SPACE) : undefined;
}

const PROPERTY_ALIASES: Readonly<Record<string, string>> = { Control: "Cc", Whitespace: "White_Space" };

/** The set of `\p{name}`, if JavaScript knows it. */
export function propertySet(name: string, unicode: boolean, folding: Folding): CharacterSet | undefined {
  if (name.startsWith("Is") && POSIX_SETS.has(name.slice(2))) return propertySet(name.slice(2), true, folding);
  const posix = POSIX_SETS.get(name)?.[Number(unicode)];
  if (posix !== undefined) {
    const isCased = folding !== "none" && (name === "Lower" || name === "Upper");
    return setOf(isCased ? (unicode ? "\\p{Cased}" : "a-zA-Z") : posix);
  }
  const named = /^(?:Is|sc=|script=|gc=|general_category=)(\w+)$|^([A-Z][a-zC]?)$/.exec(name);
  if (named === null) return undefined;
  const bare = named[1] ?? named[2];
  if (folding !== "none" && /^L[ult]$|^(Lower|Upper)case$/.test(bare))
    return setOf(bare.length > 2 ? "\\p{Cased}" : "\\p{LC}");
  const titled = bare.toLowerCase().replace(/(?<=^|_)./g, (letter) => letter.toUpperCase());
  const body = [PROPERTY_ALIASES[titled] ?? bare, titled, `Script=${titled}`].find(isProperty);
  return body === undefined ? undefined : setOf(`\\p{${body}}`);
}

function isProperty(name: string): boolean {
  try {
    return new RegExp(`\\p{${name}}`, "u").unicode;
  } catch {
    return false;
  }
}
