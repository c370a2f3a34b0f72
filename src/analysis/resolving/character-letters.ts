import { EOF, type Tables } from "../../runtime/format.js";
import { decodeTables } from "../../runtime/parse/machine.js";
import type { Kind } from "../../runtime/resolve/general/kinds.js";
import { type Choice, END, type Rest } from "../../runtime/resolve/general/rules.js";
import type { Automaton } from "../../runtime/scan/automaton.js";
import type { Analysis } from "../analyse.js";
import { singleton } from "../terminal-set.js";
import { DOUBT, END_LETTER, LetterRules, type LetterSet, sampleCharacters } from "./letters.js";

/** A terminal that matches any one character. */
const CHARACTER = -4;

/** The alternatives of a tail. One from 0 up goes on to the tail with that symbol. */
const ENDS = -1;
const IS_IN_DOUBT = -2;

const NO_WAY: Choice = { alternatives: [], isOpen: false };

/** What is left of a terminal in a state of the automaton. */
interface Tail {
  readonly terminal: number;
  readonly row: number;
}

/**
 * A letter is a class of characters. The runtime matches a long terminal at once, which would hide
 * how many characters a choice needs, so here it is a rule that takes one at a time.
 */
export class CharacterLetters extends LetterRules {
  readonly #automaton: Automaton;
  readonly #characters: string[];
  readonly #kinds: Kind[] = [];
  /** For each kind, its letter, and the kind that has only the grammar's own terminals. */
  readonly #origins = new Map<Kind, { letter: number; plain: Kind }>();
  /** By symbol. A long terminal is its own first tail. */
  readonly #tails = new Map<number, Tail>();
  readonly #tailSymbols = new Map<string, number>();
  readonly #greedy: Set<number>;
  readonly #spellings = new Map<number, readonly number[]>();

  constructor(analysis: Analysis, tables: Tables) {
    super(analysis, tables);
    const { automaton } = decodeTables(tables);
    this.#automaton = automaton;
    this.#characters = ["", ...sampleCharacters(analysis.dfa).map(({ character }) => character)];
    const rows = new Set(this.#letters().map((letter) => this.#move(automaton.start, letter)));
    const long = [...rows].flatMap((row) => (row ? automaton.ahead(row) : []));
    for (const terminal of [...long, ...tables.SCANNER.externals]) {
      this.#tails.set(terminal, { terminal, row: automaton.start });
    }
    const greedy = analysis.decisions.filter(({ isGreedy }) => isGreedy);
    this.#greedy = new Set(greedy.map(({ production }) => production.symbol));
  }

  kindOf(letter: number): Kind {
    if (letter === END_LETTER) return this.kinds.end;
    if (!this.#kinds[letter]) {
      const row = this.#move(this.#automaton.start, letter);
      const terminals = new Set([...this.#live(row), ...this.symbols.tables.SCANNER.externals]);
      const matches = [...terminals].map((terminal) => ({ terminal, length: 1 }));
      const kind = this.kinds.of([...matches, { terminal: CHARACTER, length: 1 }], 0, `${letter}`);
      this.#origins.set(kind, { letter, plain: this.kinds.of(matches) });
      this.#kinds[letter] = kind;
    }
    return this.#kinds[letter];
  }

  textOf(letter: number): string {
    return this.#characters[letter];
  }

  spell(symbol: number): readonly number[] {
    const spelling = this.#spellings.get(symbol) ?? this.#spell(this.#tailOf(symbol));
    this.#spellings.set(symbol, spelling);
    return spelling;
  }

  override isTerminal(symbol: number): boolean {
    return super.isTerminal(symbol) && !this.#tails.has(symbol);
  }

  override choice(symbol: number, kind: Kind): Choice {
    const origin = this.#origins.get(kind);
    const tail = this.#tails.get(symbol);
    if (tail) return origin ? this.#tailChoice(tail, origin.letter) : NO_WAY;
    const choice = super.choice(symbol, origin?.plain ?? kind);
    // `@greedy` commits on a whole terminal, of which this letter is only the beginning.
    const commitsEarly =
      this.#greedy.has(symbol) &&
      kind.matches.some(
        ({ terminal }) => this.#tails.has(terminal) && this.begins(symbol, terminal),
      );
    if (!commitsEarly) return choice;
    return { ...choice, alternatives: [...choice.alternatives, IS_IN_DOUBT] };
  }

  override body(symbol: number, alternative: number): Rest {
    if (alternative === IS_IN_DOUBT) return this.#characterThen(DOUBT);
    if (!this.#tails.has(symbol)) return super.body(symbol, alternative);
    return alternative === ENDS ? this.list(CHARACTER, EOF, END) : this.#characterThen(alternative);
  }

  protected terminalOpening(symbol: number): LetterSet {
    const { terminal, row } = this.#tailOf(symbol);
    const isExternal = this.#isExternal(terminal);
    return this.#letters()
      .filter((letter) => isExternal || this.#live(this.#move(row, letter)).includes(terminal))
      .reduce((set, letter) => set | singleton(letter), 0n);
  }

  #characterThen(symbol: number): Rest {
    return this.list(CHARACTER, EOF, this.list(symbol, EOF, END));
  }

  #tailChoice({ terminal, row }: Tail, letter: number): Choice {
    if (this.#isExternal(terminal)) return { alternatives: [IS_IN_DOUBT], isOpen: false };
    const next = this.#move(row, letter);
    if (!next) return NO_WAY;
    const alternatives: number[] = [];
    if (this.#automaton.accepted(next).includes(terminal)) alternatives.push(ENDS);
    if (this.#automaton.ahead(next).includes(terminal)) {
      alternatives.push(this.#symbolOf({ terminal, row: next }));
    }
    // Only the longest match counts, and which that is depends on what comes later.
    if (alternatives.length > 1) alternatives.push(IS_IN_DOUBT);
    return { alternatives, isOpen: false };
  }

  #symbolOf(tail: Tail): number {
    const key = `${tail.terminal} ${tail.row}`;
    let symbol = this.#tailSymbols.get(key);
    if (symbol === undefined) {
      symbol = this.symbols.names.length + this.#tailSymbols.size;
      this.#tailSymbols.set(key, symbol);
      this.#tails.set(symbol, tail);
    }
    return symbol;
  }

  #tailOf(symbol: number): Tail {
    return this.#tails.get(symbol) ?? { terminal: symbol, row: this.#automaton.start };
  }

  #spell({ terminal, row: from }: Tail): readonly number[] {
    const spellings = new Map<number, number[]>([[from, []]]);
    const letters = this.#letters();
    for (const [row, spelling] of spellings) {
      for (const letter of letters) {
        const next = this.#move(row, letter);
        if (!next) continue;
        if (this.#automaton.accepted(next).includes(terminal)) return [...spelling, letter];
        const leadsOn = !spellings.has(next) && this.#automaton.ahead(next).includes(terminal);
        if (leadsOn) spellings.set(next, [...spelling, letter]);
      }
    }
    return [];
  }

  /** All but the end of the input. */
  #letters(): number[] {
    return [...this.#characters.keys()].slice(1);
  }

  #move(row: number, letter: number): number {
    return this.#automaton.follow(row, this.#characters[letter]);
  }

  /** The terminals that end in a state or further on. */
  #live(row: number): number[] {
    return row ? [...this.#automaton.accepted(row), ...this.#automaton.ahead(row)] : [];
  }

  #isExternal(terminal: number): boolean {
    return this.analysis.numbered.terminals[terminal]?.kind === "external";
  }
}
