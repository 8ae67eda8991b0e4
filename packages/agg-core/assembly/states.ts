// The loops of the commonest aggregates. See src/aggregate/accumulators/memory.ts for how they are called.

export { addPairs, mergeComoments, settleComoments } from "./states/comoments";
export { enter, keepBestLongs } from "./states/contest";
export { addExactLongs, addExactWide, addSmall, mergeExact } from "./states/exact";
export { addValues, mergeMoments, settleMoments } from "./states/moments";
export { areSame, compact, divertNulls, readCells, readFlags } from "./states/staging";
export { addCounts, addDoubles, addLongs, mergeAverages } from "./states/sums";
export { doublesToLongs, intsToDoubles, intsToLongs, longsToDoubles } from "./vectors/convert";
