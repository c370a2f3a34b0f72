/** The rules that mean more than their language, which a repair must not take apart. */
import { collapseOf } from "../grammar/collapse.js";
import { references } from "../grammar/expression.js";
import { reachable } from "../grammar/graph.js";
import { treeLeaves } from "../grammar/kept-literals.js";
import { type Expression, type Grammar, type Rule, rulesByName } from "../grammar/model.js";
import type { Listing } from "../grammar/precedence/levels.js";
import { Ranker } from "../grammar/precedence/operations.js";
import { hasNamedAlternatives } from "../grammar/rule.js";

export class Sealed {
  readonly #grammar: Grammar;
  readonly #rules: ReadonlyMap<string, Rule>;
  readonly #ranker: Ranker;
  readonly #ranked = new Set<string>();
  readonly #operators = new Set<string>();

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.#rules = rulesByName(grammar);
    this.#ranker = new Ranker(grammar);
    for (const rule of this.#rules.values()) {
      const ranking = this.#ranker.rank(rule);
      if (ranking) this.#ranked.add(rule.name);
      for (const [{ content }, { listings }] of ranking?.operators ?? []) {
        this.#noteOperators(rule, content, listings);
      }
    }
  }

  /** Whether the way that its operands group depends on how its alternatives begin and end. */
  hasLevels({ name }: Rule): boolean {
    return this.#ranked.has(name);
  }

  /** Whether its alternatives have names or levels, and so must stay apart. */
  hasOwnAlternatives(rule: Rule): boolean {
    return this.hasLevels(rule) || hasNamedAlternatives(rule);
  }

  /** Whether another rule finds its operator in this one, as in `binop ::= '+' | '*'`. */
  isOperator({ name }: Rule): boolean {
    return this.#operators.has(name);
  }

  /** Whether the definition of `name` may stand in place of a call in `user`. */
  mayMerge(name: string, user: string): boolean {
    const rule = this.#rules.get(name);
    if (!rule) return true;
    if (this.hasOwnAlternatives(rule)) return false;
    const { text = [], noPass = [] } = this.#grammar;
    if (noPass.includes(name) !== noPass.includes(user)) return false;
    // Inside a token, nothing shows how the text was matched.
    if (text.includes(user)) return true;
    return !text.includes(name) && !collapseOf(rule, this.#grammar).leaves.length;
  }

  #noteOperators(owner: Rule, content: Expression, listings: readonly Listing[]): void {
    const holds = (part: Expression, listing: Listing): boolean =>
      treeLeaves(part).some((leaf) => this.#ranker.levels.of(leaf) === listing);
    const inOtherRules = listings.filter((listing) => !holds(content, listing));
    if (!inOtherRules.length) return;
    const calledBy = (part: Expression): Rule[] =>
      references(part)
        .flatMap(({ name }) => this.#rules.get(name) ?? [])
        .filter((rule) => rule.kind === "rule" && rule !== owner);
    for (const rule of reachable(calledBy(content), ({ expression }) => calledBy(expression))) {
      const isHolder = inOtherRules.some((listing) => holds(rule.expression, listing));
      if (isHolder) this.#operators.add(rule.name);
    }
  }
}
