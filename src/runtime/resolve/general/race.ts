import { type Kind, UNCACHED } from "./kinds.js";
import type { Meter } from "./meter.js";
import type { Recogniser } from "./recogniser.js";
import { type Stacks, type Store, threadKey } from "./stacks.js";

export interface Contender {
  /** What the decision is if this one wins. */
  readonly answer: number;
  readonly stacks: Stacks;
}

/** The ways to decide that are still alive, the preferred one first, run side by side. */
export class Race {
  readonly contenders: readonly Contender[];
  /** One is left, or none; or the race needs more of the real stack. */
  readonly isOver: boolean;
  readonly isBlind: boolean;
  readonly isAwake: boolean;
  /** The answer of the first that is alive. */
  readonly winner: number | undefined;
  /** By kind, the race after one place. */
  next: Race[] = [];
  /** The same, where that race is awake and not over. */
  links: Race[] = [];
  stays: Int8Array | undefined = undefined;

  constructor(contenders: readonly Contender[], isBlind = false) {
    this.contenders = contenders;
    this.isOver = contenders.length < 2;
    this.isBlind = isBlind;
    this.winner = contenders[0]?.answer;
    this.isAwake = contenders.some(({ stacks }) => stacks.isAwake);
  }

  clear(): void {
    this.next = [];
    this.links = [];
  }
}

const BLIND = /* @__PURE__ */ new Race([], true);

export function raceOf(contenders: readonly Contender[], store: Store): Race {
  const key = `race ${contenders.map(({ answer, stacks }) => `${answer} ${stacks.id}`)}`;
  return store.intern(key, contenders.length, () => new Race(contenders));
}

/** The stacks of `later` that are not among `taken`, to which they are added. */
export function without(later: Stacks, taken: Set<string>, store: Store): Stacks {
  const own = later.threads.filter((thread) => !taken.has(threadKey(thread)));
  for (const thread of own) taken.add(threadKey(thread));
  return own.length === later.threads.length ? later : store.of(own);
}

/** A stack that two contenders share has the same future in both, so only the earlier keeps it. */
export function advanceRace(race: Race, kind: Kind, recogniser: Recogniser, meter: Meter): Race {
  const { store } = recogniser;
  const taken = new Set<string>();
  const alive: Contender[] = [];
  let isBlind = false;
  for (const { answer, stacks } of race.contenders) {
    const moved = recogniser.step(stacks, kind, meter);
    isBlind ||= moved === store.unknown;
    const own = without(moved, taken, store);
    if (own.threads.length) alive.push({ answer, stacks: own });
  }
  meter.spend(taken.size);
  const next = isBlind ? BLIND : raceOf(alive, store);
  if (kind.id !== UNCACHED) {
    race.next[kind.id] = next;
    if (!next.isOver && next.isAwake) race.links[kind.id] = next;
  }
  return next;
}
