import { compileDatePattern, QueryError, timeZone } from "@tributary/agg-core";
import type { ReadOptions } from "../contract.js";

const MODES = ["FAILFAST", "DROPMALFORMED", "PERMISSIVE"] as const;
export type Mode = (typeof MODES)[number];

/** Options that the table layer acts on, or that ask for what is done anyway. */
const HANDLED_ELSEWHERE = ["path", "pathglobfilter", "recursivefilelookup", "mergeschema", "compression"];

/** How the values of a file are read. It is plain data, and part of each piece's details. */
export interface ValueRules {
  readonly mode: Mode;
  readonly timeZone: string;
  /** Whether the user gave the types. Then a value is read as its type wherever that is possible. */
  readonly isDeclared: boolean;
  readonly nullValue?: string;
  readonly nanValue?: string;
  readonly positiveInf?: string;
  readonly negativeInf?: string;
  readonly dateFormat?: string;
  readonly timestampFormat?: string;
  readonly timestampNtzFormat?: string;
  /** From the option `locale`. */
  readonly decimalMark?: "." | ",";
}

/** A file's options, by Spark's names. It notes which were asked for, so as to warn of the others. */
export class Options {
  private readonly known = new Set(HANDLED_ELSEWHERE);

  constructor(private readonly given: ReadOptions) {}

  text(...names: string[]): string | undefined {
    const keys = names.map((name) => name.toLowerCase());
    for (const key of keys) this.known.add(key);
    return keys.map((key) => this.given.options[key]).find((value) => value !== undefined);
  }

  flag(name: string): boolean | undefined {
    const choice = this.choice(name, ["true", "false"]);
    return choice && choice === "true";
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    if (text !== undefined && !/^\d+(\.\d+)?$/.test(text)) throw invalidOption(name, text, "a number");
    return text === undefined ? undefined : Number(text);
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    const found = choices.find((choice) => choice.toLowerCase() === text?.toLowerCase());
    if (text !== undefined && !found)
      throw invalidOption(name, text, choices.map((it) => JSON.stringify(it)).join(" or "));
    return found;
  }

  get encoding(): string | undefined {
    return this.text("encoding", "charset");
  }

  get samplesAll(): boolean {
    return (this.number("samplingRatio") ?? 0) >= 1;
  }

  valueRules(): ValueRules {
    this.choice("lineSep", ["\n", "\r\n", "\r"]);
    const zone = this.text("timeZone") ?? this.given.timeZone;
    timeZone(zone);
    return {
      mode: this.choice("mode", MODES) ?? "FAILFAST",
      timeZone: zone,
      isDeclared: this.given.schema !== undefined,
      nullValue: this.text("nullValue"),
      nanValue: this.text("nanValue"),
      positiveInf: this.text("positiveInf"),
      negativeInf: this.text("negativeInf"),
      dateFormat: this.pattern("dateFormat"),
      timestampFormat: this.pattern("timestampFormat"),
      timestampNtzFormat: this.pattern("timestampNTZFormat"),
      decimalMark: this.decimalMark(),
    };
  }

  /** To be called once all options have been read. */
  warnings(): string[] {
    const ignored = Object.keys(this.given.options).filter((name) => !this.known.has(name));
    return ignored.map((name) => `The option ${name} is not known for this format, and is ignored.`);
  }

  private pattern(name: string): string | undefined {
    const pattern = this.text(name);
    if (pattern !== undefined) compileDatePattern(pattern);
    return pattern;
  }

  private decimalMark(): ValueRules["decimalMark"] {
    const locale = this.text("locale");
    if (locale === undefined) return undefined;
    const tag = locale.replaceAll("_", "-");
    if (!/^[a-z]{2,3}(-[a-z]{2})?$/i.test(tag) || Intl.NumberFormat.supportedLocalesOf(tag).length === 0) {
      throw invalidOption("locale", locale, "a language tag, such as 'en-US' or 'de-DE'");
    }
    return (1.5).toLocaleString(tag).includes(",") ? "," : ".";
  }
}

export function invalidOption(name: string, value: string, expected: string): QueryError {
  return new QueryError(
    "INVALID_PARAMETER_VALUE",
    `The option ${name} must be ${expected}, not ${JSON.stringify(value)}.`,
  );
}
