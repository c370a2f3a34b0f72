import { Stacks, type Store, type Thread, threadKey } from "./stacks.js";

/** The callers of a rule at the place in hand. More may join until the place is done. */
export class Call extends Stacks {
  readonly rule: number;
  /** The rule has matched nothing, so later callers go on at once. */
  hasEnded = false;

  constructor(rule: number) {
    super([]);
    this.rule = rule;
  }
}

/** The calls below some threads, callers after the rules that they call. */
function callsBelow(threads: readonly Thread[]): Call[] {
  const calls = new Set<Call>();
  const note = ({ below }: Thread): void => {
    if (below instanceof Call) calls.add(below);
  };
  threads.forEach(note);
  for (const call of calls) call.threads.forEach(note);
  return [...calls];
}

/** The threads with each `Call` replaced by the store's own set for it, so that equal ones merge. */
export function settleCalls(threads: readonly Thread[], store: Store): Thread[] {
  const settled = new Map<Stacks, Stacks>();
  const isSettled = ({ below }: Thread): boolean => !(below instanceof Call) || settled.has(below);
  const settle = (thread: Thread): Thread => {
    const below = settled.get(thread.below);
    return below ? { rest: thread.rest, below, delay: thread.delay } : thread;
  };

  let waiting = callsBelow(threads).reverse();
  for (let before = Infinity; waiting.length < before; ) {
    before = waiting.length;
    waiting = waiting.filter((call) => {
      if (!call.threads.every(isSettled)) return true;
      settled.set(call, store.of(call.threads.map(settle)));
      return false;
    });
  }

  if (waiting.length) {
    // Left-recursive calls are their own callers, so they are known as a group, by their rules.
    waiting.sort((a, b) => a.rule - b.rule);
    const nameOf = (thread: Thread): string =>
      isSettled(thread)
        ? threadKey(settle(thread))
        : `${thread.rest.id} rule ${(thread.below as Call).rule}`;
    const key = waiting.map((call) => `${call.rule}: ${call.threads.map(nameOf).sort()}`).join(";");
    const size = waiting.reduce((sum, call) => sum + call.threads.length, 0);
    const { members } = store.intern(key, size, () => {
      const made = waiting.map(() => new Stacks([]));
      for (const [index, call] of waiting.entries()) settled.set(call, made[index]);
      for (const [index, call] of waiting.entries()) {
        for (const thread of call.threads) made[index].threads.push(settle(thread));
      }
      return { members: made, clear: () => undefined };
    });
    for (const [index, call] of waiting.entries()) settled.set(call, members[index]);
  }
  return threads.map(settle);
}
