// The loops of the commonest aggregates. See src/aggregate/accumulators/memory.ts for how they are called.

export { addPairs, mergeComoments, settleComoments } from "./states/comoments";
export { enter, keepBestLongs } from "./states/contest";
export { addExactLongs, addExactWide, mergeExact } from "./states/exact";
export { addValues, mergeMoments, settleMoments } from "./states/moments";
export { compact, intsToDoubles, intsToLongs, readCells, readFlags } from "./states/staging";
export { addCounts, addDoubles, addLongs } from "./states/sums";
export { longsToDoubles } from "./vectors/rows";
