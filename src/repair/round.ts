import { leftCycles } from "../analysis/conflicts/left-cycles.js";
import { isWritten, type Numbered, numberSymbols } from "../analysis/numbering.js";
import { computeSets, type Sets } from "../analysis/sets.js";
import { alternativeNames } from "../grammar/alternatives.js";
import { alt, descendants, itemsOf, seq, unary } from "../grammar/expression.js";
import { isTreeLeaf } from "../grammar/kept-literals.js";
import { leftParts } from "../grammar/left.js";
import { type Expression, type Grammar, isResolved, type Rule } from "../grammar/model.js";
import { isError, type Limits } from "../grammar/problem.js";
import { canEndWith } from "../grammar/turns.js";
import { everyName } from "../grammar/uses.js";
import { ruleProblems } from "../grammar/validate.js";
import { type Repairer, repairByNodeType } from "./alternatives.js";
import { Attempt } from "./attempt.js";
import { toBranch } from "./branches.js";
import type { Budget } from "./budget.js";
import { type Commitments, commitmentsOf } from "./commitments.js";
import { Factoriser } from "./factor.js";
import { withHelpers } from "./helpers.js";
import { MeteredLookahead } from "./metered-lookahead.js";
import { withoutLeftRecursion } from "./recursion.js";
import { Sealed } from "./sealed.js";

/** So that one hopeless rule leaves work for the others. A large rule gets more for its parts. */
const STEPS_PER_RULE = 100_000;
const STEPS_PER_PART = 50;
/** What lowering and the sets cost, for each symbol of the grammar. */
const STEPS_PER_SYMBOL = 10;

export interface Change {
  /** The rule, then its helpers. */
  readonly rules: Rule[];
  readonly attempt: Attempt;
}

/** What the rounds of one repair share. */
export interface Setting {
  readonly limits: Limits;
  readonly budget: Budget;
  /** The rules that must stay as they are. */
  readonly frozen: ReadonlySet<string>;
  /** By rule that could not be factored, the rules whose change is worth another try. */
  readonly failures: Map<string, ReadonlySet<string>>;
}

/** One pass over a grammar, with the sets that it has at the start. */
export class Round {
  readonly #setting: Setting;
  readonly #numbered: Numbered;
  readonly #sets: Sets;
  readonly #lookahead: MeteredLookahead;
  readonly #commitments: Commitments;
  readonly #sealed: Sealed;
  /** The loops that `@left` rules stand for. */
  readonly #loops = new Map<string, Expression>();
  readonly #changes = new Map<string, Change>();

  constructor(grammar: Grammar, setting: Setting) {
    this.#setting = setting;
    this.#numbered = numberSymbols(grammar);
    this.#sets = computeSets(this.#numbered);
    this.#lookahead = new MeteredLookahead(this.#numbered, this.#sets);
    this.#commitments = commitmentsOf(this.#numbered, this.#sets);
    this.#sealed = new Sealed(grammar);
    for (const { alternatives } of this.#numbered.productions) {
      setting.budget.note(STEPS_PER_SYMBOL * (1 + alternatives.flat().length));
    }
  }

