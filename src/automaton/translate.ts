import {
  caseVariants,
  classRanges,
  codeOf,
  normalise,
  type Ranges,
} from "../grammar/characters.js";
import { boundsOf, descendants, looksPast, references } from "../grammar/expression.js";
import { components } from "../grammar/graph.js";
import { type Expression, type Grammar, type Rule, rulesByName } from "../grammar/model.js";
import { Alphabet } from "./alphabet.js";
import { type Term, Terms } from "./terms.js";

const SPACE: Expression = { op: "literal", text: " " };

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
export class Translator {
  readonly terms: Terms;
  readonly alphabet: Alphabet;
  readonly #rules: ReadonlyMap<string, Rule>;
  readonly #named = new Map<string, Term>();

  constructor(grammar: Grammar, roots: Expression[]) {
    this.#rules = rulesByName(grammar);
    const all: Expression = { op: "alt", items: [SPACE, ...roots] };
    const used = [all, ...this.#untranslated(all).map((rule) => rule.expression)];
    this.alphabet = new Alphabet(used.flatMap((root) => descendants(root).flatMap(characterSets)));
    this.terms = new Terms(this.alphabet.classes.length);
  }

  translate(expression: Expression): Term {
    for (const rule of this.#untranslated(expression)) {
      this.#named.set(rule.name, this.#term(rule.expression));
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

  /** The rules that it needs, each after those that it uses, so that a chain needs no recursion. */
  #untranslated(expression: Expression): Rule[] {
    const rulesIn = (user: Expression): Rule[] =>
      references(user)
        .filter(({ name }) => !this.#named.has(name))
        .map(({ name }) => this.#rules.get(name) as Rule);
    return components(rulesIn(expression), (rule) => rulesIn(rule.expression)).flat();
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
    if (looksPast(expression)) return terms.unless(terms.seq(parts[0], terms.all));
    return expression.op === "not" ? terms.not(parts[0]) : chain(parts);
  }
}
