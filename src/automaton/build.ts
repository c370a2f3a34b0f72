import type { Ranges } from "../grammar/characters.js";
import { EMPTY } from "../grammar/expression.js";
import { append } from "../grammar/graph.js";
import type { Expression, Grammar } from "../grammar/model.js";
import { DEFAULT_LIMITS } from "../grammar/problem.js";
import { type Dfa, minimise, type RawState } from "./minimise.js";
import { type Term, type Terms, TooComplex, TooManyMoves } from "./terms.js";
import { Translator } from "./translate.js";
import { Vetoes } from "./vetoes.js";

/** Work allowed for each state that is allowed, so that a refusal comes quickly. */
const WORK_PER_STATE = 300;

/** Moves allowed for each state that is allowed. By default they then fit in a 512 MB heap. */
const MOVES_PER_STATE = 400;

/** The runtime reserves a cell for each state and class, and indexes them with 32-bit integers. */
const MOST_CELLS = 2 ** 30;

export interface Pattern {
  readonly terminal: number;
  /** It and all that it uses must be valid, and reach no recursion. */
  readonly expression: Expression;
  readonly isLiteral?: boolean;
  readonly isPass?: boolean;
  /** Texts that it does not match. */
  readonly reserved?: Expression;
  /** Where a match of it is one of this too, it does not end if this could go on. */
  readonly word?: Expression;
  /** Lookahead that must hold behind it. */
  readonly condition?: Expression;
}

/** The automaton is too large because of this terminal, alone or with the others. */
export class Explosion extends Error {
  readonly terminal: number;
  readonly isAlone: boolean;

  constructor(terminal: number, isAlone: boolean) {
    super();
    this.terminal = terminal;
    this.isAlone = isAlone;
  }
}

/** The automaton has too many moves, or the runtime's table too many cells. */
export class TooWide extends Error {
  readonly measure: "moves" | "cells";
  readonly limit: number;
  /** The terminal that has most to do with it. */
  readonly terminal: number;
  readonly classCount: number;

  constructor(measure: TooWide["measure"], limit: number, terminal: number, classCount: number) {
    super();
    this.measure = measure;
    this.limit = limit;
    this.terminal = terminal;
    this.classCount = classCount;
  }
}

/** What is left to match of one terminal. */
interface Thread {
  readonly terminal: number;
  readonly term: Term;
  /** What is left of the pattern's `word`. */
  readonly word: Term;
}

interface Allowance {
  readonly states: number;
  readonly moves: number;
}

function endingsOf(threads: Thread[], all: Vetoes): Pick<RawState, "accepts" | "vetoes"> {
  const accepts: number[] = [];
  const vetoes: number[] = [];
  for (const { terminal, term, word } of threads) {
    const veto = term.isNullable ? all.stateFor(term, word) : undefined;
    if (veto === undefined) continue;
    accepts.push(terminal);
    vetoes.push(veto);
  }
  return vetoes.some(Boolean) ? { accepts, vetoes } : { accepts };
}

/**
 * Runs all terminals side by side. Returns nothing if that takes too many states, and throws
 * `TooManyMoves`.
 */
function explore(
  terms: Terms,
  vetoes: Vetoes,
  start: Thread[],
  allowed: Allowance,
): RawState[] | undefined {
  const found = [start];
  const numbers = new Map<string, number>();
  const states: RawState[] = [];
  // A state has at least the moves of its widest thread, so a refusal need not wait to make them.
  const leastMoves = (threads: Thread[]): number =>
    threads.reduce((most, { term }) => Math.max(most, terms.moves(term).size), 0);
  let moveCount = leastMoves(start);
  const numberOf = (threads: Thread[]): number => {
    let key = "";
    for (const { terminal, term, word } of threads) key += `${terminal} ${term.id} ${word.id} `;
    let number = numbers.get(key);
    if (number === undefined) {
      number = found.length;
      numbers.set(key, number);
      found.push(threads);
      moveCount += leastMoves(threads);
    }
    return number;
  };
  for (const threads of found) {
    if (found.length > allowed.states) return undefined;
    const successors = new Map<number, Thread[]>();
    for (const { terminal, term, word } of threads) {
      const words = terms.moves(word);
      for (const [member, next] of terms.moves(term)) {
        append(successors, member, { terminal, term: next, word: words.get(member) ?? terms.none });
      }
    }
    const members = [...successors.keys()].sort((a, b) => a - b);
    const targets = members.map((member) => numberOf(successors.get(member) as Thread[]));
    moveCount += members.length - leastMoves(threads);
    if (moveCount > allowed.moves) throw new TooManyMoves();
    states.push({ ...endingsOf(threads, vetoes), members, targets });
  }
  return states;
}

