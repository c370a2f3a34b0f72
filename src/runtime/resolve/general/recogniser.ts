import { Call, settleCalls } from "./calls.js";
import { listsAtGap } from "./gaps.js";
import { type Kind, lengthOf, UNCACHED } from "./kinds.js";
import type { Meter } from "./meter.js";
import { END, type Rest, type Rules } from "./rules.js";
import { type Stacks, Store, type Thread } from "./stacks.js";

/** A list on top of some stacks that has been met, and has yet to be followed. */
class Agenda {
  readonly #seen = new Map<Stacks, Set<Rest>>();
  readonly #pending: Thread[] = [];
  steps = 0;

  add(rest: Rest, below: Stacks): void {
    this.steps++;
    let lists = this.#seen.get(below);
    if (!lists) {
      lists = new Set();
      this.#seen.set(below, lists);
    }
    if (lists.has(rest)) return;
    lists.add(rest);
    this.#pending.push({ rest, below, delay: 0 });
  }

  take(): Thread | undefined {
    return this.#pending.pop();
  }
}

/**
 * Moves a set of stacks over one place, for any grammar. Callers of one rule share its stacks, so
 * the work is polynomial; and each move is cached, so most cost one lookup.
 */
export class Recogniser {
  readonly rules: Rules;
  readonly store = new Store();

  constructor(rules: Rules) {
    this.rules = rules;
  }

  /** The answer is `store.unknown` if it depends on the part of the stack that is not known. */
  step(stacks: Stacks, kind: Kind, meter: Meter): Stacks {
    let next = stacks.next[kind.id];
    if (next === undefined) {
      next = this.#step(stacks, kind, meter);
      if (kind.id !== UNCACHED) stacks.next[kind.id] = next;
    }
    return next;
  }

  #step({ threads }: Stacks, kind: Kind, meter: Meter): Stacks {
    const { store } = this;
    const agenda = new Agenda();
    const moved: Thread[] = [];
    for (const thread of threads) {
      if (thread.delay) moved.push({ ...thread, delay: thread.delay - 1 });
      else if (kind.skips) moved.push({ ...thread, delay: kind.skips - 1 });
      else if (!kind.unspaced) agenda.add(thread.rest, thread.below);
    }
    if (kind.unspaced && !this.#crossGap(threads, kind.unspaced, agenda)) return store.unknown;
    const isKnown =
      kind === this.rules.kinds.givingUp
        ? this.#giveUp(agenda, moved)
        : this.#match(agenda, kind, moved);
    meter.spend(agenda.steps + moved.length);
    return isKnown ? store.of(settleCalls(this.#returned(moved), store)) : store.unknown;
  }

  /** Behind skipped text, only loose symbols may consume. Returns false if it needs the unknown stack. */
  #crossGap(threads: readonly Thread[], kind: Kind, agenda: Agenda): boolean {
    const { rules } = this;
    const awake = threads.filter(({ delay }) => delay === 0);
    for (const { rest, below } of listsAtGap(awake, kind, rules)) {
      agenda.steps++;
      if (rest === END && below === this.store.unknown) return false;
      if (rest === END || rest.isTight) continue;
      agenda.add(rules.list(rest.symbol, rest.owner, rest.next, true), below);
    }
    return true;
  }

  /** Adds to `moved` each thread that has matched. Returns false if it needs the unknown stack. */
  #match(agenda: Agenda, kind: Kind, moved: Thread[]): boolean {
    const { rules } = this;
    const calls = new Map<number, Call>();
    const expand = (rule: number, below: Stacks): void => {
      for (const index of rules.choice(rule, kind).alternatives) {
        agenda.add(rules.body(rule, index), below);
      }
    };
    /** Callers that a rule must not return to before it has consumed something. */
    const insistent = new Set<Thread>();
    for (let thread = agenda.take(); thread; thread = agenda.take()) {
      const { rest, below } = thread;
      const { symbol, next } = rest;
      if (rest === END) {
        if (below === this.store.unknown) return false;
        if (below instanceof Call) below.hasEnded = true;
        for (const caller of below.threads) {
          if (!insistent.has(caller)) agenda.add(caller.rest, caller.below);
        }
      } else if (rules.isTerminal(symbol)) {
        const length = lengthOf(kind, symbol);
        if (length) moved.push({ rest: next, below, delay: length - 1 });
        else if (rules.mayBeEmpty(symbol)) agenda.add(next, below);
      } else if (next === END && !rest.mustConsume) {
        // A tail call needs nothing to return to, so loops and right recursion keep their depth.
        expand(symbol, below);
      } else if (rules.choice(symbol, kind).alternatives.length) {
        let call = calls.get(symbol);
        if (!call) {
          call = new Call(symbol);
          calls.set(symbol, call);
          expand(symbol, call);
        }
        const caller = { rest: next, below, delay: 0 };
        call.threads.push(caller);
        if (rest.mustConsume) insistent.add(caller);
        else if (call.hasEnded) agenda.add(next, below);
      }
    }
    return true;
  }

  /** Adds to `moved` all that is left of each thread when any number of its symbols are dropped. */
  #giveUp(agenda: Agenda, moved: Thread[]): boolean {
    for (let thread = agenda.take(); thread; thread = agenda.take()) {
      const { rest, below } = thread;
      if (rest !== END) {
        moved.push(thread);
        if (!this.rules.endsInput(rest)) agenda.add(rest.next, below);
      } else if (below === this.store.unknown) {
        return false;
      } else {
        for (const caller of below.threads) agenda.add(caller.rest, caller.below);
      }
    }
    return true;
  }

  /** The threads, with each that has ended replaced by its callers, so that more are equal. */
  #returned(threads: Thread[]): Thread[] {
    const open: Thread[] = [];
    const ended = new Set<string>();
    for (let thread = threads.pop(); thread; thread = threads.pop()) {
      const { rest, below, delay } = thread;
      if (rest !== END || below === this.store.unknown) {
        open.push(thread);
      } else if (!ended.has(`${below.id} ${delay}`)) {
        ended.add(`${below.id} ${delay}`);
        for (const caller of below.threads) threads.push({ ...caller, delay });
      }
    }
    return open;
  }
}
