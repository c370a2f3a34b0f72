/** Runs the race of a choice over every input at once, shortest inputs first. */
import { EOF, type Tables } from "../../runtime/format.js";
import type { Contender } from "../../runtime/resolve/general/race.js";
import { Recogniser } from "../../runtime/resolve/general/recogniser.js";
import { END } from "../../runtime/resolve/general/rules.js";
import { type Stacks, type Thread, threadKey } from "../../runtime/resolve/general/stacks.js";
import type { Analysis } from "../analyse.js";
import type { Budget } from "../budget.js";
import { CharacterLetters } from "./character-letters.js";
import { DOUBT, type LetterRules } from "./letters.js";
import { Openings } from "./openings.js";
import { TokenLetters } from "./token-letters.js";

const LONGEST_RACE = 50;

/** Two alternatives have come to the same stacks, so whatever ends the one ends the other. */
export interface Meeting {
  readonly alternatives: readonly [number, number];
  readonly thread: Thread;
}

/** The race after some letters. */
export interface Lap {
  readonly contenders: readonly Contender[];
  readonly length: number;
  /** Both are missing at the start. */
  readonly previous?: Lap;
  readonly letter?: number;
  readonly meeting?: Meeting;
  /** Equal for laps that have the same future. */
  readonly key: string;
}

export interface Course {
  readonly budget: Budget;
  /** Whether to go on from a lap that was also reached by fewer letters. */
  readonly revisits: boolean;
  /** Whether these stacks stand for one real context, so that those of two alternatives compare. */
  isComparable?(stacks: Stacks): boolean;
}

export function isOpen({ contenders }: Lap): boolean {
  return contenders.length > 1;
}

export function isInDoubt({ contenders }: Lap): boolean {
  return contenders.some(({ stacks }) => stacks.threads.some(({ rest }) => rest.symbol === DOUBT));
}

/** Whether the race has been here before, so that the letters since can repeat without end. */
export function isRepeat(lap: Lap): boolean {
  let earlier = lap.previous;
  while (earlier && earlier.key !== lap.key) earlier = earlier.previous;
  return earlier !== undefined;
}

export function lettersOf(lap: Lap): number[] {
  const letters: number[] = [];
  for (let at = lap; at.previous; at = at.previous) letters.push(at.letter as number);
  return letters.reverse();
}

function keyOf(contenders: readonly Contender[]): string {
  return contenders.map(({ stacks }) => stacks.id).join();
}

export class Track {
  readonly rules: LetterRules;
  readonly recogniser: Recogniser;
  /** The end of the input stands twice, so that the parses which take it are still there to meet. */
  readonly bottom: Thread;
  readonly #openings: Openings;

  constructor(analysis: Analysis, tables: Tables) {
    const Letters = analysis.numbered.grammar.characters ? CharacterLetters : TokenLetters;
    this.rules = new Letters(analysis, tables);
    this.#openings = new Openings(analysis, this.rules);
    this.recogniser = new Recogniser(this.rules);
    const rest = this.rules.list(EOF, EOF, this.rules.list(EOF, EOF, END));
    this.bottom = { rest, below: this.recogniser.store.none, delay: 0 };
  }

  /** Yields each lap but the start. Returns whether every race came to its end. */
  *laps(rule: number, context: Stacks, course: Course): Generator<Lap, boolean> {
    const { rules, recogniser } = this;
    const contenders = [...rules.symbols.alternatives(rule).keys()].map((answer) => ({
      answer,
      stacks: recogniser.store.push(rules.body(rule, answer), context),
    }));
    const seen = new Set<string>();
    let level: Lap[] = [{ contenders, length: 0, key: "start" }];
    for (let length = 0; level.length; length++) {
      if (length === LONGEST_RACE) return false;
      if (course.revisits) seen.clear();
      const nextLevel: Lap[] = [];
      for (const lap of level) {
        for (const letter of this.#lettersAfter(lap, course.budget)) {
          if (course.budget.left < 0) return false;
          const next = this.#advance(rule, lap, letter, course);
          const isNew = !seen.has(next.key);
          seen.add(next.key);
          if (isNew || next.meeting) yield next;
          if (isNew && isOpen(next)) nextLevel.push(next);
        }
      }
      level = nextLevel;
    }
    return true;
  }

  /** At the start any terminal may bear on the order of the contenders, so no letter is spared. */
  #lettersAfter({ contenders, previous }: Lap, budget: Budget): number[] {
    const stacks = contenders.map((contender) => contender.stacks);
    return previous
      ? this.#openings.distinct(stacks, budget)
      : this.#openings.contested(stacks, budget);
  }

  /** At the start, the contenders that the letter allows, in the parser's order. */
  #entrants(rule: number, lap: Lap, letter: number): readonly Contender[] {
    if (lap.previous) return lap.contenders;
    const { rules, recogniser } = this;
    return rules.choice(rule, rules.kindOf(letter)).alternatives.map((answer) => {
      const { none } = recogniser.store;
      // An alternative that the rule lacks stands for a doubt.
      return (
        lap.contenders[answer] ?? {
          answer,
          stacks: recogniser.store.push(rules.body(rule, answer), none),
        }
      );
    });
  }

  /** As in the runtime's race, only the earlier of two contenders keeps a stack that both have. */
  #advance(rule: number, lap: Lap, letter: number, { budget, isComparable }: Course): Lap {
    const { recogniser } = this;
    const kind = this.rules.kindOf(letter);
    const holders = new Map<string, number>();
    const contenders: Contender[] = [];
    let meeting: Meeting | undefined;
    for (const { answer, stacks } of this.#entrants(rule, lap, letter)) {
      const moved = recogniser.step(stacks, kind, budget);
      budget.spend(1 + moved.threads.length);
      const compares = isComparable?.(stacks) ?? true;
      const own: Thread[] = [];
      for (const thread of moved.threads) {
        const key = compares && thread.rest.symbol !== DOUBT ? threadKey(thread) : undefined;
        const holder = key === undefined ? undefined : holders.get(key);
        if (holder !== undefined) {
          meeting ??= { alternatives: [holder, answer], thread };
          continue;
        }
        own.push(thread);
        if (key !== undefined) holders.set(key, answer);
      }
      if (!own.length) continue;
      const isWhole = own.length === moved.threads.length;
      contenders.push({ answer, stacks: isWhole ? moved : recogniser.store.of(own) });
    }
    const key = keyOf(contenders);
    return { contenders, length: lap.length + 1, previous: lap, letter, meeting, key };
  }
}
