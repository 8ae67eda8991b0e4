// docs/functions.md, from the declarations of the functions.
import { AGGREGATE_FUNCTIONS, type Declaration, SCALAR_TOPICS } from "@tributary/agg-core";

type Documented = Declaration & Required<Pick<Declaration, "doc">>;

export const TOPICS = Object.entries({ Aggregates: AGGREGATE_FUNCTIONS, ...SCALAR_TOPICS }).map(
  ([title, functions]: [string, readonly Declaration[]]) => ({
    title,
    functions: functions.filter((fn): fn is Documented => fn.doc !== undefined),
  }),
);

const INTRODUCTION = `<!-- Made from the functions' declarations by \`npm run docs:functions\`. Do not edit. -->

# Functions

Functions have Spark's names, types, implicit casts and error classes. [SQL](sql.md) lists the known differences.

- Unless its entry says otherwise, an aggregate skips NULLs, and a scalar function gives NULL for a NULL argument.
- Each aggregate also has forms that give, merge and finish its state: see [States](states.md).
- Times are read and written in the session's time zone.
- Brackets mark optional arguments. Results are shown in the JSON encoding of the [HTTP interface](http.md), where a
  DECIMAL is a string, a BINARY is Base64 and a map is a list of pairs.`;

const code = (text: string): string => `\`${text}\``;
const row = (cells: readonly string[]): string => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;

function entry({ aliases = [], doc: { signature, summary, example } }: Documented): string {
  const others = aliases.length > 0 ? ` Also named ${aliases.map(code).join(", ")}.` : "";
  return row([code(signature), summary + others, code(example[0]), code(example[1])]);
}

export function functionReference(): string {
  const links = TOPICS.map(
    ({ title }) => `[${title}](#${title.toLowerCase().replaceAll(",", "").replaceAll(" ", "-")})`,
  );
  const sections = TOPICS.map(({ title, functions }) =>
    [
      `## ${title}\n`,
      row(["Function", "Gives", "Example", "Result"]),
      row(["---", "---", "---", "---"]),
      ...functions.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(entry),
    ].join("\n"),
  );
  return `${[INTRODUCTION, links.join(" · "), ...sections].join("\n\n")}\n`;
}
