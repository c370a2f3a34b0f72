/** Chooses the letters that are worth trying on a race. */
import { reachable } from "../../grammar/graph.js";
import { END } from "../../runtime/resolve/general/rules.js";
import type { Stacks } from "../../runtime/resolve/general/stacks.js";
import type { Analysis } from "../analyse.js";
import type { Budget } from "../budget.js";
import { has, intersect, members, singleton, type TerminalSet } from "../terminal-set.js";
import type { LetterRules, LetterSet } from "./letters.js";

/** What some stacks can take next. */
interface Opening {
  letters: LetterSet;
  terminals: TerminalSet;
  /** The letters that go on with a terminal which has begun. */
  continuing: LetterSet;
}

function setOf(terminals: readonly number[]): TerminalSet {
  return terminals.reduce((set, terminal) => set | singleton(terminal), 0n);
}

export class Openings {
  readonly #rules: LetterRules;
  readonly #first: readonly TerminalSet[];
  /** The terminals that may take more than one letter. */
  readonly #long: TerminalSet;
  /** Whether `@greedy` commits can depend on a terminal that nothing wants. */
  readonly #hasGreedy: boolean;
  readonly #known = new WeakMap<Stacks, Opening>();
  readonly #terminalsOfLetters: TerminalSet[] = [];

  constructor({ numbered, sets, decisions }: Analysis, rules: LetterRules) {
    this.#rules = rules;
    this.#first = sets.first;
    this.#long = setOf([...numbered.terminals.keys()].filter((one) => !rules.isTerminal(one)));
    this.#hasGreedy = decisions.some(({ isGreedy }) => isGreedy);
  }

  /** The letters that more than one of the contenders may take. */
  contested(contenders: readonly Stacks[], budget: Budget): number[] {
    let taken = 0n;
    let contested = 0n;
    for (const stacks of contenders) {
      const { letters } = this.#of(stacks, budget);
      contested |= taken & letters;
      taken |= letters;
    }
    return members(contested);
  }

  /** Those of them that differ in effect: most match the same few of the wanted terminals. */
  distinct(contenders: readonly Stacks[], budget: Budget): number[] {
    const letters = this.contested(contenders, budget);
    if (this.#hasGreedy) return letters;
    const openings = contenders.map((stacks) => this.#of(stacks, budget));
    const wanted = openings.reduce((set, { terminals }) => set | terminals, 0n);
    const continuing = openings.reduce((set, opening) => set | opening.continuing, 0n);
    const effects = new Set<TerminalSet>();
    return letters.filter((letter) => {
      const effect = this.#terminalsOf(letter) & wanted;
      if (has(continuing, letter) || intersect(effect, this.#long)) return true;
      const isNew = !effects.has(effect);
      effects.add(effect);
      return isNew;
    });
  }

  #terminalsOf(letter: number): TerminalSet {
    this.#terminalsOfLetters[letter] ??= setOf(
      this.#rules
        .kindOf(letter)
        .matches.map(({ terminal }) => terminal)
        .filter((terminal) => terminal in this.#first),
    );
    return this.#terminalsOfLetters[letter];
  }

  #of(stacks: Stacks, budget: Budget): Opening {
    const known = this.#known.get(stacks);
    if (known) return known;
    const opening: Opening = { letters: 0n, terminals: 0n, continuing: 0n };
    for (const symbol of this.#leadingSymbols(stacks, budget)) {
      const letters = this.#rules.opening(symbol);
      opening.letters |= letters;
      if (symbol in this.#first) opening.terminals |= this.#first[symbol];
      else opening.continuing |= letters;
    }
    this.#known.set(stacks, opening);
    return opening;
  }

  #leadingSymbols(stacks: Stacks, budget: Budget): Set<number> {
    const symbols = new Set<number>();
    reachable([stacks], ({ threads }) => {
      budget.spend(threads.length);
      const callers: Stacks[] = [];
      for (const { rest, below } of threads) {
        let list = rest;
        for (; list !== END; list = list.next) {
          symbols.add(list.symbol);
          if (!this.#rules.mayBeEmpty(list.symbol)) break;
        }
        if (list === END) callers.push(below);
      }
      return callers;
    });
    return symbols;
  }
}
