// Read by both AssemblyScript and TypeScript.

export enum Operation {
  Copy,
  Negate,
  Abs,
  Floor,
  Ceiling,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  PositiveRemainder,
  And,
  Or,
  Xor,
  ShiftLeft,
  ShiftRight,
  ShiftRightUnsigned,
}

/** A comparison is the set of orders for which it holds. */
export enum Order {
  Below = 1,
  Equal = 2,
  Above = 4,
}
