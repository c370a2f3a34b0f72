import { boundsOf, itemsOf, withItems } from "../expression.js";
import { isTreeLeaf } from "../kept-literals.js";
import { type Expression, type Grammar, type Rule, rulesByName } from "../model.js";
import { Openings } from "../opening.js";
import { changeEnds } from "../turns.js";

/** How many rules deep a part is followed, to learn whether it can match nothing. */
const MOST_CALLS = 50;

/**
 * Finds the operands with which a match can end, and which so take their alternative's level. In
 * `e 'like' e ('escape' S)?` and in `e (',' e)+`, each `e` but the first is one.
 */
export class Ends {
  readonly #grammar: Grammar;
  readonly #openings = new Openings((leaf) => leaf.op === "ref" && this.#isNullable(leaf.name));
  readonly #nullable = new Map<string, boolean>();
  #rules: Map<string, Rule> | undefined;
  #callCount = 0;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
  }

  change(part: Expression, change: (end: Expression) => Expression): Expression {
    if (isTreeLeaf(part)) return change(part);
    const items = itemsOf(part);
    const isRequired = (item: Expression): boolean => !this.#openings.isNullable(item);
    const firstEnd = part.op === "seq" ? items.findLastIndex(isRequired) : 0;
    return withItems(
      part,
      items.map((item, index) => (index >= firstEnd ? this.change(item, change) : item)),
    );
  }

  has(part: Expression, name: string): boolean {
    let isFound = false;
    this.change(part, (end) => {
      isFound ||= end.op === "ref" && end.name === name;
      return end;
    });
    return isFound;
  }

  /** Whether no match ends with anything else. */
  isAlways(part: Expression, name: string): boolean {
    if (isTreeLeaf(part)) return part.op === "ref" && part.name === name;
    const items = itemsOf(part);
    const lasts = part.op === "seq" ? items.slice(-1) : items;
    const isOptional = boundsOf(part)?.min === 0;
    return !isOptional && lasts.length > 0 && lasts.every((last) => this.isAlways(last, name));
  }

  #isNullable(name: string): boolean {
    this.#rules ??= rulesByName(this.#grammar);
    const rule = this.#rules.get(name);
    if (rule?.kind !== "rule" || this.#callCount >= MOST_CALLS) return false;
    if (!this.#nullable.has(name)) {
      // A rule cannot match nothing by way of itself.
      this.#nullable.set(name, false);
      this.#callCount++;
      this.#nullable.set(name, this.#openings.isNullable(rule.expression));
      this.#callCount--;
    }
    return this.#nullable.get(name) as boolean;
  }
}

/** The ends as `@left` sees them, with names or without: only what nothing can follow. */
export class LeftEnds extends Ends {
  override change(part: Expression, change: (end: Expression) => Expression): Expression {
    return changeEnds(part, change);
  }
}
