export interface Costed<Value> {
  readonly cost: number;
  readonly value: Value;
}

/** A binary heap of values by cost. */
export class Heap<Value> {
  readonly #entries: Costed<Value>[] = [];

  add(cost: number, value: Value): void {
    const entries = this.#entries;
    let index = entries.length;
    while (index > 0) {
      const parent = Math.floor((index - 1) / 2);
      if (entries[parent].cost <= cost) break;
      entries[index] = entries[parent];
      index = parent;
    }
    entries[index] = { cost, value };
  }

  /** Takes the values out, cheapest first, and with them those that are added meanwhile. */
  *drain(): Generator<Costed<Value>> {
    while (this.#entries.length) yield this.#takeCheapest();
  }

  #takeCheapest(): Costed<Value> {
    const entries = this.#entries;
    const cheapest = entries[0];
    const last = entries.pop() as Costed<Value>;
    if (!entries.length) return cheapest;
    let index = 0;
    for (let child = 1; child < entries.length; child = 2 * index + 1) {
      const sibling = child + 1;
      if (sibling < entries.length && entries[sibling].cost < entries[child].cost) child = sibling;
      if (entries[child].cost >= last.cost) break;
      entries[index] = entries[child];
      index = child;
    }
    entries[index] = last;
    return cheapest;
  }
}
