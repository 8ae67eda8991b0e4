import { type StructVector, structVector, type Vector } from "../../vector/vector.js";
import type { Accumulator, Groups } from "../contract.js";

/** A state that is one value, NULL until the first input. A merge is then an update with that value. */
export abstract class ValueAccumulator implements Accumulator {
  abstract get bytes(): number;
  abstract update(groups: Groups, args: readonly Vector[]): void;
  protected abstract values(count: number): Vector;

  merge(groups: Groups, states: StructVector): void {
    this.update(groups, states.fields);
  }

  states(count: number): StructVector {
    return structVector(count, [this.values(count)]);
  }
}
