/** Disjoint sets of the numbers below `size`, by union-find with path halving. */
export class Partition {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size);
    for (let item = 0; item < size; item++) this.parent[item] = item;
  }

  /** The least member of an item's set. */
  find(item: number): number {
    const parent = this.parent;
    let at = item;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Merges two sets, and tells whether they were distinct. */
  join(a: number, b: number): boolean {
    const first = this.find(a);
    const second = this.find(b);
    this.parent[Math.max(first, second)] = Math.min(first, second);
    return first !== second;
  }

  /** Numbers the sets from 0, in the order of their least members. */
  classes(): { classOf: Int32Array; count: number } {
    const classOf = new Int32Array(this.parent.length);
    let count = 0;
    for (let item = 0; item < classOf.length; item++) {
      const parent = this.parent[item];
      classOf[item] = parent === item ? count++ : classOf[parent];
    }
    return { classOf, count };
  }
}
