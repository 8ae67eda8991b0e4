import { type Context, DIALECTS, type Dialect, findTimeZone, QueryError } from "@tributary/agg-core";
import { abridged, quoted } from "../errors.js";
import { suggestion } from "../suggestion.js";

export const DEFAULT_SHARD_ROWS = 1 << 20;

interface Setting {
  /** What a value must be, for the error. */
  readonly expected: string;
  /** The value as it is kept, unless it is invalid. */
  read(text: string): string | undefined;
  readonly initial?: string;
}

const FLAG: Setting = {
  expected: "true or false",
  read: (text) => (/^(true|false)$/i.test(text) ? text.toLowerCase() : undefined),
};

function wholeNumber(least: number): Setting {
  return {
    expected: `a whole number, ${least} or more`,
    read: (text) => (/^\d{1,15}$/.test(text) && Number(text) >= least ? String(Number(text)) : undefined),
  };
}

const ANSI = "spark.sql.ansi.enabled";
const TIME_ZONE = "spark.sql.session.timeZone";

const SETTINGS: ReadonlyMap<string, Setting> = new Map([
  [ANSI, { ...FLAG, initial: "false" }],
  [
    TIME_ZONE,
    {
      expected: "a time zone, such as Europe/Oslo or +01:00",
      read: (text) => findTimeZone(text) && text,
      initial: "UTC",
    },
  ],
  ["shard_rows", { ...wholeNumber(1), initial: String(DEFAULT_SHARD_ROWS) }],
  ["cache", { ...FLAG, initial: "true" }],
  ["timeout_ms", wholeNumber(0)],
  ["csv_escape_formulas", { ...FLAG, initial: "true" }],
  ["spark.collect_list.ignore_nulls", FLAG],
  ["spark.collect_set.ignore_nulls", FLAG],
  ...Object.values(DIALECTS).map((dialect) => [dialect.legacyStatisticsSetting, FLAG] as const),
  ...["expectedNumItems", "numBits", "maxNumItems", "maxNumBits"].map(
    (name) => [`spark.sql.optimizer.runtime.bloomFilter.${name}`, wholeNumber(1)] as const,
  ),
  ...["expected_num_items", "num_bits", "max_num_items", "max_num_bits"].map(
    (name) => [`spark.bloom_filter.${name}`, wholeNumber(1)] as const,
  ),
]);

/** Fails for an unknown key or an invalid value. Gives a warning for each key of Spark's that has no effect. */
export function checkSettings(settings: Readonly<Record<string, string>>): string[] {
  return [...new Settings(settings).warnings];
}

/** The settings of one request. */
export class Settings {
  readonly warnings = new Set<string>();
  readonly values = new Map<string, string>();
  private readonly requested: ReadonlyMap<string, string>;

  constructor(requested: Readonly<Record<string, string>>) {
    for (const [key, value] of Object.entries(requested)) this.set(key, String(value));
    this.requested = new Map(this.values);
  }

  get shardRows(): number {
    return Number(this.get("shard_rows"));
  }

  get timeZone(): string {
    return this.get(TIME_ZONE) as string;
  }

  get(key: string): string | undefined {
    return this.values.get(key) ?? SETTINGS.get(key)?.initial;
  }

  set(key: string, text: string): void {
    const setting = SETTINGS.get(key);
    if (setting === undefined) {
      const hint = suggestion(key, SETTINGS.keys(), true);
      if (!key.startsWith("spark."))
        throw new QueryError("SQL_CONF_NOT_FOUND", `There is no setting ${quoted(key)}.${hint}`);
      this.warnings.add(`The setting ${quoted(key)} has no effect here.`);
      return;
    }
    const value = setting.read(text.trim());
    if (value === undefined) {
      throw new QueryError(
        "INVALID_CONF_VALUE",
        `${quoted(key)} must be ${setting.expected}, not '${abridged(text)}'.`,
      );
    }
    this.values.set(key, value);
  }

  /** Goes back to what the request came with, for one key or for all. */
  reset(key?: string): void {
    for (const one of key === undefined ? SETTINGS.keys() : [key]) {
      const value = this.requested.get(one);
      if (value === undefined) this.values.delete(one);
      else this.values.set(one, value);
    }
  }

  /** The keys that have a value. */
  keys(): string[] {
    return [...SETTINGS.keys()].filter((key) => this.get(key) !== undefined).sort();
  }

  /** Later changes do not reach it. */
  context(dialect: Dialect, now: bigint): Context {
    return { dialect, now, ansi: this.get(ANSI) === "true", timeZone: this.timeZone, settings: new Map(this.values) };
  }
}