/** The number of states of one terminal, counted no further than `limit`. */
function countStates(terms: Terms, start: Term, limit: number): number {
  const seen = new Set([start]);
  for (const term of seen) {
    if (seen.size > limit) throw new TooComplex();
    for (const next of terms.moves(term).values()) seen.add(next);
  }
  return seen.size;
}

/** The automaton before minimising. Its terms are garbage once this returns. */
function rawAutomaton(
  grammar: Grammar,
  patterns: Pattern[],
  maxStates: number,
): { classes: Ranges[]; states: RawState[]; vetoes: Dfa | undefined } {
  const translator = new Translator(
    grammar,
    patterns.flatMap(({ expression, reserved = EMPTY, condition = EMPTY }) => [
      expression,
      reserved,
      condition,
    ]),
  );
  const { terms, alphabet } = translator;
  const moves = Math.max(maxStates, DEFAULT_LIMITS.maxStates) * MOVES_PER_STATE;
  const tooWide = (terminal: number): TooWide =>
    new TooWide("moves", moves, terminal, alphabet.classes.length);
  terms.room = moves;
  const threads: Thread[] = [];
  const skipped: Term[] = [];
  let literalStates = 0;
  let largest = { terminal: 0, count: 0 };
  // A literal with loose spaces is made from what is skipped.
  const passFirst = [
    ...patterns.filter(({ isPass }) => isPass),
    ...patterns.filter(({ isPass }) => !isPass),
  ];
  for (const { terminal, expression, isLiteral, isPass, reserved, word, condition } of passFirst) {
    terms.budget = isLiteral ? Infinity : maxStates * WORK_PER_STATE;
    try {
      const isLoose = isLiteral && grammar.looseSpaces && "text" in expression;
      const whole = isLoose
        ? translator.loosely(expression, terms.alt(skipped))
        : translator.translate(expression);
      const count = countStates(terms, whole, isLiteral ? Infinity : maxStates);
      if (reserved) terms.budget = Infinity;
      const free = reserved ? terms.diff(whole, translator.translate(reserved)) : whole;
      // A delimiter may be large, though the token is a literal.
      if (condition) terms.budget = maxStates * WORK_PER_STATE;
      const term = condition ? terms.seq(free, translator.translate(condition)) : free;
      // Reserved words that no rule reaches have their states too.
      if (reserved) literalStates += countStates(terms, translator.translate(reserved), Infinity);
      if (isLiteral) literalStates += count;
      if (!largest.terminal || (!isLiteral && count > largest.count)) largest = { terminal, count };
      if (isPass) skipped.push(term);
      threads.push({ terminal, term, word: word ? translator.translate(word) : terms.none });
    } catch (error) {
      // A term thousands of levels deep, from a chain of rules, overflows the call stack.
      if (error instanceof TooComplex || error instanceof RangeError) {
        throw new Explosion(terminal, true);
      }
      throw error instanceof TooManyMoves ? tooWide(terminal) : error;
    }
  }
  threads.sort((a, b) => a.terminal - b.terminal);
  try {
    const vetoes = new Vetoes(terms, maxStates);
    terms.budget = Infinity;
    const states = explore(terms, vetoes, threads, { states: maxStates + literalStates, moves });
    if (!states) throw new Explosion(largest.terminal, false);
    return { classes: alphabet.classes, states, vetoes: vetoes.automaton(alphabet.classes) };
  } catch (error) {
    if (error instanceof TooComplex) {
      const looking = threads.find(({ term }) => term.looksAhead) ?? largest;
      throw new Explosion(looking.terminal, false);
    }
    if (!(error instanceof TooManyMoves)) throw error;
    const widthOf = ({ term }: Thread): number => terms.moves(term).size;
    throw tooWide(threads.reduce((a, b) => (widthOf(b) > widthOf(a) ? b : a)).terminal);
  }
}

/** One minimal automaton for the patterns, which come best first. Throws `Explosion` or `TooWide`. */
export function buildAutomaton(grammar: Grammar, patterns: Pattern[], maxStates: number): Dfa {
  const { classes, states, vetoes } = rawAutomaton(grammar, patterns, maxStates);
  const dfa = { ...minimise(classes, states), vetoes };
  if (dfa.states.length * dfa.classes.length > MOST_CELLS) {
    const { terminal } = patterns[patterns.length - 1];
    throw new TooWide("cells", MOST_CELLS, terminal, dfa.classes.length);
  }
  return dfa;
}
