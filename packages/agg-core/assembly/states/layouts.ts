// The places of a group's cells, in bytes. Read by both AssemblyScript and TypeScript.

/** A count, a total of 192 bits, and a cell that is not zero once a stored overflow has been merged in. */
export enum Exact {
  Count = 0,
  Low = 8,
  High = 16,
  Top = 24,
  Overflow = 32,
  Stride = 40,
}

/** A count, a centre, and the sums of the powers of the values' distances from that centre. */
export enum Moment {
  N = 0,
  Centre = 8,
  S1 = 16,
  S2 = 24,
  S3 = 32,
  S4 = 40,
}

/** Without and with the third and fourth powers. */
export enum MomentStride {
  Low = 32,
  High = 48,
}

/** A count, two centres, and the sums of the distances from them and of their products. */
export enum Comoment {
  N = 0,
  XCentre = 8,
  YCentre = 16,
  X = 24,
  Y = 32,
  XY = 40,
  XX = 48,
  YY = 56,
  Stride = 64,
}

/** What a contest compares. */
export enum Keys {
  Longs,
  Doubles,
  Wide,
}
