import { type Float64Vector, float64Vector } from "../../vector/vector.js";
import type { Kernel } from "../function.js";
import { allValid } from "../kernels.js";

export type DoubleFunction = (x: number, y: number) => number;

/** A function of one or two doubles. Rows outside its domain, where `isOutside` holds, are NULL. */
export function mapDoubles(compute: DoubleFunction, isOutside?: (x: number, y: number) => boolean): Kernel {
  return (args, length) => {
    const x = (args[0] as Float64Vector).values;
    const y = args[1]?.kind === "float64" ? args[1].values : x;
    const values = new Float64Array(length);
    for (let row = 0; row < length; row++) values[row] = compute(x[row], y[row]);
    const validity = allValid(args);
    if (isOutside === undefined) return float64Vector(values, validity);
    const inside = validity === null ? new Uint8Array(length).fill(1) : new Uint8Array(validity);
    for (let row = 0; row < length; row++) if (isOutside(x[row], y[row])) inside[row] = 0;
    return float64Vector(values, inside.includes(0) ? inside : null);
  };
}

/** Halves go to the even neighbour. */
export function rint(x: number): number {
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}
