import {
  bitSetHas,
  readNumbers,
  SET_DIGIT_BITS,
  SET_RUNS,
  SET_SAME,
  type Tables,
} from "../format.js";

/** Reads the rows of FIRST and FOLLOW, in whichever form they are written. */
export class SetReader {
  readonly #tables: Tables;
  /** Of each set that is written as runs, the terminals at which membership changes. */
  readonly #edges = new Map<string, number[]>();

  constructor(tables: Tables) {
    this.#tables = tables;
  }

  has(row: string, terminal: number): boolean {
    const set = this.#spelt(row);
    if (set[0] !== SET_RUNS) return bitSetHas(set, terminal);
    const edges = this.#edgesOf(set);
    let low = 0;
    let high = edges.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (edges[middle] <= terminal) low = middle + 1;
      else high = middle;
    }
    return low % 2 === 1;
  }

  members(row: string): number[] {
    const set = this.#spelt(row);
    const edges = set[0] === SET_RUNS ? this.#edgesOf(set) : [0, set.length * SET_DIGIT_BITS];
    const members: number[] = [];
    for (let index = 0; index < edges.length; index += 2) {
      for (let terminal = edges[index]; terminal < edges[index + 1]; terminal++) {
        if (this.has(set, terminal)) members.push(terminal);
      }
    }
    return members;
  }

  #spelt(row: string): string {
    if (row[0] !== SET_SAME) return row;
    const { FIRST, FOLLOW } = this.#tables;
    const [index] = readNumbers(row.slice(1));
    return FIRST[index] ?? FOLLOW[index - FIRST.length];
  }

  #edgesOf(set: string): number[] {
    let edges = this.#edges.get(set);
    if (!edges) {
      edges = readNumbers(set.slice(1));
      for (let index = 1; index < edges.length; index++) edges[index] += edges[index - 1];
      this.#edges.set(set, edges);
    }
    return edges;
  }
}
