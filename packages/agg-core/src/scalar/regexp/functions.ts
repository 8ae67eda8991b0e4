import { QueryError, unsupported } from "../../errors.js";
import { call, literal } from "../../plan/expr.js";
import { arrayType, BOOLEAN, INT, STRING } from "../../types.js";
import { callText, declared, expectConstant, expectTypes, simpleFunction } from "../arguments.js";
import { cached } from "../cached.js";
import type { ScalarFunction } from "../function.js";
import { type BytesWriter, perValue } from "../kernels.js";
import { invalidParameter, typeMismatch } from "../mismatch.js";
import { type Text, toInt, toStrings, toText } from "../text/text.js";
import { type JavaRegex, translateRegex } from "./translate.js";

const regexOf = cached(translateRegex);

function firstMatch({ regex }: JavaRegex, text: string): RegExpExecArray | null {
  regex.lastIndex = 0;
  return regex.exec(text);
}

function allMatches(java: JavaRegex, text: string): RegExpExecArray[] {
  const { regex } = java;
  const matches: RegExpExecArray[] = [];
  for (let match = firstMatch(java, text); match !== null; match = regex.exec(text)) {
    matches.push(match);
    if (match[0] === "") regex.lastIndex += (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
  }
  return matches;
}

/** Where a match holds one of the pattern's groups, if it has that group. */
function placeOf({ groups, forgetful }: JavaRegex, group: number): number | undefined {
  if (forgetful.has(group)) throw unsupported("reading a group that is optional inside a repeated group");
  return groups[group];
}

function groupText(name: string, java: JavaRegex, match: RegExpExecArray, group: number): string {
  const place = placeOf(java, group);
  if (place !== undefined) return match[place] ?? "";
  throw invalidParameter(name, `the group must be from 0 to ${java.groups.length - 1}, but is ${group}`);
}

/** A replacement as literal texts and numbers of groups, for each pattern. */
const templateOf = cached((pattern) =>
  cached((replacement): (string | number)[] => {
    const java = regexOf(pattern);
    const { groups, names } = java;
    const tokens = replacement.matchAll(/\\(.)|\$(\d+)|\$\{(\w+)\}|([^\\$]+)|./gs);
    return [...tokens].flatMap(([token, escaped, digits = "", name, plain]) => {
      if ((escaped ?? plain) !== undefined) return [escaped ?? plain];
      // A reference takes as many digits as still name a group.
      let used = 1;
      while (used < digits.length && Number(digits.slice(0, used + 1)) < groups.length) used++;
      const group = placeOf(java, digits === "" ? (names.get(name) ?? -1) : Number(digits.slice(0, used)));
      if (group !== undefined) return [group, digits.slice(used)];
      throw new QueryError(
        "INVALID_REGEXP_REPLACE",
        `In the replacement '${replacement}', ${token} names no group of '${pattern}'. Put a backslash before a plain $ or backslash.`,
      );
    });
  }),
);

function replaceAll(out: BytesWriter, text: Text, pattern: Text, replacement: Text, position: number): void {
  const java = regexOf(pattern.toString());
  const skipped = position === 1 ? "" : [...text.toString()].slice(0, position - 1).join("");
  const rest = text.toString().slice(skipped.length);
  let done = 0;
  out.text(skipped);
  for (const match of position > 1 && rest === "" ? [] : allMatches(java, rest)) {
    out.text(rest.slice(done, match.index));
    for (const part of templateOf(pattern.toString())(replacement.toString())) {
      out.text(typeof part === "string" ? part : (match[part] ?? ""));
    }
    done = match.index + match[0].length;
  }
  out.text(rest.slice(done));
}

export function split(text: string, pattern: string, limit: number): string[] {
  const parts: string[] = [];
  let done = 0;
  for (const { index, 0: matched } of allMatches(regexOf(pattern), text)) {
    if (parts.length + 1 === limit) break;
    if (matched === "" && (index === 0 || (pattern === "" && index === text.length))) continue;
    parts.push(text.slice(done, index));
    done = index + matched.length;
  }
  parts.push(text.slice(done));
  return parts;
}

const ONE = literal(1, INT);
const RANGES = String.raw`'10-20, 3-4', '(\\d+)-(\\d+)'`;

export const REGEXP_FUNCTIONS: readonly ScalarFunction[] = [
  simpleFunction({
    name: "rlike",
    aliases: ["regexp", "regexp_like"],
    arity: [2, 2],
    doc: {
      signature: "text RLIKE regex",
      summary: "Whether a Java regular expression matches anywhere in the text.",
      example: ["SELECT 'Spark' RLIKE 'a.k$'", "true"],
    },
    parameters: [STRING],
    returns: BOOLEAN,
    kernel: toInt((text: Text, pattern: Text) => {
      const { regex } = regexOf(pattern.toString());
      regex.lastIndex = 0;
      return regex.test(text.toString());
    }),
    display: (name, args) => callText(name.toUpperCase(), args),
  }),
  simpleFunction({
    ...declared(
      "regexp_extract(text, regex[, group])",
      "A group, by default 1, of the first match; 0 is the whole match. Empty without a match.",
      `${RANGES}, 2`,
      '"20"',
    ),
    parameters: [STRING, STRING, INT],
    defaults: [ONE],
    returns: STRING,
    kernel: toText((out, text: Text, pattern: Text, group: number) => {
      const java = regexOf(pattern.toString());
      const match = firstMatch(java, text.toString());
      if (match !== null) out.text(groupText("regexp_extract", java, match, group));
    }),
  }),
  simpleFunction({
    ...declared(
      "regexp_extract_all(text, regex[, group])",
      "A group, by default 1, of each match.",
      RANGES,
      '["10","3"]',
    ),
    parameters: [STRING, STRING, INT],
    defaults: [ONE],
    returns: arrayType(STRING),
    kernel: toStrings((text: Text, pattern: Text, group: number) => {
      const java = regexOf(pattern.toString());
      return allMatches(java, text.toString()).map((match) => groupText("regexp_extract_all", java, match, group));
    }),
  }),
  simpleFunction({
    ...declared("regexp_count(text, regex)", "The number of matches.", RANGES, "2"),
    parameters: [STRING],
    returns: INT,
    kernel: toInt((text: Text, pattern: Text) => allMatches(regexOf(pattern.toString()), text.toString()).length),
  }),
  simpleFunction({
    ...declared(
      "regexp_substr(text, regex)",
      "The first match; NULL if there is none or it is empty.",
      RANGES,
      '"10-20"',
    ),
    parameters: [STRING],
    returns: STRING,
    kernel: (resolved) =>
      perValue(resolved, (text: string, pattern: string) => firstMatch(regexOf(pattern), text)?.[0] || null),
  }),
  simpleFunction({
    ...declared(
      "regexp_instr(text, regex[, unused])",
      "Where the first match starts, counted from 1, or 0.",
      "'ab1', '[0-9]'",
      "3",
    ),
    parameters: [STRING, STRING, INT],
    defaults: [literal(0, INT)],
    returns: INT,
    kernel: toInt((text: Text, pattern: Text) => {
      const match = firstMatch(regexOf(pattern.toString()), text.toString());
      return match === null ? 0 : [...match.input.slice(0, match.index)].length + 1;
    }),
  }),
  {
    ...declared(
      "regexp_replace(text, regex, replacement[, start])",
      "Replaces every match from `start` on. In the replacement, `$1` is the first group.",
      `${RANGES}, '$2'`,
      '"20, 4"',
    ),
    resolve([text, pattern, replacement, start = ONE], context) {
      const name = "regexp_replace";
      const args = expectTypes(name, [text, pattern, replacement, start], [STRING, STRING, STRING, INT], context);
      if (Number(expectConstant(name, args[3], "start") ?? 1) < 1) throw typeMismatch(name, "the start counts from 1");
      return call(name, args, STRING);
    },
    kernel: toText(replaceAll),
    display: (name, args) => callText(name, [...args, "1"].slice(0, 4)),
  },
  simpleFunction({
    ...declared(
      "split(text, regex[, limit])",
      "The parts between the matches. With a positive limit, the last of so many parts has all the rest.",
      "'a,b;c', '[,;]'",
      '["a","b","c"]',
    ),
    parameters: [STRING, STRING, INT],
    defaults: [literal(-1, INT)],
    returns: arrayType(STRING),
    kernel: toStrings((text: Text, pattern: Text, limit: number) => split(text.toString(), pattern.toString(), limit)),
  }),
];
