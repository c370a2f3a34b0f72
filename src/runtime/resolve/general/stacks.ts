import { MOST_THREADS } from "../thresholds.js";
import { END, type Rest } from "./rules.js";

/** Some stacks: a list of symbols on top of each stack of `below`. */
export interface Thread {
  readonly rest: Rest;
  readonly below: Stacks;
  /** How many more places the terminal that it has matched covers. */
  readonly delay: number;
}

/** What can be dropped and worked out again. */
interface Cached {
  clear(): void;
}

let nextId = 0;

/**
 * A set of parser stacks, which share their lower parts. It says nothing of places in the input,
 * so equal sets are mostly the same object, and serve as the states of an automaton.
 */
export class Stacks implements Cached {
  readonly id = nextId++;
  readonly threads: Thread[];
  /** Whether some parse needs a terminal here. */
  readonly isAwake: boolean;
  /** By kind, the set after one place. */
  next: Stacks[] = [];
  /** The same, as far as a skim has gone that way. */
  links: Stacks[] = [];
  stays: Int8Array | undefined = undefined;
  /** By the list on top, the set with one more. */
  pushed: Map<Rest, Stacks> | undefined = undefined;
  /** By decision, where its race begins on top of this set. */
  races: Map<object, unknown> | undefined = undefined;
  expected: Set<number> | undefined = undefined;

  constructor(threads: Thread[]) {
    this.threads = threads;
    this.isAwake = threads.some(({ delay }) => delay === 0);
  }

  clear(): void {
    this.next = [];
    this.links = [];
    this.pushed = undefined;
    this.races = undefined;
    this.expected = undefined;
  }
}

export function threadKey({ rest, below, delay }: Thread): string {
  return `${rest.id} ${below.id} ${delay}`;
}

/** Makes sets of stacks, and bounds what is cached about them. */
export class Store {
  /** No stack at all, and what lies below the end of the input. */
  readonly none = new Stacks([]);
  /** Stands for the part of the real stack that a race was not told. */
  readonly unknown = new Stacks([]);
  readonly #known = new Map<string, Cached>();
  #size = 0;

  /** The one object for a key, which counts as `size` threads. */
  intern<Value extends Cached>(key: string, size: number, make: () => Value): Value {
    let value = this.#known.get(key) as Value | undefined;
    if (!value) {
      this.#size += size + 1;
      if (this.#size > MOST_THREADS) this.#dropAll();
      value = make();
      this.#known.set(key, value);
    }
    return value;
  }

  of(threads: readonly Thread[]): Stacks {
    if (!threads.length) return this.none;
    if (threads.length === 1) {
      return this.intern(threadKey(threads[0]), 1, () => new Stacks([threads[0]]));
    }
    const distinct = new Map<string, Thread>();
    for (const thread of threads) distinct.set(threadKey(thread), thread);
    const key = [...distinct.keys()].sort().join();
    return this.intern(key, distinct.size, () => new Stacks([...distinct.values()]));
  }

  push(rest: Rest, below: Stacks): Stacks {
    if (rest === END && below !== this.unknown) return below;
    let pushed = below.pushed?.get(rest);
    if (!pushed) {
      pushed = this.of([{ rest, below, delay: 0 }]);
      below.pushed ??= new Map();
      below.pushed.set(rest, pushed);
    }
    return pushed;
  }

  union(a: Stacks, b: Stacks): Stacks {
    return this.of([...a.threads, ...b.threads]);
  }

  /** Sets that a parse holds stay right. They only lose their links, so that the rest is garbage. */
  #dropAll(): void {
    for (const value of [this.none, this.unknown, ...this.#known.values()]) value.clear();
    this.#known.clear();
    this.#size = 0;
  }
}
