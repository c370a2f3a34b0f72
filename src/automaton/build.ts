import {
  caseVariants,
  classRanges,
  codeOf,
  normalise,
  type Ranges,
} from "../grammar/characters.js";
import { boundsOf, descendants, references } from "../grammar/expression.js";
import { append, components } from "../grammar/graph.js";
import { type Expression, type Grammar, rulesByName } from "../grammar/model.js";
import { Alphabet } from "./alphabet.js";
import { type Dfa, minimise, type State } from "./minimise.js";
import { type Term, Terms, TooComplex } from "./terms.js";

/** Work allowed for each state that is allowed, so that a refusal comes quickly. */
const WORK_PER_STATE = 300;
const SPACE: Expression = { op: "literal", text: " " };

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

/** The set of characters for each position of a leaf. */
function characterSets(leaf: Expression): Ranges[] {
  const setOf = (characters: string[]): Ranges =>
    normalise(characters.map((character) => [codeOf(character), codeOf(character)]));
  switch (leaf.op) {
    case "range":
      return [classRanges(leaf.text)];
    case "hex":
      return [setOf([leaf.text])];
    case "literal":
      return [...leaf.text].map((character) => setOf([character]));
    case "istr":
      return [...leaf.text].map((character) => setOf(caseVariants(character)));
    default:
      return [];
  }
}

/** Turns expressions into terms. */
class Translator {
  readonly terms = new Terms();
  readonly alphabet: Alphabet;
  readonly #definitions: (expression: Expression) => [name: string, Expression][];
  readonly #named = new Map<string, Term>();

  constructor(grammar: Grammar, roots: Expression[]) {
    const rules = rulesByName(grammar);
    const definition = (name: string): Expression => rules.get(name)?.expression as Expression;
    const namesIn = (expression: Expression): string[] =>
      references(expression)
        .map(({ name }) => name)
        .filter((name) => !this.#named.has(name));
    // Each after those that it uses, so that a long chain of rules needs no deep recursion.
    this.#definitions = (expression) =>
      components(namesIn(expression), (name) => namesIn(definition(name)))
        .flat()
        .map((name) => [name, definition(name)]);
    const all: Expression = { op: "alt", items: [SPACE, ...roots] };
    const used = [all, ...this.#definitions(all).map(([, expression]) => expression)];
    this.alphabet = new Alphabet(used.flatMap((root) => descendants(root).flatMap(characterSets)));
  }

  translate(expression: Expression): Term {
    for (const [name, definition] of this.#definitions(expression)) {
      this.#named.set(name, this.#term(definition));
    }
    return this.#term(expression);
  }

  /** A literal in which each run of spaces stands for one or more `pass` matches. */
  loosely(literal: Extract<Expression, { text: string }>, pass: Term): Term {
    const { terms } = this;
    const words = literal.text.split(/ +/).map((text) => this.#term({ ...literal, text }));
    const nonEmpty = terms.diff(pass === terms.none ? this.#term(SPACE) : pass, terms.empty);
    return words.reduceRight((rest, word) => terms.seq(word, terms.gap(nonEmpty, nonEmpty, rest)));
  }

  #term(expression: Expression): Term {
    const { terms } = this;
    const chain = (parts: Term[]): Term =>
      parts.reduceRight((rest, part) => terms.seq(part, rest), terms.empty);
    if (expression.op === "ref") return this.#named.get(expression.name) as Term;
    if (!("items" in expression)) {
      return chain(characterSets(expression).map((set) => terms.set(this.alphabet.classesOf(set))));
    }
    const parts = expression.items.map((item) => this.#term(item));
    const bounds = boundsOf(expression);
    if (bounds) return terms.repeat(parts[0], bounds.min, bounds.max);
    if (expression.op === "alt") return terms.alt(parts);
    if (expression.op === "diff") return terms.diff(parts[0], parts[1]);
    return expression.op === "not" ? terms.not(parts[0]) : chain(parts);
  }
}

type Thread = [terminal: number, term: Term];

/** Runs all terminals side by side. Returns nothing if that takes more than `limit` states. */
function explore(terms: Terms, start: Thread[], limit: number): State[] | undefined {
  const found = [start];
  const numbers = new Map<string, number>();
  const states: State[] = [];
  for (const threads of found) {
    if (found.length > limit) return undefined;
    const successors = new Map<number, Thread[]>();
    for (const [terminal, term] of threads) {
      for (const [member, next] of terms.moves(term)) append(successors, member, [terminal, next]);
    }
    const moves = new Map<number, number>();
    for (const [member, next] of successors) {
      let key = "";
      for (const [terminal, term] of next) key += `${terminal} ${term.id} `;
      if (!numbers.has(key)) numbers.set(key, found.push(next) - 1);
      moves.set(member, numbers.get(key) as number);
    }
    const accepts = threads.filter(([, term]) => term.isNullable).map(([terminal]) => terminal);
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
  const passFirst = [...patterns].sort((a, b) => Number(!a.isPass) - Number(!b.isPass));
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
      threads.push([terminal, term]);
    } catch (error) {
      // A term thousands of levels deep, from a chain of rules, overflows the call stack.
      if (error instanceof TooComplex || error instanceof RangeError)
        throw new Explosion(terminal, true);
      throw error;
    }
  }
  threads.sort(([a], [b]) => a - b);
  const states = explore(terms, threads, maxStates + literalStates);
  if (!states) throw new Explosion(largest.terminal, false);
  return minimise({ classes: alphabet.classes, states });
}
