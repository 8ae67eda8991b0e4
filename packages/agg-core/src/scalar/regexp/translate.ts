/** Java's regular expressions as JavaScript's. What cannot keep its meaning is refused by name. */
import { QueryError, unsupported } from "../../errors.js";
import {
  type CharacterSet,
  complement,
  type Folding,
  intersection,
  propertySet,
  range,
  setOf,
  shorthandSet,
  union,
  VERTICAL_SPACE,
} from "./character-sets.js";

export interface JavaRegex {
  /** Has the flag `g`. */
  readonly regex: RegExp;
  /** The number in `regex` of each of the pattern's groups, from 0. */
  readonly groups: readonly number[];
  /** Groups that a repetition may skip. Java then keeps their earlier text, and JavaScript does not. */
  readonly forgetful: ReadonlySet<number>;
  /** The pattern's number of each named group. */
  readonly names: ReadonlyMap<string, number>;
}

export function translateRegex(pattern: string): JavaRegex {
  const translator = new Translator(pattern);
  // Groups are numbered last, since a possessive quantifier puts a new one in front of those it repeats.
  const labelled = translator.whole();
  const labels = Array.from(labelled.matchAll(/\(\?<([ga]\d+)>/g), (match) => match[1]);
  const numberOf = (label: string): number => labels.indexOf(label) + 1;
  const source = labelled
    .replace(/\(\?<[ga]\d+>/g, "(")
    .replace(/\\k<(\w+)>/g, (_, label) => (numberOf(label) > 0 ? `(?:\\${numberOf(label)})` : "[]"));
  const groups = Array.from({ length: translator.groupCount + 1 }, (_, group) => numberOf(`g${group}`));
  try {
    return { regex: new RegExp(source, "gu"), groups, names: translator.names, forgetful: translator.forgetful };
  } catch {
    return translator.fail("it is too large, or a repetition is out of order");
  }
}

const CONTROL_ESCAPES: Readonly<Record<string, number>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const LINE_ENDS = String.raw`\n\r\x85\u2028\u2029`;
const NOT_INSIDE_CRLF = String.raw`(?<!\r(?=\n))`;
/** What `\b` takes for a word's character: unlike for `\w`, any letter or digit. */
const WORD = String.raw`[\p{L}\p{Nd}\p{Mn}_]`;
const MAX_DEPTH = 200;

/** Java reads `\Q...\E` before anything else. */
function withoutQuotes(pattern: string): string {
  return pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted?: string) =>
    quoted === undefined ? whole : Array.from(quoted, (one) => `\\x{${one.codePointAt(0)?.toString(16)}}`).join(""),
  );
}

class Translator {
  groupCount = 0;
  readonly names = new Map<string, number>();
  readonly forgetful = new Set<number>();
  private rest: string;
  private flags = "";
  private atomicCount = 0;
  private depth = 0;
  private isBehind = false;
  /** The groups that have surely matched by this point. */
  private settled: number[] = [];

  constructor(private readonly pattern: string) {
    this.rest = withoutQuotes(pattern);
  }

  whole(): string {
    const source = this.alternatives();
    return this.rest === "" ? source : this.fail("it has an unmatched )");
  }

  fail(reason: string): never {
    throw new QueryError("INVALID_PARAMETER_VALUE", `The regular expression '${this.pattern}' is invalid: ${reason}.`);
  }

