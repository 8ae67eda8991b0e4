export { openTables, type Tables } from "./table/tables.js";
