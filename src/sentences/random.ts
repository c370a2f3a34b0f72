/** A whole number below `bound`. */
export type Random = (bound: number) => number;

/** A counter through an integer hash: the same numbers on every platform. */
export function seededRandom(seed: number): Random {
  let counter = Math.imul(seed, 0x2c1b3c6d);
  return (bound) => {
    counter = (counter + 0x9e3779b9) | 0;
    let mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    const unsigned = (mixed ^ (mixed >>> 16)) >>> 0;
    return Math.floor((unsigned / 2 ** 32) * bound);
  };
}

export function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[random(items.length)];
}
