import type { Point } from "../parse/steps.js";
import { END } from "./general/rules.js";
import type { Stacks, Store } from "./general/stacks.js";
import type { Moves, Station } from "./moves.js";

/** The cursor's stack as a set of one stack, which is kept up only when a decision asks for it. */
export class RealStack {
  readonly #points: Point[];
  readonly #moves: Moves;
  readonly #store: Store;
  /** At each depth, the points below it. Those up to `#knownDepth` are up to date. */
  readonly #lowest: Stacks[];
  #knownDepth = 0;

  constructor(points: Point[], moves: Moves, store: Store) {
    this.#points = points;
    this.#moves = moves;
    this.#store = store;
    this.#lowest = [store.none];
  }

  pop(): Point {
    const point = this.#points.pop() as Point;
    this.notePopped();
    return point;
  }

  /** Sets the point at a depth, which is at most the stack's own. */
  put(depth: number, point: Point): void {
    if (this.#points[depth] === point) return;
    this.#points[depth] = point;
    if (this.#knownDepth > depth) this.#knownDepth = depth;
  }

  cut(depth: number): void {
    while (this.#points.length > depth) this.pop();
  }

  notePopped(): void {
    if (this.#knownDepth > this.#points.length) this.#knownDepth = this.#points.length;
  }

  lowest(depth: number): Stacks {
    const lowest = this.#lowest;
    for (; this.#knownDepth < depth; this.#knownDepth++) {
      const { rest } = this.#moves.station(this.#points[this.#knownDepth]);
      lowest[this.#knownDepth + 1] = this.#store.push(rest, lowest[this.#knownDepth]);
    }
    return lowest[depth];
  }

  whole(): Stacks {
    return this.lowest(this.#points.length);
  }

  /** Only the top `depth` lists. Many stacks share them, and so share their races. */
  top(depth: number): Stacks {
    const points = this.#points;
    let from = points.length;
    for (let count = 0; count < depth && from > 0; ) {
      from--;
      if (this.#moves.station(points[from]).rest !== END) count++;
    }
    let top = from === 0 && depth > 0 ? this.#store.none : this.#store.unknown;
    for (let index = from; index < points.length; index++) {
      top = this.#store.push(this.#moves.station(points[index]).rest, top);
    }
    return top;
  }

  under({ rest }: Station): Stacks {
    return this.#store.push(rest, this.whole());
  }
}
