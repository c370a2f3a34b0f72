/** What a search feeds to a race: each letter stands for all the input that no rule tells apart. */
import type { Dfa } from "../../automaton/minimise.js";
import { readableMembers } from "../../grammar/characters.js";
import { EOF, type Tables } from "../../runtime/format.js";
import { decodeTables } from "../../runtime/parse/machine.js";
import type { Kind } from "../../runtime/resolve/general/kinds.js";
import { Rules } from "../../runtime/resolve/general/rules.js";
import type { Analysis } from "../analyse.js";
import { members, singleton } from "../terminal-set.js";

/** A bit for each letter, as a `TerminalSet` has for each terminal. */
export type LetterSet = bigint;

export const END_LETTER = 0;

/** A terminal that only matches nothing. It keeps an alternative that has ended in its rule. */
export const PAUSE = -2;
/** A terminal that never matches. A parse that wants it has met what the letters cannot model. */
export const DOUBT = -3;

const PLAINEST_FIRST = [/[a-z]/, /[\dA-Z]/, /[ -~]/, /./su];

export interface Sample {
  readonly characterClass: number;
  readonly character: string;
}

/** One character of each class of the automaton, the most readable first. */
export function sampleCharacters({ classes }: Dfa): Sample[] {
  const rankOf = ({ character }: Sample): number =>
    PLAINEST_FIRST.findIndex((pattern) => pattern.test(character));
  return classes
    .map((ranges, characterClass) => {
      const [[first]] = readableMembers(ranges);
      return { characterClass, character: String.fromCodePoint(first) };
    })
    .sort((a, b) => rankOf(a) - rankOf(b));
}

/** The runtime's rules, reading letters. */
export abstract class LetterRules extends Rules {
  protected readonly analysis: Analysis;
  readonly #openings = new Map<number, LetterSet>([
    [EOF, singleton(END_LETTER)],
    [PAUSE, 0n],
    [DOUBT, 0n],
  ]);

  constructor(analysis: Analysis, tables: Tables) {
    super(decodeTables(tables));
    this.analysis = analysis;
  }

  abstract kindOf(letter: number): Kind;

  abstract textOf(letter: number): string;

  /** A shortest match of a terminal. */
  abstract spell(terminal: number): readonly number[];

  protected abstract terminalOpening(terminal: number): LetterSet;

  /** The letters that a symbol can begin with. */
  opening(symbol: number): LetterSet {
    let letters = this.#openings.get(symbol);
    if (letters === undefined) {
      const { numbered, sets } = this.analysis;
      letters = numbered.productionOf(symbol)
        ? members(sets.first[symbol]).reduce((set, terminal) => set | this.opening(terminal), 0n)
        : this.terminalOpening(symbol);
      this.#openings.set(symbol, letters);
    }
    return letters;
  }

  override mayBeEmpty(symbol: number): boolean {
    return symbol === PAUSE || this.analysis.sets.nullable[symbol] === true;
  }
}
