/** Turns letters into a text that the real parser accepts, and cuts into tokens as was meant. */
import { ParseError } from "../../runtime/errors/parse-error.js";
import type { Tables } from "../../runtime/format.js";
import { createParser } from "../../runtime/handlers/parser.js";
import { decodeTables } from "../../runtime/parse/machine.js";
import type { Match } from "../../runtime/resolve/general/kinds.js";
import type { Analysis } from "../analyse.js";
import { findGaps, type Gaps } from "../gaps.js";
import { END_LETTER, type LetterRules } from "./letters.js";
import { placeholderFor, tiesOf } from "./token-letters.js";

/** A token, or over characters a UTF-16 unit. */
export interface Spot {
  readonly start: number;
  readonly end: number;
  readonly matches: readonly Match[];
  /** Text is skipped before it, in a gap that `@no-pass` may make tight. */
  readonly isSpaced?: boolean;
}

export interface Example {
  readonly start: number;
  readonly text: string;
  readonly spots: readonly Spot[];
}

/** Where each token starts and ends; nothing if the text is rejected. */
type Cut = (text: string, start: number) => string[] | undefined;

function cutterOf(tables: Tables): Cut {
  const RESOLVE = tables.RESOLVE && { ...tables.RESOLVE, text: [] };
  const parser = createParser<Tables, object, string[]>({ ...tables, RESOLVE });
  for (const terminal of tables.SCANNER.externals) {
    const name = tables.TERMINALS[terminal];
    parser.terminal(name, new RegExp(placeholderFor(name).replace(/[^\w\s<>-]/g, "\\$&")));
  }
  for (const name of tables.TERMINALS.slice(1, tables.SCANNER.passOnly)) {
    parser.terminal(name, (_rule, { start, end }, _input, { state }) => {
      state.push(`${start}-${end}`);
    });
  }
  return (text, start) => {
    const state: string[] = [];
    try {
      parser.parse(text, { state, start: decodeTables(tables).symbols.names[start] });
      return state;
    } catch (thrown) {
      if (thrown instanceof ParseError) return undefined;
      throw thrown;
    }
  };
}

export class ExampleWriter {
  readonly #rules: LetterRules;
  readonly #isOverCharacters: boolean;
  readonly #separators: string[];
  readonly #gaps: Gaps | undefined;
  readonly #cut: Cut;

  constructor({ numbered, sets, dfa }: Analysis, rules: LetterRules) {
    this.#gaps = findGaps(numbered, sets);
    this.#rules = rules;
    this.#isOverCharacters = numbered.grammar.characters === true;
    const skipped = tiesOf(dfa).find(({ terminals }) => terminals[0] >= numbered.passOnly);
    const separators = [...new Set(skipped ? [" ", skipped.text, ""] : [""])];
    // Under `@indent` a break would read as a token.
    this.#separators = separators.filter(
      (text) => !numbered.grammar.indent || !/[\n\r]/.test(text),
    );
    this.#cut = cutterOf(rules.symbols.tables);
  }

  write(start: number, allLetters: readonly number[]): Example | undefined {
    const letters = allLetters.filter((letter) => letter !== END_LETTER);
    if (this.#isOverCharacters) {
      const text = letters.map((letter) => this.#rules.textOf(letter)).join("");
      if (!this.#cut(text, start)) return undefined;
      const spots = Array.from({ length: text.length }, (_, offset) => this.#spotAt(text, offset));
      return { start, text, spots };
    }
    // A space in a tight gap would rule out a reading, so those are first tried without.
    for (const closesGaps of this.#gaps ? [true, false] : [false]) {
      for (const separator of this.#separators) {
        const { text, spots } = this.#join(letters, separator, closesGaps);
        const meant = spots.map((spot) => `${spot.start}-${spot.end}`);
        if (this.#cut(text, start)?.join() === meant.join()) return { start, text, spots };
      }
    }
    return undefined;
  }

  #join(letters: number[], separator: string, closesGaps: boolean): Omit<Example, "start"> {
    const { before = [], behind = [] } = this.#gaps ?? {};
    const spots: Spot[] = [];
    let text = "";
    for (const letter of letters) {
      const { matches } = this.#rules.kindOf(letter);
      const previous = spots.at(-1);
      const mayBeTight =
        !!previous?.matches.some(({ terminal }) => before.includes(terminal)) &&
        matches.some(({ terminal }) => behind.includes(terminal));
      const space = !previous || (mayBeTight && closesGaps) ? "" : separator;
      const start = text.length + space.length;
      text += space + this.#rules.textOf(letter);
      spots.push({ start, end: text.length, matches, isSpaced: mayBeTight && space !== "" });
    }
    return { text, spots };
  }

  /** The longest match goes first, and is the one that counts for its terminal. */
  #spotAt(text: string, start: number): Spot {
    const { automaton } = decodeTables(this.#rules.symbols.tables);
    const matches: Match[] = [];
    let row = automaton.start;
    let length = 0;
    for (const character of text.slice(start)) {
      row = automaton.follow(row, character);
      if (!row) break;
      length += character.length;
      matches.unshift(...automaton.accepted(row).map((terminal) => ({ terminal, length })));
    }
    return { start, end: start + 1, matches };
  }
}
