import { isDeepStrictEqual } from "node:util";
import { expect } from "vitest";
import type { Answer } from "./cases.js";

const TOLERANCE = { double: 1e-9, float: 1e-6 };

/** Doubles and floats may differ in their last digits. Everything else must be equal. */
export function expectAnswer(actual: Answer, expected: Answer, ordered: boolean): void {
  expect(actual.columns).toEqual(expected.columns);
  const tolerances = expected.columns.map(([, type]) =>
    /\bfloat\b/.test(type) ? TOLERANCE.float : /\bdouble\b/.test(type) ? TOLERANCE.double : 0,
  );
  const unmatched = [...actual.rows];
  const found = expected.rows.flatMap((row) => {
    const candidates = ordered ? unmatched.slice(0, 1) : unmatched;
    const index = candidates.findIndex((other) => row.every((value, at) => isClose(other[at], value, tolerances[at])));
    const taken = unmatched.splice(Math.max(index, 0), index < 0 && !ordered ? 0 : 1);
    return index < 0 ? taken : [row];
  });
  expect([...found, ...unmatched]).toEqual(expected.rows);
}

function isClose(a: unknown, b: unknown, tolerance: number): boolean {
  if (typeof a === "number" && typeof b === "number") {
    return a === b || Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), Math.abs(b));
  }
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  const others = Object.values(b);
  return (
    isDeepStrictEqual(Object.keys(a), Object.keys(b)) &&
    Object.values(a).every((value, at) => isClose(value, others[at], tolerance))
  );
}
