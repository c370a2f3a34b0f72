import type { Analysis } from "../../analysis/analyse.js";
import type { Dfa } from "../../automaton/minimise.js";
import { codeOf, readableMembers } from "../../grammar/characters.js";
import { append } from "../../grammar/graph.js";

const SEPARATORS = [" ", "\t", "\n"];
/** How many pairs of states the search for one token's text may visit. */
const MOST_PAIRS = 200;

/** A text, and the state of the automaton after it. */
export interface Spelling {
  readonly text: string;
  readonly state: number;
}

export interface Match {
  readonly terminal: number;
  readonly end: number;
}

/** The texts of terminals, and what the automaton makes of a text. */
export class Lexicon {
  /** The white space that `@pass` skips, a space if it can be. Empty if there is none. */
  readonly separator: string;
  readonly #dfa: Dfa;
  readonly #runs: { first: number; member: number }[];
  readonly #characters: string[] = [];
  readonly #spellings = new Map<number, Spelling[]>();
  readonly #sources = new Map<number, number[]>();
  #starters?: Map<number, number[]>;
  readonly #leadingTo = new Map<number, Set<number>>();

  constructor({ dfa, numbered }: Analysis) {
    this.#dfa = dfa;
    this.#runs = dfa.classes
      .flatMap((ranges, member) => ranges.map(([first]) => ({ first, member })))
      .sort((a, b) => a.first - b.first);
    const texts = new Map([[0, ""]]);
    for (const [state, text] of texts) {
      for (const [member, next] of dfa.states[state].moves) {
        if (this.#sources.get(next)?.at(-1) !== state) append(this.#sources, next, state);
        if (!texts.has(next)) texts.set(next, text + this.#characterOf(member));
      }
      for (const terminal of text ? dfa.states[state].accepts : []) {
        append(this.#spellings, terminal, { text, state });
      }
    }
    const isSkipped = (text: string): boolean =>
      this.longestMatch(text, 0, (terminal) => numbered.pass.includes(terminal)) !== undefined;
    this.separator = SEPARATORS.find(isSkipped) ?? "";
  }

  /** The texts of a terminal, a shortest one for each state, shortest first. */
  spellingsOf(terminal: number): readonly Spelling[] {
    return this.#spellings.get(terminal) ?? [];
  }

  /** A short text of a terminal; if possible, one that no other terminal goes before. */
  plainText(terminal: number): string {
    const spellings = this.spellingsOf(terminal);
    const winning = spellings.find(({ state }) => this.#dfa.states[state].accepts[0] === terminal);
    return (winning ?? spellings[0])?.text ?? "";
  }

  /** Equal for states that can go on with the same characters, and empty for a last state. */
  outletsOf(state: number): string {
    return [...this.#dfa.states[state].moves.keys()].sort().join();
  }

  /** The terminals that can begin with a character on which a scan in this state goes on. */
  terminalsAfter(state: number): Set<number> {
    const { states } = this.#dfa;
    if (!this.#starters) {
      this.#starters = new Map();
      const seconds = new Set(states[0].moves.values());
      for (const terminal of this.#spellings.keys()) {
        for (const leading of this.#statesLeadingTo(terminal)) {
          if (seconds.has(leading)) append(this.#starters, leading, terminal);
        }
      }
    }
    const starters = this.#starters;
    const reached = new Set([...states[state].moves.keys()].map((one) => states[0].moves.get(one)));
    return new Set([...reached].flatMap((second) => (second ? (starters.get(second) ?? []) : [])));
  }

  /** The state after more text, if any terminal can go on so far. */
  follow(state: number | undefined, text: string): number | undefined {
    let current = state;
    for (const character of text) {
      if (current === undefined) break;
      current = this.#dfa.states[current].moves.get(this.#classOf(codeOf(character)));
    }
    return current;
  }

  longestMatch(
    text: string,
    start: number,
    competes: (terminal: number) => boolean,
  ): Match | undefined {
    let match: Match | undefined;
    let state: number | undefined = 0;
    let end = start;
    for (const character of text.slice(start)) {
      state = this.follow(state, character);
      if (state === undefined) break;
      end += character.length;
      const terminal = this.#dfa.states[state].accepts.find(competes);
      if (terminal !== undefined) match = { terminal, end };
    }
    return match;
  }

  isAccepting(state: number): boolean {
    return this.#dfa.states[state].accepts.length > 0;
  }

  /**
   * Texts of `terminal` that a scan runs into, if it is already in the state `from`. `swallowed`
   * has one within which that scan finds a match, and `crossed` one that it passes through.
   */
  continuations(from: number, terminal: number): { swallowed?: string; crossed?: Spelling } {
    const { states } = this.#dfa;
    const useful = this.#statesLeadingTo(terminal);
    const pairs = [{ scan: from, own: 0, text: "" }];
    const seen = new Set<string>();
    let crossed: Spelling | undefined;
    for (const { scan, own, text } of pairs) {
      if (text && this.isAccepting(scan)) return { swallowed: this.#finish(text, own, terminal) };
      if (text && states[own].accepts.includes(terminal)) crossed ??= { text, state: scan };
      if (pairs.length > MOST_PAIRS) continue;
      for (const [member, nextScan] of states[scan].moves) {
        const nextOwn = states[own].moves.get(member);
        if (nextOwn === undefined || !useful.has(nextOwn)) continue;
        const key = `${nextScan} ${nextOwn}`;
        if (seen.has(key)) continue;
        seen.add(key);
        pairs.push({ scan: nextScan, own: nextOwn, text: text + this.#characterOf(member) });
      }
    }
    return { crossed };
  }

  /** Makes the beginning of a token whole, by a shortest way. */
  #finish(beginning: string, from: number, terminal: number): string | undefined {
    const useful = this.#statesLeadingTo(terminal);
    const texts = new Map([[from, beginning]]);
    for (const [state, text] of texts) {
      const { accepts, moves } = this.#dfa.states[state];
      if (accepts.includes(terminal)) return text;
      for (const [member, next] of moves) {
        if (useful.has(next) && !texts.has(next)) texts.set(next, text + this.#characterOf(member));
      }
    }
    return undefined;
  }

  #statesLeadingTo(terminal: number): Set<number> {
    let states = this.#leadingTo.get(terminal);
    if (!states) {
      states = new Set(this.spellingsOf(terminal).map(({ state }) => state));
      for (const state of states) {
        for (const source of this.#sources.get(state) ?? []) states.add(source);
      }
      this.#leadingTo.set(terminal, states);
    }
    return states;
  }

  #characterOf(member: number): string {
    if (this.#characters[member] === undefined) {
      const [[first]] = readableMembers(this.#dfa.classes[member]);
      this.#characters[member] = String.fromCodePoint(first);
    }
    return this.#characters[member];
  }

  #classOf(code: number): number {
    let low = 0;
    let high = this.#runs.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#runs[middle].first <= code) low = middle;
      else high = middle - 1;
    }
    return this.#runs[low].member;
  }
}
