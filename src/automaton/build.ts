import { append } from "../grammar/graph.js";
import type { Expression, Grammar } from "../grammar/model.js";
import { type Dfa, minimise, type State } from "./minimise.js";
import { type Term, type Terms, TooComplex } from "./terms.js";
import { Translator } from "./translate.js";

/** Work allowed for each state that is allowed, so that a refusal comes quickly. */
const WORK_PER_STATE = 300;

export interface Pattern {
  readonly terminal: number;
  /** It and all that it uses must be valid, and reach no recursion. */
  readonly expression: Expression;
  readonly isLiteral?: boolean;
  readonly isPass?: boolean;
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

/** What is left to match of one terminal. */
interface Thread {
  readonly terminal: number;
  readonly term: Term;
}

/** Runs all terminals side by side. Returns nothing if that takes more than `limit` states. */
function explore(terms: Terms, start: Thread[], limit: number): State[] | undefined {
  const found = [start];
  const numbers = new Map<string, number>();
  const states: State[] = [];
  for (const threads of found) {
    if (found.length > limit) return undefined;
    const successors = new Map<number, Thread[]>();
    for (const { terminal, term } of threads) {
      for (const [member, next] of terms.moves(term))
        append(successors, member, { terminal, term: next });
    }
    const moves = new Map<number, number>();
    for (const [member, next] of successors) {
      let key = "";
      for (const { terminal, term } of next) key += `${terminal} ${term.id} `;
      if (!numbers.has(key)) {
        numbers.set(key, found.length);
        found.push(next);
      }
      moves.set(member, numbers.get(key) as number);
    }
    const accepts = threads.filter(({ term }) => term.isNullable).map(({ terminal }) => terminal);
    states.push({ accepts, moves });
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

/** One minimal automaton for all the patterns, which come best first. Throws `Explosion`. */
export function buildAutomaton(grammar: Grammar, patterns: Pattern[], maxStates: number): Dfa {
  const translator = new Translator(
    grammar,
    patterns.map(({ expression }) => expression),
  );
  const { terms, alphabet } = translator;
  const threads: Thread[] = [];
  const skipped: Term[] = [];
  let literalStates = 0;
  let largest = { terminal: 0, count: 0 };
  // A literal with loose spaces is made from what is skipped.
  const passFirst = [
    ...patterns.filter(({ isPass }) => isPass),
    ...patterns.filter(({ isPass }) => !isPass),
  ];
  for (const { terminal, expression, isLiteral, isPass } of passFirst) {
    terms.budget = isLiteral ? Infinity : maxStates * WORK_PER_STATE;
    try {
      const isLoose = isLiteral && grammar.looseSpaces && "text" in expression;
      const term = isLoose
        ? translator.loosely(expression, terms.alt(skipped))
        : translator.translate(expression);
      const count = countStates(terms, term, isLiteral ? Infinity : maxStates);
      if (isLiteral) literalStates += count;
      if (!largest.terminal || (!isLiteral && count > largest.count)) largest = { terminal, count };
      if (isPass) skipped.push(term);
      threads.push({ terminal, term });
    } catch (error) {
      // A term thousands of levels deep, from a chain of rules, overflows the call stack.
      if (error instanceof TooComplex || error instanceof RangeError) {
        throw new Explosion(terminal, true);
      }
      throw error;
    }
  }
  threads.sort((a, b) => a.terminal - b.terminal);
  const states = explore(terms, threads, maxStates + literalStates);
  if (!states) throw new Explosion(largest.terminal, false);
  return minimise({ classes: alphabet.classes, states });
}