  /** Consumes what `token`, which starts with `^`, matches. */
  private accept(token: RegExp): RegExpExecArray | null {
    const match = token.exec(this.rest);
    if (match !== null) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  private get folding(): Folding {
    return !this.has("i") ? "none" : this.has("u") || this.has("U") ? "unicode" : "ascii";
  }

  private skipComments(): void {
    if (this.has("x")) this.accept(/^(?:[ \t-\r]|#.*)*/);
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH) this.fail("it is nested too deeply");
    const result = read();
    this.depth--;
    return result;
  }

  private alternatives(): string {
    const settled = this.settled.length;
    const branches = [this.sequence()];
    while (this.accept(/^\|/)) {
      this.settled.length = settled;
      branches.push(this.sequence());
    }
    if (branches.length > 1) this.settled.length = settled;
    return branches.join("|");
  }

  private sequence(): string {
    let source = "";
    for (this.skipComments(); !/^(?:$|[|)])/.test(this.rest); this.skipComments()) {
      const settled = this.settled.length;
      const firstGroup = this.groupCount + 1;
      const atom = this.atom();
      if (atom === "") continue;
      this.skipComments();
      const [, count, manner] = this.accept(/^([?*+]|\{\d+(?:,\d*)?\})([?+]?)/) ?? [];
      for (let group = firstGroup; count !== undefined && count !== "?" && group <= this.groupCount; group++) {
        if (!this.settled.includes(group)) this.forgetful.add(group);
      }
      if (/^(?:[?*]|\{0+\D)/.test(count ?? "")) this.settled.length = settled;
      if (count === undefined) source += atom;
      else source += manner === "+" ? this.atomic(atom + count) : atom + count + manner;
    }
    return source;
  }

  /** A lookahead never gives back what it matched. */
  private atomic(source: string): string {
    if (this.isBehind) throw unsupported("atomic groups and possessive quantifiers inside a lookbehind");
    const label = `a${++this.atomicCount}`;
    return `(?:(?=(?<${label}>${source}))\\k<${label}>)`;
  }

  private atom(): string {
    const ends = this.has("d") ? "\\n" : LINE_ENDS;
    const whole = this.has("d") ? "" : NOT_INSIDE_CRLF;
    if (this.accept(/^\(/)) return this.nested(() => this.group());
    if (this.accept(/^\./)) return this.has("s") ? "[^]" : `[^${ends}]`;
    if (this.has("m") && this.accept(/^\^/)) return `(?:(?<![^${ends}])(?!$)${whole})`;
    if (this.has("m") && this.accept(/^\$/)) return `(?:(?![^${ends}])${whole})`;
    if (this.accept(/^(?:\^|\\A)/)) return "(?:^)";
    if (this.accept(/^(?:\$|\\Z)/)) return `(?:(?=(?:${whole && "\\r\\n|"}[${ends}])?$)${whole})`;
    if (this.accept(/^\\z/)) return "(?:$)";
    if (/^\\(?:[GX]|b\{g\})/.test(this.rest)) throw unsupported("\\G, \\X and \\b{g} in a regular expression");
    if (this.accept(/^\\b/)) return `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`;
    if (this.accept(/^\\B/)) return `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`;
    if (this.accept(/^\\R/)) return `(?:\\r\\n|[${VERTICAL_SPACE}])`;
    if (/^\\[1-9k]/.test(this.rest)) return this.backReference();
    if (/^\{\d+(?:,\d*)?\}/.test(this.rest)) return "(?:)";
    if (/^[?*+{]/.test(this.rest)) this.fail(`${this.rest[0]} has nothing to repeat`);
    return (this.namedSet() ?? this.characters(false)).atom;
  }

  private group(): string {
    const { flags, isBehind } = this;
    const settled = this.settled.length;
    const [, on, off = "", scope] = this.accept(/^\?([idmsuxU]*)(?:-([idmsuxU]*))?([:)])/) ?? [];
    if (scope !== undefined) this.flags = [...flags, ...on].filter((flag) => !off.includes(flag)).join("");
    if (scope === ")") return "";
    const kind = scope ?? this.accept(/^\?(<?[=!]|>)/)?.[1];
    const number = kind === undefined ? this.openCapture() : 0;
    this.isBehind ||= kind?.[0] === "<";
    const inside = this.alternatives();
    if (!this.accept(/^\)/)) this.fail("a group is not closed");
    this.flags = flags;
    this.isBehind = isBehind;
    if (kind?.endsWith("!")) this.settled.length = settled;
    if (kind !== undefined) return kind === ">" ? this.atomic(inside) : `(?:(?${kind}${inside}))`;
    this.settled.push(number);
    return `(?<g${number}>${inside})`;
  }

  private openCapture(): number {
    const name = this.accept(/^\?<([a-zA-Z][a-zA-Z\d]*)>/)?.[1];
    if (name === undefined && this.rest[0] === "?") this.fail("a group is of an unknown kind");
    if (name !== undefined && this.names.has(name)) this.fail(`two groups have the name ${name}`);
    if (name !== undefined) this.names.set(name, this.groupCount + 1);
    return ++this.groupCount;
  }

  private backReference(): string {
    const [, digit, name] = this.accept(/^\\(?:(\d)|k<(\w+)>)/) ?? this.fail("\\k needs a group's name");
    let group = digit ? Number(digit) : (this.names.get(name) ?? this.fail(`no group has the name ${name}`));
    while (digit && /^\d/.test(this.rest) && group * 10 + Number(this.rest[0]) <= this.groupCount) {
      group = group * 10 + Number(this.accept(/^\d/)?.[0]);
    }
    // Where the group has not matched, Java fails and JavaScript goes on.
    if (!this.settled.includes(group)) throw unsupported("a back reference to a group that may not have matched");
    if (this.has("i") || this.isBehind) throw unsupported("a back reference under (?i) or inside a lookbehind");
    return `\\k<g${group}>`;
  }

  /** A class in brackets, or an escape that stands for a set. */
  private namedSet(): CharacterSet | undefined {
    if (this.accept(/^\[/)) return this.nested(() => this.bracketed());
    const [, letter, p, long, short] = this.accept(/^\\(?:([dswhv])|(p)(?:\{([^}]*)\}|(\w)))/i) ?? [];
    if ((letter ?? p) === undefined) return undefined;
    const unicode = this.has("U");
    const set = p ? propertySet(long ?? short, unicode, this.folding) : shorthandSet(letter.toLowerCase(), unicode);
    if (set === undefined) throw unsupported(`the property \\p{${long ?? short}} in a regular expression`);
    return /[A-Z]/.test(letter ?? p) ? complement(set) : set;
  }

  private bracketed(): CharacterSet {
    const isNegated = this.accept(/^\^/) !== null;
    const operands: CharacterSet[][] = [[]];
    do {
      this.skipComments();
      if (this.rest === "") this.fail("a character class is not closed");
      if (this.accept(/^&&/)) operands.push([]);
      else operands[operands.length - 1].push(this.namedSet() ?? this.characters(true));
      this.skipComments();
    } while (!this.accept(/^\]/));
    const sets = operands.filter((members) => members.length > 0).map(union);
    const set = sets.length === 0 ? setOf("") : sets.reduce(intersection);
    return isNegated ? complement(set) : set;
  }

  /** One character, or in brackets maybe a range. */
  private characters(inBrackets: boolean): CharacterSet {
    const first = this.character();
    const last = inBrackets && this.accept(/^-(?=[^[\]])/) ? this.character() : first;
    return last < first ? this.fail("a range of characters is out of order") : range(first, last, this.folding);
  }

  private character(): number {
    const pair = this.accept(/^\\u([dD][89abAB]\p{AHex}{2})\\u([dD][c-fC-F]\p{AHex}{2})/u);
    if (pair)
      return String.fromCharCode(...pair.slice(1).map((hex) => Number.parseInt(hex, 16))).codePointAt(0) as number;
    const hex = this.accept(/^\\(?:x\p{AHex}{2}|x\{0*(?:10|\p{AHex})?\p{AHex}{1,4}\}|u\p{AHex}{4})/u);
    if (hex) return Number.parseInt(hex[0].replace(/^..\{?/, ""), 16);
    const octal = this.accept(/^\\0([0-3][0-7]{2}|[0-7]{1,2})/);
    if (octal) return Number.parseInt(octal[1], 8);
    const control = this.accept(/^\\(?:c(.)|([tnfrae]))/s);
    if (control) return control[1] ? control[1].charCodeAt(0) ^ 64 : CONTROL_ESCAPES[control[2]];
    if (this.rest.startsWith("\\N{")) throw unsupported("\\N{name} in a regular expression");
    const plain = this.accept(/^(?:\\([^a-zA-Z\d])|([^\\]))/u) ?? this.fail(`${this.rest.slice(0, 2)} is no escape`);
    return (plain[1] ?? plain[2]).codePointAt(0) as number;
  }
}
