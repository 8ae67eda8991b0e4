import { words } from "../lists.js";

export const SPARK_FUNCTIONS = words(`histogram_numeric`);
