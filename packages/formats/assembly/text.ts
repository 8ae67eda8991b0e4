// Kernels for CSV and JSON. A splitter turns records into columns of spans, and a parser turns spans into values.
export { csvEmptyRows, setCsvDialect, splitCsv } from "./text/csv";
export { parseDates, parseTimestamps } from "./text/dates";
export { jsonPlace, jsonUnknownEnd, setJsonKeys, setJsonPlace, splitJson } from "./text/json";
export { parseDoubles, parseIntegers } from "./text/numbers";
export { gatherText, nullMatching, parseBooleans, trimSpans } from "./text/words";