  /** By rule. Left recursion goes first, as it hides what competes. */
  changes(): Map<string, Change> {
    this.#removeRecursion();
    if (!this.#changes.size) this.#factorAll();
    return this.#changes;
  }

  /** Such a rule needs no repair, and taking it apart would change which parse is preferred. */
  #isResolved(name: string): boolean {
    return isResolved(this.#numbered.grammar, name);
  }

  #try(rule: Rule, work: (attempt: Attempt) => Rule[] | undefined): Change | undefined {
    const { budget, frozen, limits } = this.#setting;
    if (frozen.has(rule.name) || this.#isResolved(rule.name) || !budget.left) return undefined;
    if (this.#sealed.isOperator(rule)) return undefined;
    const steps = STEPS_PER_RULE + STEPS_PER_PART * descendants(rule.expression).length;
    return budget.attempt(steps, (share) => {
      const attempt = new Attempt(
        rule.name,
        this.#lookahead,
        this.#commitments,
        this.#sealed,
        share,
      );
      const rules = work(attempt);
      if (!rules || [...attempt.merged].some((name) => this.#isResolved(name))) return undefined;
      for (const { expression } of rules) share.spend(descendants(expression).length);
      const isMalformed = rules.some((made) => ruleProblems(made, limits).some(isError));
      return isMalformed ? undefined : { rules, attempt };
    });
  }

  /** The cycles are those that `@left` leaves, so a rule in one is rewritten even if it has that. */
  #removeRecursion(): void {
    for (const group of leftCycles(this.#numbered, this.#sets)) {
      if (group.some(({ owner }) => this.#isResolved(owner.name))) continue;
      const settled = new Set<string>();
      // The first rule goes last, and takes the loop: it is usually the one that others call.
      for (const { owner } of group.filter(isWritten).reverse()) {
        const change = this.#try(owner, (attempt) => {
          if (this.#sealed.hasOwnAlternatives(owner)) return undefined;
          const expression = withoutLeftRecursion(owner.name, owner.expression, settled, attempt);
          return expression && [{ ...owner, expression }];
        });
        if (change) {
          this.#lookahead.define(owner.name, change.rules[0].expression);
          this.#changes.set(owner.name, change);
        }
        settled.add(owner.name);
      }
    }
  }

  #factorAll(): void {
    const { grammar, productions } = this.#numbered;
    const written = productions.filter(isWritten).map(({ owner }) => owner);
    const left = new Set(grammar.left);
    for (const rule of written) {
      const parts =
        left.has(rule.name) && !this.#sealed.hasOwnAlternatives(rule) && leftParts(rule);
      if (!parts) continue;
      const turns = unary("star", alt([...parts.turns.keys()]));
      const loop = seq(toBranch([alt(parts.bases), turns]));
      this.#loops.set(rule.name, loop);
      this.#lookahead.define(rule.name, loop);
    }
    const taken = new Set([...everyName(grammar), ...grammar.rules.flatMap(alternativeNames)]);
    for (const rule of written) {
      if (this.#setting.failures.has(rule.name)) continue;
      const factor = (spared: ReadonlySet<Expression>): Change | undefined =>
        this.#try(rule, (attempt) => this.#factor(rule, attempt, taken, spared));
      let change = factor(new Set());
      const dangling = this.#setting.failures.has(rule.name) ? this.#danglingParts(rule) : [];
      if (dangling.length) change = factor(new Set(dangling));
      if (change) this.#changes.set(rule.name, change);
    }
  }

  /** Alternatives such as `'if' s ('else' s)?`. They are ambiguous, which need not stop the rest. */
  #danglingParts({ name, expression }: Rule): Expression[] {
    if (expression.op !== "alt") return [];
    return expression.items.filter((part) => {
      const [call, last] = itemsOf(part).slice(-2);
      return part.op === "seq" && last?.op === "opt" && call.op === "ref" && call.name === name;
    });
  }

  #repairerFor(rule: Rule, factoriser: Factoriser): Repairer {
    const lookahead = this.#lookahead;
    return {
      isOperation: (alternative) =>
        lookahead.beginsWith(alternative, rule.name) ||
        (this.#sealed.hasLevels(rule) && canEndWith(alternative, rule.name)),
      isTerminal: (part) => isTreeLeaf(part) && !lookahead.definition(part),
      repair: (part) => factoriser.repair(part),
    };
  }

  #factor(
    rule: Rule,
    attempt: Attempt,
    taken: Set<string>,
    spared: ReadonlySet<Expression>,
  ): Rule[] | undefined {
    const { name } = rule;
    const isSealed = this.#sealed.hasOwnAlternatives(rule);
    const source = this.#loops.get(name) ?? rule.expression;
    if (this.#lookahead.isClean(source)) return undefined;
    if (!isSealed && this.#lookahead.beginsWith(source, name)) return undefined;
    let count = 0;
    const draftName = (): string => {
      count++;
      return `<${name} ${count}>`;
    };
    const isGreedy = this.#numbered.grammar.greedy.includes(name);
    const factoriser = new Factoriser(attempt, isGreedy, draftName, spared);
    // It stays listed if a bound ends the attempt.
    this.#setting.failures.set(name, attempt.merged);
    const repaired = isSealed
      ? repairByNodeType(rule, this.#repairerFor(rule, factoriser))
      : factoriser.repair(source);
    const expression = factoriser.inlineHelpers(repaired);
    // With parts spared, the rule as a whole is still beyond repair.
    if (!spared.size) this.#setting.failures.delete(name);
    if (repaired === source) return undefined;
    return withHelpers(rule, expression, factoriser.helpers, taken);
  }
}
