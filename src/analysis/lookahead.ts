import { boundsOf, isEmpty, itemsOf } from "../grammar/expression.js";
import { isRepetition, isTreeLeaf } from "../grammar/kept-literals.js";
import { type Expression, rulesByName } from "../grammar/model.js";
import type { Numbered } from "./numbering.js";
import type { Sets, TerminalSet } from "./sets.js";

type Opening = [first: TerminalSet, isNullable: boolean];

/** Answers questions of lookahead about any expression over a grammar's symbols, unlowered. */
export class Lookahead {
  readonly #numbered: Numbered;
  readonly #sets: Sets;
  readonly #definitions = new Map<string, Expression>();
  readonly #openings = new WeakMap<Expression, Opening>();
  /** Rules made since the sets were computed. */
  readonly #added = new Map<string, Opening>();

  constructor(numbered: Numbered, sets: Sets) {
    this.#numbered = numbered;
    this.#sets = sets;
    for (const [name, { kind, expression }] of rulesByName(numbered.grammar)) {
      if (kind === "rule") this.#definitions.set(name, expression);
    }
  }

  /** Adds a rule, or gives one another expression for the same language. */
  define(name: string, expression: Expression): void {
    if (!this.#definitions.has(name)) {
      this.#added.set(name, [this.first(expression), this.isNullable(expression)]);
    }
    this.#definitions.set(name, expression);
  }

  /** What a reference to an ordinary rule stands for. */
  definition(expression: Expression): Expression | undefined {
    return expression.op === "ref" ? this.#definitions.get(expression.name) : undefined;
  }

  isNullable(expression: Expression): boolean {
    return this.#opening(expression)[1];
  }

  first(expression: Expression): TerminalSet {
    return this.#opening(expression)[0];
  }

  /** The operands that can match the first token. */
  leading(expression: Expression): readonly Expression[] {
    const items = boundsOf(expression)?.[1] === 0 ? [] : itemsOf(expression);
    const required =
      expression.op === "seq" ? items.findIndex((item) => !this.isNullable(item)) : -1;
    return required < 0 ? items : items.slice(0, required + 1);
  }

  /** The tokens with which a match that could end here can go on instead. */
  continuations(expression: Expression): TerminalSet {
    const { greedy } = this.#numbered.grammar;
    let set = 0n;
    const ending = new Set([expression]);
    for (const part of ending) {
      if (isTreeLeaf(part)) {
        const definition = this.definition(part);
        if (definition && !(part.op === "ref" && greedy.includes(part.name)))
          ending.add(definition);
        continue;
      }
      const items = itemsOf(part);
      const [min, max] = boundsOf(part) ?? [1, 1];
      if (min < max || (part.op === "alt" && this.isNullable(part))) set |= this.first(part);
      const required =
        part.op === "seq" ? items.findLastIndex((item) => !this.isNullable(item)) : 0;
      if (max) for (const item of items.slice(Math.max(0, required))) ending.add(item);
    }
    return set;
  }

  /** Whether an item's end is undecided because of the items after it. */
  runsInto(item: Expression, rest: readonly Expression[]): boolean {
    const next = this.first({ op: "seq", items: rest });
    return next !== 0n && (this.continuations(item) & next) !== 0n;
  }

  compete(a: Expression, b: Expression): boolean {
    return (this.first(a) & this.first(b)) !== 0n || (this.isNullable(a) && this.isNullable(b));
  }

  /** Whether the expression's own operator has a conflict, apart from those of its operands. */
  hasOwnConflict(expression: Expression, isGreedy = false): boolean {
    if (isTreeLeaf(expression)) return false;
    const items = itemsOf(expression);
    if (expression.op === "alt") {
      return items.some((item, index) =>
        items.slice(0, index).some((other) => this.compete(item, other)),
      );
    }
    if (expression.op === "seq") {
      return !isGreedy && items.some((item, index) => this.runsInto(item, items.slice(index + 1)));
    }
    return (
      this.isNullable(items[0]) ||
      (!isGreedy && isRepetition(expression) && this.runsInto(items[0], items))
    );
  }

  isClean(expression: Expression): boolean {
    if (isTreeLeaf(expression)) return true;
    return (
      itemsOf(expression).every((item) => this.isClean(item)) && !this.hasOwnConflict(expression)
    );
  }

  #opening(expression: Expression): Opening {
    let opening = this.#openings.get(expression);
    if (!opening) {
      opening = isTreeLeaf(expression) ? this.#leaf(expression) : this.#compound(expression);
      this.#openings.set(expression, opening);
    }
    return opening;
  }

  #compound(expression: Expression): Opening {
    const first = this.leading(expression).reduce((set, item) => set | this.first(item), 0n);
    const nullables = itemsOf(expression).map((item) => this.isNullable(item));
    if (expression.op === "alt") return [first, nullables.includes(true)];
    return [first, boundsOf(expression)?.[0] === 0 || !nullables.includes(false)];
  }

  #leaf(leaf: Expression): Opening {
    const added = leaf.op === "ref" && this.#added.get(leaf.name);
    if (added) return added;
    const symbol = isEmpty(leaf) ? undefined : this.#numbered.symbolOf(leaf);
    return symbol === undefined
      ? [0n, true]
      : [this.#sets.first[symbol], this.#sets.nullable[symbol]];
  }
}
