import { ASCII_SIZE, ASK_SCANNER, type Automaton, SKIP } from "./automaton.js";

/** Of the automaton's terminals that begin with a character, how many no pattern overrides. */
const NONE_KEPT = 1;
const ALL_KEPT = 2;
const SOME_KEPT = 3;

export interface Pattern {
  readonly terminal: number;
  readonly sticky: RegExp;
  /** What the automaton's verdict column would hold for it. */
  readonly verdict: number;
}

/** Rules many patterns out in one pass: where `joined` does not match, only the `rest` can. */
export type JoinPatterns = (patterns: Pattern[]) => { joined: RegExp; rest: Pattern[] };

/** Stands for a match that only the full scanner can tell. */
const UNSURE: Pattern = { terminal: 0, sticky: /(?:)/y, verdict: ASK_SCANNER };

/** 0 for no match, and `Infinity` if the token overflows the engine's backtracking stack. */
export function matchEnd(sticky: RegExp, text: string, from: number): number {
  sticky.lastIndex = from;
  try {
    sticky.test(text);
    return sticky.lastIndex;
  } catch {
    return Infinity;
  }
}

/** The terminals given as a `RegExp`, first registered first. */
export class Patterns {
  readonly all: Pattern[];
  readonly #automaton: Automaton;
  readonly #joined: RegExp | undefined;
  readonly #unjoined: Pattern[];
  /** By ASCII character, which terminals of the automaton can begin with it; 0 until known. */
  readonly #openings = new Uint8Array(ASCII_SIZE);
  readonly #remaining = new Map<number, number[] | null>();

  constructor(automaton: Automaton, patterns: ReadonlyMap<number, RegExp>, join?: JoinPatterns) {
    for (const terminal of patterns.keys()) {
      if (terminal >= automaton.tables.TERMINALS.length) {
        throw new Error(
          "A RegExp cannot stand for a @text rule. Name the rule in @tokens instead.",
        );
      }
    }
    this.all = [...patterns].map(([terminal, { source, flags }]) => ({
      terminal,
      sticky: new RegExp(source, `${flags.replace(/[dgy]/g, "")}y`),
      verdict: terminal < automaton.tables.SCANNER.passOnly ? terminal : SKIP,
    }));
    const { joined, rest } = join?.(this.all) ?? { joined: undefined, rest: this.all };
    this.#automaton = automaton;
    this.#joined = joined;
    this.#unjoined = rest;
  }

  has(terminal: number): boolean {
    return this.all.some((pattern) => pattern.terminal === terminal);
  }

  /**
   * For the hot loop, so it allocates nothing: the pattern whose match is the token at `from`, and
   * ends at its `lastIndex`. Nothing means that the automaton alone is right here.
   */
  winner(text: string, from: number, code: number): Pattern | undefined {
    const opening = code < ASCII_SIZE ? this.#openings[code] || this.#openingOf(code) : SOME_KEPT;
    if (opening === SOME_KEPT) return UNSURE;
    // Where none is kept some pattern nearly always matches, so the joined one would be a waste.
    for (const pattern of opening === NONE_KEPT ? this.all : this.#possible(text, from)) {
      const end = matchEnd(pattern.sticky, text, from);
      if (end > from) return opening === NONE_KEPT && end < Infinity ? pattern : UNSURE;
    }
    return opening === NONE_KEPT ? UNSURE : undefined;
  }

  /** The match of the first pattern that `competes`, with the later ones that are as long. */
  match(
    text: string,
    from: number,
    competes?: (terminal: number) => boolean,
  ): { end: number; terminals: number[] } | undefined {
    let match: { end: number; terminals: number[] } | undefined;
    for (const { terminal, sticky } of this.#possible(text, from)) {
      const end = matchEnd(sticky, text, from);
      if (end > from && (!competes || competes(terminal))) match ??= { end, terminals: [] };
      if (end === match?.end) match.terminals.push(terminal);
    }
    return match;
  }

  /** What a state of the automaton accepts without the overridden terminals; null if it is dead. */
  remaining(row: number): number[] | null {
    let accepted = this.#remaining.get(row);
    if (accepted === undefined) {
      const isKept = (terminal: number): boolean => !this.has(terminal);
      accepted = this.#automaton.accepted(row).filter(isKept);
      if (!accepted.length && !this.#automaton.ahead(row).some(isKept)) accepted = null;
      this.#remaining.set(row, accepted);
    }
    return accepted;
  }

  #possible(text: string, from: number): Pattern[] {
    return this.#joined && matchEnd(this.#joined, text, from) ? this.all : this.#unjoined;
  }

  #openingOf(code: number): number {
    const automaton = this.#automaton;
    const row = automaton.move(automaton.start, code);
    const terminals = row ? [...automaton.accepted(row), ...automaton.ahead(row)] : [];
    const keptCount = terminals.filter((terminal) => !this.has(terminal)).length;
    let opening = SOME_KEPT;
    if (keptCount === 0) opening = NONE_KEPT;
    else if (keptCount === terminals.length) opening = ALL_KEPT;
    this.#openings[code] = opening;
    return opening;
  }
}
