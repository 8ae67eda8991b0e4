// Loops over fixed-width columns. See src/scalar/words.ts for how they are called.

export { compare } from "./numeric/compare";
export { doublesToIntegers, microsToDays, toDoubles } from "./numeric/convert";
export { decimals } from "./numeric/decimals";
export { doubles } from "./numeric/doubles";
export { bitwise, integers } from "./numeric/integers";
export { bindLeft, bindOutput, bindRight, countDeferred } from "./numeric/rows";
