/** Proposes lines of `@precedence` for a rule such as `e ::= e '-' e | N`. */
import { flatten, ref } from "../../grammar/expression.js";
import { isTreeLeaf } from "../../grammar/kept-literals.js";
import {
  type Expression,
  type Grammar,
  isResolved,
  type Level,
  type Rule,
  rulesByName,
} from "../../grammar/model.js";
import { Ends } from "../../grammar/precedence/ends.js";
import { type Operation, Ranker, sortAlternatives } from "../../grammar/precedence/operations.js";
import { isWhole } from "../../grammar/precedence/operators.js";
import { Terminals } from "../../grammar/terminals.js";

export interface Proposal {
  /** One for each alternative that brings a new operator, in written order. */
  readonly levels: readonly Level[];
  /** The grammar with those behind its own. */
  readonly grammar: Grammar;
  /** The prefix operators that have no name, and so share the level of their terminal. */
  readonly sharedPrefixes: readonly Expression[];
}

class Proposer {
  readonly #grammar: Grammar;
  readonly #rule: Rule;
  readonly #ranker: Ranker;
  readonly #terminals: Terminals;

  constructor(grammar: Grammar, rule: Rule) {
    this.#grammar = grammar;
    this.#rule = rule;
    this.#ranker = new Ranker(grammar);
    this.#terminals = new Terminals(grammar);
  }

  propose(): Proposal | undefined {
    const { operations = [] } = sortAlternatives(this.#rule, new Ends(this.#grammar)) ?? {};
    // With no operand on the right, nothing can group in two ways.
    if (operations.every(({ fixity }) => fixity === "postfix")) return undefined;
    if (this.#hasLevels(this.#ranker, this.#rule)) return undefined;
    const keyOf = (leaf: Expression): string => this.#terminals.writtenKeyOf(leaf);
    const terminalsOf = new Map(operations.map((one) => [one, this.#terminalsOf(one)]));
    const behindOperand = new Set(
      [...terminalsOf].flatMap(([{ head }, leaves]) => (head ? leaves.map(keyOf) : [])),
    );
    const names = new Set<string | undefined>();
    const sharedPrefixes: Expression[] = [];
    for (const [{ alternative, fixity }, leaves] of terminalsOf) {
      const shared = leaves.filter((leaf) => fixity === "prefix" && behindOperand.has(keyOf(leaf)));
      if (!alternative.nodeType) sharedPrefixes.push(...shared);
      else if (shared.length || !leaves.length) names.add(alternative.nodeType);
    }

    const seen = new Set<string>();
    const levels: Level[] = [];
    for (const [{ alternative, fixity }, leaves] of terminalsOf) {
      const { nodeType } = alternative;
      const operators: Expression[] = [];
      for (const leaf of nodeType && names.has(nodeType) ? [ref(nodeType)] : leaves) {
        if (seen.has(keyOf(leaf)) || sharedPrefixes.includes(leaf)) continue;
        seen.add(keyOf(leaf));
        operators.push({ ...leaf, label: undefined });
      }
      const associativity = fixity === "prefix" ? "right" : "left";
      if (operators.length) levels.push({ associativity, operators });
    }
    const precedence = [...(this.#grammar.precedence ?? []), ...levels];
    const grammar = { ...this.#grammar, precedence };
    return this.#ranksJustTheRule(grammar) ? { levels, grammar, sharedPrefixes } : undefined;
  }

  /** The terminals that can be its operator, those of a rule such as `binop ::= '+' | '*'` too. */
  #terminalsOf({ content, fixity }: Operation): readonly Expression[] {
    const rules = rulesByName(this.#grammar);
    const items = flatten("seq", content);
    const beside = fixity === "prefix" ? items.at(-2) : items[0];
    const isCall = beside?.op === "ref" && beside.name !== this.#rule.name;
    const called = isCall ? rules.get(beside.name) : undefined;
    const places = called?.kind === "rule" ? [content, called.expression] : [content];
    const found = places.map((part) => this.#ranker.finder.find(part, fixity)).find(Boolean);
    if (found?.unlisted.every(isTreeLeaf)) return found.unlisted;
    return beside && called ? [beside] : [];
  }

  #hasLevels(ranker: Ranker, rule: Rule): boolean {
    return Boolean(ranker.rank(rule)?.operators.size);
  }

  /** Whether each operator has its level, and no rule that builds as it is gets levels too. */
  #ranksJustTheRule(grammar: Grammar): boolean {
    const ranker = new Ranker(grammar);
    const operators = [...(ranker.rank(this.#rule)?.operators.values() ?? [])];
    if (!operators.length || !operators.every(isWhole)) return false;
    const isAffected = (other: Rule): boolean =>
      other !== this.#rule &&
      (grammar.left.includes(other.name) || isResolved(grammar, other.name)) &&
      this.#hasLevels(ranker, other) &&
      !this.#hasLevels(this.#ranker, other);
    return !grammar.rules.some(isAffected);
  }
}

/** Nothing if the rule needs no levels, or has them, or an operator cannot be listed. */
export function proposeLevels(grammar: Grammar, rule: Rule): Proposal | undefined {
  return sortAlternatives(rule, new Ends(grammar)) && new Proposer(grammar, rule).propose();
}
