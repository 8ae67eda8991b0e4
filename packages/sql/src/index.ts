export { backticked } from "./errors.js";
export { type PlannedQuery, type PlanOptions, planScript, planStatements } from "./session/session.js";
export { checkSettings, DEFAULT_SHARD_ROWS } from "./session/settings.js";
export type { Catalog } from "./session/tables.js";
export { SQL_KEYWORDS } from "./syntax/keywords.js";
export { splitStatements } from "./syntax/lexer.js";
export type * as Tree from "./syntax/tree.js";
