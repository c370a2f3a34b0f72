import { intersect } from "../analysis/terminal-set.js";
import { type Bounds, boundsOf, itemsOf, ONCE, unary } from "../grammar/expression.js";
import type { Expression } from "../grammar/model.js";
import { type Branch, keyOf, toBranch } from "./branches.js";
import { type Budget, OutOfBounds } from "./budget.js";
import type { Commitments } from "./commitments.js";
import { labelled, labelsIn, withLabelOnItems, withoutLabels } from "./labels.js";
import type { MeteredLookahead } from "./metered-lookahead.js";
import type { Sealed } from "./sealed.js";

/** How often one repair may open a rule, a choice or a loop. */
const MOST_OPENINGS = 500;
/** Past these, the branches are growing without end, as they do in an ambiguous grammar. */
const MOST_BRANCHES = 200;
const LONGEST_BRANCH = 100;
const KEY_CHARACTERS_PER_STEP = 32;

/** `item` from `min` to `max` times, in its plainest form. */
function repeated(item: Expression, { min, max }: Bounds): Expression {
  if (max === 1) return min === 0 ? unary("opt", item) : item;
  if (max === Infinity && min <= 1) return unary(min === 0 ? "star" : "plus", item);
  return { op: "rept", min, max, items: [item] };
}

/** One try at repairing one rule: it takes parts apart, and notes what that costs the tree. */
export class Attempt {
  /** The rules whose definitions were put in place of a call; for a loop, the rule itself. */
  readonly merged = new Set<string>();
  /** The labels that some part has lost. */
  readonly droppedLabels = new Set<string>();
  readonly lookahead: MeteredLookahead;
  readonly budget: Budget;
  readonly #name: string;
  readonly #commitments: Commitments;
  readonly #sealed: Sealed;
  #openings = 0;

  constructor(
    name: string,
    lookahead: MeteredLookahead,
    commitments: Commitments,
    sealed: Sealed,
    budget: Budget,
  ) {
    this.#name = name;
    this.lookahead = lookahead;
    this.#commitments = commitments;
    this.#sealed = sealed;
    this.budget = budget;
    lookahead.budget = budget;
  }

  /**
   * Opens branches until `pick` finds none to open. A branch that comes up again adds nothing, which
   * is what ends a loop over something nullable.
   */
  openUntilSettled(
    start: readonly Branch[],
    pick: (branches: Branch[]) => Branch | undefined,
  ): Branch[] {
    const seen = new Set<string>();
    const keepNew = (candidates: readonly Branch[]): Branch[] => {
      const kept: Branch[] = [];
      for (const branch of candidates) {
        const key = keyOf(branch);
        this.budget.spend(branch.length + Math.ceil(key.length / KEY_CHARACTERS_PER_STEP));
        if (!seen.has(key)) kept.push(branch);
        seen.add(key);
      }
      return kept;
    };
    let branches = keepNew(start);
    for (let branch = pick(branches); branch; branch = pick(branches)) {
      this.#openings++;
      const isTooLarge = branches.length > MOST_BRANCHES || branch.length > LONGEST_BRANCH;
      if (isTooLarge || this.#openings > MOST_OPENINGS) throw new OutOfBounds();
      const [head, ...rest] = branch;
      const opened = keepNew(this.#open(head).map((items) => toBranch([...items, ...rest])));
      const index = branches.indexOf(branch);
      branches = branches.slice(0, index).concat(opened, branches.slice(index + 1));
    }
    return branches;
  }

  /** One part for several that match the same. It keeps their labels only if they agree. */
  merge(parts: readonly Expression[]): Expression {
    const [first] = parts;
    const labelling = (part: Expression): string =>
      "items" in part ? keyOf([part]) : (part.label ?? "");
    if (parts.every((part) => labelling(part) === labelling(first))) return first;
    for (const part of parts) this.dropLabelsOf(part);
    return withoutLabels(first);
  }

  dropLabelsOf(part: Expression): void {
    for (const label of labelsIn(part)) this.droppedLabels.add(label);
  }

  /** Whether `@greedy` may decide between going on in this part and ending it. */
  isCommitted(part: Expression): boolean {
    const tokens = this.#commitments.get(this.#name);
    if (tokens === undefined) return false;
    const { min, max } = boundsOf(part) ?? ONCE;
    const canEnd = min < max || (part.op === "alt" && this.lookahead.isNullable(part));
    return canEnd && intersect(this.lookahead.first(part), tokens);
  }

  /**
   * The branches that say the same as an item, taken apart one level. What `@greedy` decides stays
   * whole, as its branches would bring back the way that it rules out.
   */
  #open(item: Expression): Branch[] {
    const definition = this.lookahead.definition(item);
    if (definition && item.op === "ref") {
      if (this.#commitments.has(item.name)) throw new OutOfBounds();
      if (!this.#sealed.mayMerge(item.name, this.#name)) throw new OutOfBounds();
      this.merged.add(item.name);
      this.dropLabelsOf(item);
      return [[definition]];
    }
    if (this.isCommitted(item)) throw new OutOfBounds();
    const items = itemsOf(withLabelOnItems(item));
    if (item.op === "alt") return items.map((alternative) => [alternative]);
    const bounds = boundsOf(item);
    if (!bounds) return [items];
    const { min, max } = bounds;
    const [body] = items;
    const branches: Branch[] = [];
    if (max === 1) branches.push([body]);
    if (max > 1) {
      const rest = repeated(itemsOf(item)[0], { min: Math.max(0, min - 1), max: max - 1 });
      branches.push([body, labelled(rest, item.label)]);
    }
    if (min === 0) branches.push([]);
    return branches;
  }
}
