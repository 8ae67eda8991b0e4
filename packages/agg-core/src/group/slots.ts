import { Region } from "../heap.js";
import type { KeyHeap } from "./kernels.js";

/** The slots of a hash table with open addressing. At least half of them are free. */
export class Slots {
  private readonly region: Region;
  private size = 0;

  /** `onEmptied` is told of new slots, which are empty. */
  constructor(
    heap: KeyHeap,
    private readonly onEmptied: (address: number, mask: number) => void,
  ) {
    this.region = new Region(heap);
  }

  get bytes(): number {
    return this.size * 4;
  }

  reserve(entries: number): [address: number, mask: number] {
    if (this.size < 2 * entries) {
      this.size = 2 * 2 ** Math.ceil(Math.log2(entries));
      this.onEmptied(this.region.clear(this.bytes), this.size - 1);
    }
    return [this.region.address, this.size - 1];
  }
}
