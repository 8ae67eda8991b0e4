import { grown } from "../../vector/grow.js";
import { expectKind, int32Vector, isValid, type Vector } from "../../vector/vector.js";
import type { Groups } from "../contract.js";
import { invalidState } from "../stored.js";

/** A parameter that bounds a state, such as k. It comes from the call, or else each group's states must agree on it. */
export class GroupSizes {
  private sizes = new Int32Array(0);

  constructor(
    private readonly name: string,
    private readonly given: number | undefined,
  ) {}

  get bytes(): number {
    return this.sizes.byteLength;
  }

  /** 0 while it is not known. */
  of(group: number): number {
    return this.given ?? this.sizes[group] ?? 0;
  }

  merge({ ids, count }: Groups, vector: Vector): void {
    if (this.given !== undefined) return;
    this.sizes = grown(this.sizes, count);
    const { values } = expectKind(vector, "int32");
    for (let row = 0; row < ids.length; row++) {
      if (!isValid(vector, row)) continue;
      const known = this.sizes[ids[row]];
      if (known !== 0 && known !== values[row]) {
        throw invalidState(`states whose \`${this.name}\` is ${known} and ${values[row]} do not merge`);
      }
      this.sizes[ids[row]] = values[row];
    }
  }

  /** NULL where it is not known. */
  vector(count: number): Vector {
    const sizes = Int32Array.from({ length: count }, (_, group) => this.of(group));
    return int32Vector(sizes, sizes.includes(0) ? Uint8Array.from(sizes, Math.sign) : null);
  }
}
