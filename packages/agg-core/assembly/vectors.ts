// Loops that rearrange columns. See src/vector/loops.ts for how they are called.

export { doublesToLongs, intsToDoubles, longsToDoubles } from "./vectors/convert";
export { countFlags, flaggedRows, packBits, trueRows, unpackBits } from "./vectors/flags";
export { countItems, itemIds, itemRows, placeItems, runningSums } from "./vectors/lists";
export { countUp, gather, largestRow, partition } from "./vectors/rows";
export { startSelection, valueAt } from "./vectors/select";
