import { shown } from "../text/batches.js";
import type { ValueRules } from "../text/options.js";
import type { Division } from "../text/pieces.js";
import { ColumnProfile, type Inference, readingsOf } from "./inference.js";
import type { Dialect } from "./sketch.js";
import { csvSplitter } from "./splitter.js";

export interface Survey {
  readonly columns: readonly (Inference & { readonly name: string })[];
  /** Words that the file uses for NULL, and that are no likely strings. `NA` is Namibia, and `None` an answer. */
  readonly nullWords: readonly string[];
  readonly warnings: readonly string[];
}

const UNLIKELY_STRINGS = ["NULL", "null", "(null)", "\\N", "#N/A", "<NA>"];

/** Reads a file's sample to learn the type and the spelling of each column. */
export async function survey(
  path: string,
  { sample }: Division,
  names: readonly string[],
  dialect: Dialect,
  rules: ValueRules,
): Promise<Survey> {
  const readings = readingsOf(rules);
  const profiles = names.map(() => new ColumnProfile(readings, rules));
  const warnings: string[] = [];
  let hasEmptyRows = false;
  const splitter: Parameters<typeof sample>[0] = (grid) => ({
    ...csvSplitter(grid, dialect, names.length, [...names.keys()]),
    finish: () => {
      hasEmptyRows ||= grid.kernels.csvEmptyRows() > 0;
      return undefined;
    },
  });
  for await (const records of sample(splitter)) {
    const { grid } = records;
    const faulty = await records.faultyRows(rules.mode);
    for (const [slot, profile] of profiles.entries()) {
      if (rules.mode === "DROPMALFORMED") for (const row of faulty) grid.clearCell(slot, row);
      if (rules.nullValue) grid.nullMatching(slot, rules.nullValue);
      const row = profile.observe(grid, slot);
      if (row === undefined || rules.isDeclared) continue;
      const cause = `${shown(grid.cellText(slot, row))} on line ${await records.lineOf(row)}`;
      warnings.push(`In '${path}', the column \`${names[slot]}\` is read as strings because of ${cause}.`);
    }
  }
  if (hasEmptyRows)
    warnings.push(`In '${path}', rows without any value are passed over. The option skipEmptyRows 'false' keeps them.`);
  const proven = new Set(profiles.map((profile) => profile.provenSpelling));
  const columns = profiles.map((profile, slot) => ({
    name: names[slot],
    ...profile.conclude(proven, dialect.separator),
  }));
  const typed = profiles.filter((_, slot) => !["string", "void"].includes(columns[slot].type.kind));
  const nullWords = UNLIKELY_STRINGS.filter((word) => typed.some((profile) => profile.nullWords.has(word)));
  return { columns, nullWords, warnings };
}
