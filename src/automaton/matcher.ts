import { codeOf } from "../grammar/characters.js";
import type { Expression, Grammar } from "../grammar/model.js";
import { type Term, TooComplex } from "./terms.js";
import { Translator } from "./translate.js";

/** Work allowed for all the questions together. */
const MOST_WORK = 1_000_000;

/** Tries texts on parts of a grammar, without building their automaton. */
export class Matcher {
  readonly #grammar: Grammar;
  readonly #roots: ReadonlySet<Expression>;
  readonly #terms = new Map<Expression, Term>();
  #translator?: Translator;

  /** Each of `roots` must be valid, and reach no recursion. */
  constructor(grammar: Grammar, roots: readonly Expression[]) {
    this.#grammar = grammar;
    this.#roots = new Set(roots);
  }

  /** Whether `root` is known to match all of `text`. Of other expressions nothing is known. */
  matches(root: Expression, text: string): boolean {
    if (!this.#roots.has(root)) return false;
    if (!this.#translator) {
      this.#translator = new Translator(this.#grammar, [...this.#roots]);
      this.#translator.terms.budget = MOST_WORK;
    }
    try {
      return this.#run(this.#translator, root, text);
    } catch (thrown) {
      // A term thousands of levels deep overflows the call stack.
      if (thrown instanceof TooComplex || thrown instanceof RangeError) return false;
      throw thrown;
    }
  }

  #run(translator: Translator, root: Expression, text: string): boolean {
    let term: Term | undefined = this.#terms.get(root) ?? translator.translate(root);
    this.#terms.set(root, term);
    for (const code of [...text].map(codeOf)) {
      const member = translator.alphabet.classes.findIndex((ranges) =>
        ranges.some(([first, last]) => first <= code && code <= last),
      );
      term = translator.terms.moves(term).get(member);
      if (!term) return false;
    }
    return translator.terms.matchesAtEnd(term);
  }
}
