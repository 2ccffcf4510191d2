/** Tells which sets of corners are the same. Open addressing: a Map is too slow for millions. */
export class CornerSets {
  private readonly keys: Int32Array;
  private readonly slots: Int32Array;
  private size = 0;

  constructor(
    capacity: number,
    private readonly width: number,
  ) {
    this.keys = new Int32Array((capacity + 1) * width);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * capacity + 2))).fill(-1);
  }

  /** Sets are numbered from 0 as they are first seen. */
  numberOf(nodes: number[], start: number, places: number[]): number {
    const { keys, slots, width } = this;
    const at = this.size * width;
    for (let i = 0; i < width; i++) {
      const vertex = i < places.length ? nodes[start + places[i]] : -1;
      let to = at + i;
      for (; to > at && keys[to - 1] > vertex; to--) keys[to] = keys[to - 1];
      keys[to] = vertex;
    }
    let hash = 0;
    for (let i = 0; i < width; i++) hash = Math.imul((hash ^ (hash >>> 15)) + keys[at + i], 0x9e3779b1);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      slot &= slots.length - 1;
      if (slots[slot] < 0) return (slots[slot] = this.size++);
      let same = 0;
      while (same < width && keys[slots[slot] * width + same] === keys[at + same]) same++;
      if (same === width) return slots[slot];
    }
  }
}
