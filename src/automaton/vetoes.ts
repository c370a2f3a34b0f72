import type { Ranges } from "../grammar/characters.js";
import { VETO_AT_END, VETO_NOW } from "../runtime/format.js";
import { type Dfa, mergeClasses, type RawState } from "./minimise.js";
import { type Term, type Terms, TooComplex } from "./terms.js";

/** The automaton for the texts behind a token that keep it from ending. State 0 has no such text. */
export class Vetoes {
  readonly #terms: Terms;
  readonly #maxStates: number;
  readonly #numbers = new Map<Term, number>();

  constructor(terms: Terms, maxStates: number) {
    this.#terms = terms;
    this.#maxStates = maxStates;
    this.#numbers.set(terms.none, 0);
  }

  /** Where to start behind a token that has `term` and `word` left. Nothing if it never ends there. */
  stateFor(term: Term, word: Term): number | undefined {
    const terms = this.#terms;
    if (!term.looksAhead && !word.isNullable) return 0;
    const goesOn = word.isNullable && terms.moves(word).size > 0;
    const longerWord = goesOn ? terms.seq(terms.diff(word, terms.empty), terms.all) : terms.none;
    const veto = terms.alt([terms.vetoOf(term), longerWord]);
    return veto === terms.all ? undefined : this.#numberOf(veto);
  }

  automaton(classes: readonly Ranges[]): Dfa | undefined {
    if (this.#numbers.size === 1) return undefined;
    const terms = this.#terms;
    const states: RawState[] = [];
    for (const term of this.#numbers.keys()) {
      if (term === terms.all) {
        states.push({ accepts: [VETO_NOW], members: [], targets: [] });
        continue;
      }
      const moves = [...terms.moves(term)].sort(([a], [b]) => a - b);
      states.push({
        accepts: terms.matchesAtEnd(term) ? [VETO_AT_END] : [],
        members: moves.map(([member]) => member),
        targets: moves.map(([, next]) => this.#numberOf(next)),
      });
    }
    return mergeClasses(classes, states);
  }

  #numberOf(term: Term): number {
    const number = this.#numbers.get(term) ?? this.#numbers.size;
    if (number > this.#maxStates) throw new TooComplex();
    this.#numbers.set(term, number);
    return number;
  }
}
