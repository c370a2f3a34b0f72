import { type ParseState, performPass } from "../../parse/driver.js";
import { acceptedTerminal, type Expectation, isBarred, type Lexeme } from "../../scan/tokens.js";
import { isContested } from "../general/gaps.js";
import type { Kind, Kinds } from "../general/kinds.js";
import { MOST_PASSED } from "../thresholds.js";
import { Starved, type Tape } from "./tape.js";

/** The automaton gives one list of terminals for each of its states. */
const kindsOfLists = new WeakMap<Kinds, WeakMap<readonly number[], Kind>>();

/** A place is a token that is not skipped, with all the terminals that tie for it. */
export class TokenTape implements Tape {
  readonly #state: ParseState;
  readonly #kinds: Kinds;
  readonly #kindsOfLists: WeakMap<readonly number[], Kind>;
  readonly #isPass: boolean[];
  readonly #passOnly: number;
  readonly #onOverrun: (lexeme: Lexeme, wanted: Expectation) => void;
  readonly #lexemes: Lexeme[] = [];
  readonly #kindsOfPlaces: Kind[] = [];
  /** The place of the arrays' first entry, and the place that the parse is at. */
  #first = 0;
  #current = 0;
  /** Repairs are being tried, and what one of them skips, another may not. */
  #isTentative = false;

  constructor(
    state: ParseState,
    kinds: Kinds,
    onOverrun: (lexeme: Lexeme, wanted: Expectation) => void,
  ) {
    this.#state = state;
    this.#kinds = kinds;
    this.#onOverrun = onOverrun;
    const { tables, terminalCount } = state.cursor.machine.symbols;
    this.#isPass = new Array(terminalCount).fill(false);
    for (const terminal of tables.PASS) this.#isPass[terminal] = true;
    this.#passOnly = tables.SCANNER.passOnly;
    this.#kindsOfLists = kindsOfLists.get(kinds) ?? new WeakMap();
    kindsOfLists.set(kinds, this.#kindsOfLists);
  }

  kindAt(place: number, wanted: Expectation): Kind {
    const index = place - this.#first;
    if (index === this.#lexemes.length) this.#read(wanted);
    return this.#kindsOfPlaces[index];
  }

  arrive(place: number, wanted: Expectation): number {
    this.release(place);
    this.#isTentative = false;
    const { tokens } = this.#state;
    const pause = tokens.source.pauseBehind?.(tokens.last);
    if (pause) throw new Starved(pause);
    this.kindAt(place, wanted);
    const lexeme = this.lexemeAt(place);
    while (tokens.last.next !== lexeme) performPass(this.#state, tokens.last.next as Lexeme);
    return place;
  }

  replaceKind(place: number, kind: Kind): void {
    this.#kindsOfPlaces[place - this.#first] = kind;
  }

  startOf(place: number): number {
    return this.lexemeAt(place).start;
  }

  endOf(place: number, length: number): number {
    return this.lexemeAt(place + length - 1).end;
  }

  valueAt(place: number): unknown {
    return this.lexemeAt(place).value;
  }

  lexemeAt(place: number): Lexeme {
    return this.#lexemes[place - this.#first];
  }

  lexemesAt(place: number): Lexeme[] {
    const lexemes: Lexeme[] = [];
    let previous = place > this.#current ? this.lexemeAt(place - 1) : this.#state.tokens.last;
    while (previous !== this.lexemeAt(place)) {
      previous = previous.next as Lexeme;
      lexemes.push(previous);
    }
    return lexemes;
  }

  widthAt(): number {
    return 1;
  }

  release(place: number): void {
    const { tokens } = this.#state;
    // More than one place is passed only by recovery, whose skipped text still reaches its hooks.
    for (; this.#current < place; this.#current++) {
      const lexeme = this.lexemeAt(this.#current);
      while (tokens.last.next !== lexeme) performPass(this.#state, tokens.last.next as Lexeme);
      tokens.take(lexeme);
    }
    const passed = place - this.#first;
    if (passed >= MOST_PASSED && 2 * passed >= this.#lexemes.length) {
      this.#lexemes.splice(0, passed);
      this.#kindsOfPlaces.splice(0, passed);
      this.#first = place;
    }
  }

  forget(place: number): void {
    const length = Math.min(place - this.#first, this.#lexemes.length);
    this.#isTentative = true;
    this.#lexemes.length = length;
    this.#kindsOfPlaces.length = length;
    if (!this.#state.tokens.source.ignoresExpectation) this.#lastRead().next = undefined;
  }

  #isCaughtUp(): boolean {
    return this.#first + this.#lexemes.length === this.#current;
  }

  #lastRead(): Lexeme {
    return this.#isCaughtUp() ? this.#state.tokens.last : this.#lexemes[this.#lexemes.length - 1];
  }

  #read(wanted: Expectation): void {
    const { tokens, cursor } = this.#state;
    const { tables } = cursor.machine.symbols;
    for (let previous = this.#lastRead(); ; ) {
      const lexeme = tokens.peek(wanted, previous);
      if ("isShortage" in lexeme) throw new Starved(lexeme);
      // The buffer does not keep what depends on the expectation, and the parse will come back.
      previous.next = lexeme;
      if (!this.#isSkipped(lexeme, wanted)) {
        if (lexeme.stop > lexeme.end && lexeme.terminals.length) this.#onOverrun(lexeme, wanted);
        const isTied = lexeme.terminals.length > 1 && tables.RESOLVE?.competing === "none";
        const best = isTied ? acceptedTerminal(lexeme, wanted) : undefined;
        const kind = best === undefined ? this.#kindOf(lexeme) : this.#kinds.single(best);
        this.#lexemes.push(lexeme);
        this.#kindsOfPlaces.push(isContested(lexeme.gap, kind) ? this.#kinds.spaced(kind) : kind);
        return;
      }
      // A stream need not hold skipped text that no open decision lies before.
      const mayPass = !this.#state.window.isFinal && !this.#isTentative && this.#isCaughtUp();
      if (mayPass) performPass(this.#state, lexeme);
      previous = lexeme;
    }
  }

  #isSkipped(lexeme: Lexeme, wanted: Expectation): boolean {
    const { terminals } = lexeme;
    let mayBeSkipped = false;
    for (let index = 0; index < terminals.length; index++) {
      mayBeSkipped ||= this.#isPass[terminals[index]];
    }
    if (!mayBeSkipped) return false;
    for (let index = 0; index < terminals.length; index++) {
      const terminal = terminals[index];
      if (terminal >= this.#passOnly) continue;
      if (wanted.accepts(terminal) && !isBarred(lexeme, terminal)) return false;
    }
    return true;
  }

  #kindOf({ terminals }: Lexeme): Kind {
    if (terminals.length === 1) return this.#kinds.single(terminals[0]);
    let kind = this.#kindsOfLists.get(terminals);
    if (!kind) {
      kind = this.#kinds.of(terminals.map((terminal) => ({ terminal, length: 1 })));
      this.#kindsOfLists.set(terminals, kind);
    }
    return kind;
  }
}
