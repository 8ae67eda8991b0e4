import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  isNumeric,
  MAX_PRECISION,
  STRING,
  TIMESTAMP,
  VOID,
} from "@tributary/agg-core";
import { shown } from "../text/batches.js";
import { type Kernel, kernelOf, ODD, VALID } from "../text/cells.js";
import type { Grid } from "../text/grid.js";
import type { ValueRules } from "../text/options.js";
import { isNullWord, type Parser, parserOf, type Spelling } from "../text/spelling.js";

/** One way to read a column. */
export interface Reading {
  readonly type: DataType;
  readonly spelling: Spelling;
  readonly parse: Parser;
  readonly kernel?: Kernel;
}

export interface Inference {
  readonly type: DataType;
  readonly spelling: Spelling;
  /** Set where two readings fit and disagree: why the column cannot be read. */
  readonly doubt?: string;
}

/** How many values of a column are tried under every reading, before the likeliest one's kernel takes over. */
const CAREFUL_VALUES = 16;
const RIVALS: Partial<Record<Spelling, Spelling>> = { plain: "comma", point: "comma", "day first": "month first" };

/** In order of preference. A user's pattern comes before numbers, since it may be all digits. */
export function readingsOf(given: ValueRules): Reading[] {
  const rules = { ...given, isDeclared: false };
  const all = (types: readonly DataType[], spellings: readonly Spelling[]): Reading[] =>
    spellings.flatMap((spelling) =>
      types.map((type) => ({
        type,
        spelling,
        parse: parserOf(type, spelling, rules),
        kernel: kernelOf(type, spelling, rules),
      })),
    );
  const marks = { ".": ["plain", "point"], ",": ["comma"], either: ["plain", "point", "comma"] } as const;
  const numbers = all([BIGINT, decimalType(MAX_PRECISION, 0), DOUBLE], marks[rules.decimalMark ?? "either"]);
  const moments = all([DATE, TIMESTAMP], ["plain", "day first", "month first"]);
  const ordered = (rules.dateFormat ?? rules.timestampFormat) ? [...moments, ...numbers] : [...numbers, ...moments];
  return [...ordered, ...all([BOOLEAN], ["plain"])];
}

/** Narrows down the readings of one column as its values are seen. A column that none fits is one of strings. */
export class ColumnProfile {
  /** The words that stood for NULL. */
  readonly nullWords = new Set<string>();
  private values = 0;
  /** A value on which the rivals among the readings disagree. */
  private disputed?: string;
  private readings: readonly Reading[];

  constructor(
    private readonly allReadings: readonly Reading[],
    private readonly rules: ValueRules,
  ) {
    this.readings = allReadings;
  }

  get isText(): boolean {
    return this.readings.length === 0;
  }

  /** Where a column of mostly other values turns out to be one of strings, gives the row that is the cause. */
  observe(grid: Grid, slot: number): number | undefined {
    let row = 0;
    while (row < grid.rows && !this.isText) {
      const [leader] = this.readings;
      const kernel = this.usableKernel;
      const statuses = kernel && this.runKernel(kernel, grid, slot);
      do {
        if (statuses ? statuses[row] === ODD : grid.cellStart(slot, row) !== 0)
          this.add(grid.cellText(slot, row).trim());
      } while (++row < grid.rows && this.readings[0] === leader && this.usableKernel === kernel);
      if (this.isText) return this.values > CAREFUL_VALUES ? row - 1 : this.oddOneOut(grid, slot);
    }
    return undefined;
  }

  /** The spelling that the values prove, which settles other columns of the file. */
  get provenSpelling(): Spelling | undefined {
    if (this.values === 0 || this.isText || this.rival) return undefined;
    const [{ type, spelling }] = this.readings;
    if (spelling !== "plain") return spelling;
    return type.kind === "double" && !this.readings.some((other) => other.spelling === "comma") ? "point" : undefined;
  }

  conclude(proven: ReadonlySet<Spelling | undefined>, separator: string): Inference {
    if (this.isText) return { type: STRING, spelling: "plain" };
    if (this.values === 0) return { type: VOID, spelling: this.rules.decimalMark === "," ? "comma" : "plain" };
    const { rival } = this;
    const [leader] = this.readings;
    const chosen = ({ type, spelling }: Reading): Inference => ({ type, spelling });
    if (!rival) return chosen(leader);
    const isProven = ({ spelling }: Reading): boolean => proven.has(spelling === "plain" ? "point" : spelling);
    if (isProven(leader) !== isProven(rival)) return chosen(isProven(leader) ? leader : rival);
    const value = shown(this.disputed ?? "");
    if (!isNumeric(leader.type)) {
      const option =
        leader.type.kind === "date" ? "dateFormat, such as 'd/M/yyyy'" : "timestampFormat, such as 'd/M/yyyy H:mm'";
      return {
        ...chosen(leader),
        doubt: `${value} may have the day or the month first; set the option ${option}, in CREATE TEMPORARY VIEW ... USING csv OPTIONS (...)`,
      };
    }
    // Decimal commas go with semicolons, and a point is otherwise a decimal point.
    if (separator === "," || (separator !== ";" && leader.spelling === "plain")) return chosen(leader);
    const way = "set the option locale, such as 'de' for a decimal comma or 'en' for a decimal point";
    return { ...chosen(leader), doubt: `${value} may have a decimal mark or a thousands separator; ${way}` };
  }

  /** The first of a grid's first values that does not fit a reading which most of them fit. */
  private oddOneOut(grid: Grid, slot: number): number | undefined {
    const cells = Array.from({ length: Math.min(grid.rows, 2 * CAREFUL_VALUES) }, (_, row) => ({
      row,
      text: grid.cellText(slot, row).trim(),
    })).filter(({ text }) => !isNullWord(text, this.rules));
    const areFew = (some: typeof cells): boolean => 2 * some.length < cells.length;
    if (!areFew(cells.filter(({ text }) => !/\d/.test(text)))) return undefined;
    const misfits = this.allReadings.map(({ parse }) => cells.filter(({ text }) => parse(text) === undefined));
    return misfits.filter(areFew).sort((a, b) => a.length - b.length)[0]?.[0]?.row;
  }

  private get rival(): Reading | undefined {
    return this.disputed === undefined ? undefined : rivalOf(this.readings);
  }

  private add(text: string): void {
    if (isNullWord(text, this.rules)) {
      this.nullWords.add(text);
      return;
    }
    this.values++;
    this.readings = this.readings.filter(({ parse }) => parse(text) !== undefined);
    if (this.disputed !== undefined || this.isText || !/\d[.,/-]\d/.test(text)) return;
    const rival = rivalOf(this.readings);
    if (rival && String(rival.parse(text)) !== String(this.readings[0].parse(text))) this.disputed = text;
  }

  /** While a rival stands, any value may be the one that settles the dispute. */
  private get usableKernel(): Kernel | undefined {
    return this.values < CAREFUL_VALUES || this.isText || this.rival ? undefined : this.readings[0].kernel;
  }

  /** Doubles that the kernel takes are not tried with the other decimal mark, so its readings are dropped. */
  private runKernel(kernel: Kernel, grid: Grid, slot: number): Uint8Array {
    const [{ type, spelling }] = this.readings;
    if (kernel(grid, slot) & (1 << VALID) && type.kind === "double") {
      this.readings = this.readings.filter((other) => (other.spelling === "comma") === (spelling === "comma"));
    }
    return grid.statuses();
  }
}

function rivalOf(readings: readonly Reading[]): Reading | undefined {
  return readings.find(({ spelling }) => spelling === RIVALS[readings[0].spelling]);
}
