import type { Numbered, Terminal } from "../../analysis/numbering.js";
import type { Dfa, State } from "../../automaton/minimise.js";
import { append } from "../../grammar/graph.js";
import { canonicalKey } from "../../grammar/terminals.js";
import { pick, type Random } from "../../sentences/random.js";

/** A token's text or, where the automaton has none for it, its terminal's key. */
export type Word = { readonly codes: readonly number[] } | { readonly key: string };

export function terminalKey({ expression, name }: Terminal): string {
  return expression ? canonicalKey(expression) : `external ${name}`;
}

/** Turns one grammar's terminals into words and back, so that two grammars need share no names. */
export class Vocabulary {
  readonly #terminals: readonly Terminal[];
  readonly #dfa: Dfa;
  readonly #byKey: Map<string, number>;
  /** By state, the last move of a shortest text that reaches it. */
  readonly #arrivals = new Map<number, { from: number; member: number }>();
  /** By terminal, the states that accept it. */
  readonly #ends = new Map<number, number[]>();
  readonly #classByCode = new Map<number, number>();

  constructor({ terminals }: Numbered, dfa: Dfa = { classes: [], states: [] }) {
    this.#terminals = terminals;
    this.#dfa = dfa;
    this.#byKey = new Map(terminals.map((terminal, index) => [terminalKey(terminal), index]));
    const reached = new Set(dfa.states.length ? [0] : []);
    for (const from of reached) {
      const { accepts, moves } = dfa.states[from];
      for (const terminal of accepts) append(this.#ends, terminal, from);
      for (const [member, to] of moves) {
        if (!reached.has(to)) this.#arrivals.set(to, { from, member });
        reached.add(to);
      }
    }
  }

  spell(terminal: number, random: Random): Word {
    const ends = this.#ends.get(terminal);
    if (!ends) return { key: terminalKey(this.#terminals[terminal]) };
    const codes: number[] = [];
    let arrival = this.#arrivals.get(pick(random, ends));
    while (arrival) {
      const range = pick(random, this.#dfa.classes[arrival.member]);
      codes.push(pick(random, range));
      arrival = this.#arrivals.get(arrival.from);
    }
    return { codes: codes.reverse() };
  }

  /** The terminals that match the whole word, best first. */
  read(word: Word): readonly number[] {
    if ("key" in word) {
      const terminal = this.#byKey.get(word.key);
      return terminal === undefined ? [] : [terminal];
    }
    let state: State | undefined = this.#dfa.states[0];
    for (const code of word.codes) {
      const next: number | undefined = state?.moves.get(this.#classOf(code));
      state = next === undefined ? undefined : this.#dfa.states[next];
    }
    return state?.accepts ?? [];
  }

  #classOf(code: number): number {
    let member = this.#classByCode.get(code);
    if (member === undefined) {
      member = this.#dfa.classes.findIndex((ranges) =>
        ranges.some(([first, last]) => first <= code && code <= last),
      );
      this.#classByCode.set(code, member);
    }
    return member;
  }
}
