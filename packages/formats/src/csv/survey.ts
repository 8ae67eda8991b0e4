import { shown } from "../text/batches.js";
import type { ValueRules } from "../text/options.js";
import type { Division } from "../text/pieces.js";
import type { MakeSplitter } from "../text/records.js";
import { ColumnProfile, type Inference, readingsOf } from "./inference.js";
import type { Dialect } from "./sketch.js";
import { csvSplitter } from "./splitter.js";

export interface Survey {
  readonly columns: readonly (Inference & { readonly name: string })[];
  /** Words that the file uses for NULL, and that are no likely strings. `NA` is Namibia, and `None` an answer. */
  readonly nullWords: readonly string[];
  /** Whether rows of nothing but separators were passed over. */
  readonly hasEmptyRows: boolean;
  readonly warnings: readonly string[];
}

const UNLIKELY_STRINGS = ["NULL", "null", "(null)", "\\N", "#N/A", "<NA>"];
/** A string by rule, which needs no warning. */
const CODE = /^0\d+$/;
const TOTAL = /^(grand |sub-?)?totals?:?$/i;

/** Reads a file's sample to learn the type and the spelling of each column. */
export async function survey(
  path: string,
  { sample }: Division,
  names: readonly string[],
  dialect: Dialect,
  rules: ValueRules,
  infers: boolean,
): Promise<Survey> {
  const readings = readingsOf(rules);
  const profiles = names.map(() => new ColumnProfile(readings, rules));
  const warnings: string[] = [];
  let hasEmptyRows = false;
  let lastLabel = "";
  const splitter: MakeSplitter = (grid) => {
    const { split, explain } = csvSplitter(grid, dialect, names.length, [...names.keys()]);
    return {
      explain,
      split(from, to, isLast) {
        split(from, to, isLast);
        hasEmptyRows ||= grid.kernels.csvEmptyRows() > 0;
      },
    };
  };
  for await (const records of sample(splitter)) {
    const { grid } = records;
    const faulty = await records.faultyRows(rules.mode);
    lastLabel = grid.cellText(0, grid.rows - 1).trim();
    for (const [slot, profile] of profiles.entries()) {
      if (rules.mode === "DROPMALFORMED") for (const row of faulty) grid.clearCell(slot, row);
      if (rules.nullValue) grid.nullMatching(slot, rules.nullValue);
      const row = profile.observe(grid, slot);
      if (row === undefined || rules.isDeclared || !infers || CODE.test(grid.cellText(slot, row).trim())) continue;
      const cause = `${shown(grid.cellText(slot, row))} on line ${await records.lineOf(row)}`;
      warnings.push(`In '${path}', the column \`${names[slot]}\` is read as strings because of ${cause}.`);
    }
  }
  if (hasEmptyRows)
    warnings.push(`In '${path}', rows without any value are passed over. The option skipEmptyRows 'false' keeps them.`);
  if (TOTAL.test(lastLabel))
    warnings.push(
      `In '${path}', the row ${shown(lastLabel)} counts as data. If it sums up others, leave it out with WHERE.`,
    );
  const proven = new Set(profiles.map((profile) => profile.provenSpelling));
  const columns = profiles.map((profile, slot) => ({
    name: names[slot],
    ...profile.conclude(proven, dialect.separator),
  }));
  const typed = profiles.filter((_, slot) => !["string", "void"].includes(columns[slot].type.kind));
  const nullWords = UNLIKELY_STRINGS.filter((word) => typed.some((profile) => profile.nullWords.has(word)));
  return { columns, nullWords, hasEmptyRows, warnings };
}
