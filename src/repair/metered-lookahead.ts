import { Lookahead } from "../analysis/lookahead.js";
import type { Numbered } from "../analysis/numbering.js";
import type { Sets } from "../analysis/sets.js";
import { intersect, type TerminalSet } from "../analysis/terminal-set.js";
import type { Expression } from "../grammar/model.js";
import { Budget } from "./budget.js";

/** An operation on a set counts one more step for so many terminals. */
const TERMINALS_PER_STEP = 4096;

/** Charges each question to a budget, and answers those about wide expressions in one pass. */
export class MeteredLookahead extends Lookahead {
  /** That of the repair under way. */
  budget = new Budget(Infinity);
  readonly #setCost: number;
  #continuations = new WeakMap<Expression, TerminalSet>();

  constructor(numbered: Numbered, sets: Sets) {
    super(numbered, sets);
    this.#setCost = 1 + Math.floor(numbered.terminals.length / TERMINALS_PER_STEP);
  }

  override define(name: string, expression: Expression): void {
    super.define(name, expression);
    this.#continuations = new WeakMap();
  }

  override continuations(expression: Expression): TerminalSet {
    this.budget.spend(1);
    const set = this.#continuations.get(expression) ?? super.continuations(expression);
    this.#continuations.set(expression, set);
    return set;
  }

  override definition(expression: Expression): Expression | undefined {
    this.budget.spend(1);
    return super.definition(expression);
  }

  override isNullable(expression: Expression): boolean {
    this.budget.spend(1);
    return super.isNullable(expression);
  }

  override first(expression: Expression): TerminalSet {
    this.budget.spend(this.#setCost);
    return super.first(expression);
  }

  override runsInto(item: Expression, rest: readonly Expression[]): boolean {
    this.budget.spend(1 + (rest.length >> 3));
    return super.runsInto(item, rest);
  }

  override hasOwnConflict(expression: Expression, isGreedy = false): boolean {
    if (expression.op === "alt") return this.competitors(expression.items).size > 0;
    if (expression.op !== "seq" || isGreedy) return super.hasOwnConflict(expression, isGreedy);
    let next = 0n;
    for (const item of [...expression.items].reverse()) {
      if (next !== 0n && intersect(this.continuations(item), next)) return true;
      next = this.isNullable(item) ? next | this.first(item) : this.first(item);
    }
    return false;
  }

  /** The alternatives that compete with another. */
  competitors(alternatives: readonly Expression[]): Set<Expression> {
    let seen = 0n;
    let contested = 0n;
    for (const alternative of alternatives) {
      const first = this.first(alternative);
      contested |= seen & first;
      seen |= first;
    }
    const nullable = alternatives.filter((alternative) => this.isNullable(alternative));
    const overlapping = alternatives.filter((item) => intersect(this.first(item), contested));
    return new Set(nullable.length > 1 ? [...overlapping, ...nullable] : overlapping);
  }
}
