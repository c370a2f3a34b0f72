import { LAST_CODE_POINT, normalise, type Ranges } from "../grammar/characters.js";
import { append } from "../grammar/graph.js";

/** Divides Unicode into the fewest classes whose members no set of a grammar tells apart. */
export class Alphabet {
  /** The code points of each class. */
  readonly classes: Ranges[];
  readonly #classesOf = new Map<string, number[]>();

  constructor(sets: Iterable<Ranges>) {
    const distinct = new Map([...sets].map((set) => [`${set}`, set]));
    const edges = [...distinct.values()].flat().flatMap(([first, last]) => [first, last + 1]);
    const bounds = [...new Set([0, LAST_CODE_POINT + 1, ...edges])].sort((a, b) => a - b);
    const places = new Map(bounds.map((bound, index) => [bound, index]));
    // A run lies between two neighbouring bounds. Runs that the same sets hold make one class.
    const holders = bounds.slice(1).map((): number[] => []);
    [...distinct.values()].forEach((set, number) => {
      for (const [first, last] of set) {
        for (let run = places.get(first) as number; bounds[run] <= last; run++) {
          holders[run].push(number);
        }
      }
    });
    const keys = [...distinct.keys()];
    for (const key of keys) this.#classesOf.set(key, []);
    const runsOf = new Map<string, [number, number][]>();
    holders.forEach((numbers, run) => {
      const signature = numbers.join();
      if (!runsOf.has(signature)) {
        const newClass = runsOf.size;
        for (const number of numbers) this.#classesOf.get(keys[number])?.push(newClass);
      }
      append(runsOf, signature, [bounds[run], bounds[run + 1] - 1]);
    });
    this.classes = [...runsOf.values()].map(normalise);
  }

  /** The classes of a set that the constructor was given. */
  classesOf(set: Ranges): number[] {
    return this.#classesOf.get(`${set}`) as number[];
  }
}
