import { boundsOf, isEmpty, itemsOf, ONCE } from "../grammar/expression.js";
import { isRepetition, isTreeLeaf } from "../grammar/kept-literals.js";
import { type Expression, rulesByName } from "../grammar/model.js";
import { leadingOf, Openings } from "../grammar/opening.js";
import type { Numbered } from "./numbering.js";
import type { Sets } from "./sets.js";
import { intersect, type TerminalSet } from "./terminal-set.js";

interface SymbolSets {
  readonly first: TerminalSet;
  readonly isNullable: boolean;
}

const NOTHING: SymbolSets = { first: 0n, isNullable: true };

/** Answers questions of lookahead about any expression over a grammar's symbols, unlowered. */
export class Lookahead {
  readonly #numbered: Numbered;
  readonly #sets: Sets;
  readonly #definitions = new Map<string, Expression>();
  readonly #openings = new Openings((leaf) => this.#setsOf(leaf).isNullable);
  readonly #firsts = new WeakMap<Expression, TerminalSet>();
  /** Rules made since the sets were computed. */
  readonly #added = new Map<string, SymbolSets>();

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
      this.#added.set(name, {
        first: this.first(expression),
        isNullable: this.isNullable(expression),
      });
    }
    this.#definitions.set(name, expression);
  }

  /** What a reference to an ordinary rule stands for. */
  definition(expression: Expression): Expression | undefined {
    return expression.op === "ref" ? this.#definitions.get(expression.name) : undefined;
  }

  isNullable(expression: Expression): boolean {
    return this.#openings.isNullable(expression);
  }

  first(expression: Expression): TerminalSet {
    let first = this.#firsts.get(expression);
    if (first === undefined) {
      first = isTreeLeaf(expression) ? this.#setsOf(expression).first : 0n;
      for (const item of this.#openings.leading(expression)) first |= this.first(item);
      this.#firsts.set(expression, first);
    }
    return first;
  }

  /** Whether it can begin with the rule `name`, looking only into the rules that are open. */
  beginsWith(
    expression: Expression,
    name: string,
    isOpen: (name: string) => boolean = () => true,
  ): boolean {
    const bodies = new Set([expression]);
    for (const body of bodies) {
      for (const leaf of this.#openings.leadingLeaves(body)) {
        if (leaf.op !== "ref") continue;
        if (leaf.name === name) return true;
        const definition = this.definition(leaf);
        if (definition && isOpen(leaf.name)) bodies.add(definition);
      }
    }
    return false;
  }

  /** The tokens with which a match that could end here can go on instead. */
  continuations(expression: Expression): TerminalSet {
    const { greedy } = this.#numbered.grammar;
    let set = 0n;
    const ending = new Set([expression]);
    for (const part of ending) {
      if (isTreeLeaf(part)) {
        const definition = this.definition(part);
        const isGreedy = part.op === "ref" && greedy.includes(part.name);
        if (definition && !isGreedy) ending.add(definition);
        continue;
      }
      const { min, max } = boundsOf(part) ?? ONCE;
      if (min < max || (part.op === "alt" && this.isNullable(part))) set |= this.first(part);
      if (max === 0) continue;
      for (const item of this.#trailing(part)) ending.add(item);
    }
    return set;
  }

  /** Whether an item's end is undecided because of the items after it. */
  runsInto(item: Expression, rest: readonly Expression[]): boolean {
    const next = this.first({ op: "seq", items: rest });
    return next !== 0n && intersect(this.continuations(item), next);
  }

  compete(a: Expression, b: Expression): boolean {
    return intersect(this.first(a), this.first(b)) || (this.isNullable(a) && this.isNullable(b));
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

  /** The operands that can match the last token. */
  #trailing(expression: Expression): readonly Expression[] {
    const items = itemsOf(expression);
    if (expression.op !== "seq") return items;
    return leadingOf([...items].reverse(), (item) => this.isNullable(item));
  }

  #setsOf(leaf: Expression): SymbolSets {
    if (isEmpty(leaf)) return NOTHING;
    const added = leaf.op === "ref" ? this.#added.get(leaf.name) : undefined;
    if (added) return added;
    const symbol = this.#numbered.symbolOf(leaf);
    if (symbol === undefined) return NOTHING;
    return { first: this.#sets.first[symbol], isNullable: this.#sets.nullable[symbol] };
  }
}
