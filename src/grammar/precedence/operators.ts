/** Finds the operator of an alternative, and splits the alternative where that has several levels. */
import { spreadAlternatives } from "../alternatives.js";
import { boundsOf, isEmpty, itemsOf, withItems } from "../expression.js";
import { append } from "../graph.js";
import { isTreeLeaf } from "../kept-literals.js";
import { type Expression, type Grammar, type Rule, rulesByName } from "../model.js";
import { turnOf } from "../turns.js";
import type { Levels, Listing } from "./levels.js";

/** Where the operands stand: on both sides, behind the operator, or before it. */
export type Fixity = "infix" | "prefix" | "postfix";

/** What a part matches at one level. */
export interface Piece {
  readonly level: number;
  readonly part: Expression;
}

/** Two operators of one alternative that have different levels. */
export interface Disagreement {
  readonly first: Listing;
  readonly last: Listing;
}

export interface Operator {
  readonly pieces: readonly Piece[];
  /** The listings that gave those levels. */
  readonly listings: readonly Listing[];
  /** The parts that stand as an operator, and have no level. */
  readonly unlisted: readonly Expression[];
  readonly disagreements: readonly Disagreement[];
}

/** A reference that stands for the `written` one, and matches only `content` of its rule. */
export interface Narrowing {
  readonly written: Expression;
  readonly rule: Rule;
  readonly content: Expression;
}

/** How many rules deep an operator is looked for. */
const MOST_CALLS = 50;

const NO_LEVEL: Operator = { pieces: [], listings: [], unlisted: [], disagreements: [] };

export function unlisted(part: Expression): Operator {
  return { ...NO_LEVEL, unlisted: [part] };
}

export function listed(listing: Listing, part: Expression): Operator {
  return { ...NO_LEVEL, pieces: [{ level: listing.level, part }], listings: [listing] };
}

export function isWhole({ pieces, unlisted, disagreements }: Operator): boolean {
  return pieces.length > 0 && !unlisted.length && !disagreements.length;
}

/** The operator of a part that holds the one that was found. */
function within(
  found: Operator,
  whole: Expression,
  wrap: (part: Expression) => Expression,
): Operator {
  const isSplit = found.pieces.length > 1;
  const pieces = found.pieces.map(({ level, part }) => ({
    level,
    part: isSplit ? wrap(part) : whole,
  }));
  return { ...found, pieces };
}

export class OperatorFinder {
  readonly narrowings = new Map<Expression, Narrowing>();
  readonly #levels: Levels;
  readonly #rules: Map<string, Rule>;
  readonly #known = new Map<string, Operator | undefined>();
  #callCount = 0;

  constructor(grammar: Grammar, levels: Levels) {
    this.#levels = levels;
    this.#rules = rulesByName(grammar);
  }

  /** Nothing means that the part is no operator, so that the search goes on beside it. */
  find(part: Expression, fixity: Fixity): Operator | undefined {
    if (isEmpty(part)) return undefined;
    if (isTreeLeaf(part)) {
      const listing = this.#levels.of(part);
      if (listing) return listed(listing, part);
      return part.op === "ref" ? this.#inRule(part, part.name, fixity) : unlisted(part);
    }
    if (part.op === "alt") return this.#inChoice(part, fixity);
    if (part.op === "seq") return this.#inSequence(part, fixity);
    if (!boundsOf(part)?.min) return undefined;
    const found = this.find(itemsOf(part)[0], fixity);
    // One repetition cannot be of several levels.
    if (found && found.pieces.length > 1) return unlisted(part);
    return found && within(found, part, () => part);
  }

  #inChoice(choice: Expression, fixity: Fixity): Operator | undefined {
    const members = itemsOf(choice);
    const each = members.map((member) => this.find(member, fixity));
    if (each.every((found) => !found)) return undefined;
    const all = each.map((found, index) => found ?? unlisted(members[index]));
    const byLevel = new Map<number, Expression[]>();
    for (const { level, part } of all.flatMap(({ pieces }) => pieces)) append(byLevel, level, part);
    return {
      pieces: [...byLevel].map(([level, parts]) => ({ level, part: withItems(choice, parts) })),
      listings: all.flatMap(({ listings }) => listings),
      unlisted: all.flatMap((found) => found.unlisted),
      disagreements: all.flatMap(({ disagreements }) => disagreements),
    };
  }

  #inSequence(sequence: Expression, fixity: Fixity): Operator | undefined {
    const items = itemsOf(sequence);
    const each = items.flatMap((item, index) => {
      const found = this.find(item, fixity);
      return found
        ? within(found, sequence, (part) => withItems(sequence, items.with(index, part)))
        : [];
    });
    const [first] = each;
    const last = each.at(-1);
    if (!last || fixity === "prefix") return last;
    if (fixity === "postfix" || first === last || !last.pieces.length) return first;
    if (!first.pieces.length) return last;
    for (const one of first.listings) {
      const other = last.listings.find(({ level }) => level !== one.level);
      if (other) return { ...first, disagreements: [{ first: one, last: other }] };
    }
    return { ...first, listings: [...first.listings, ...last.listings] };
  }

  #inRule(written: Expression, name: string, fixity: Fixity): Operator | undefined {
    const rule = this.#rules.get(name);
    if (rule?.kind !== "rule" || this.#callCount >= MOST_CALLS) return undefined;
    const key = `${fixity} ${name}`;
    if (!this.#known.has(key)) {
      this.#known.set(key, undefined);
      const isOperand = spreadAlternatives(rule).some((alternative) => turnOf(alternative, name));
      this.#callCount++;
      if (!isOperand) this.#known.set(key, this.find(rule.expression, fixity));
      this.#callCount--;
    }
    const found = this.#known.get(key);
    if (!found?.pieces.length) return undefined;
    return within(found, written, (content) => {
      const call = { ...written };
      this.narrowings.set(call, { written, rule, content });
      return call;
    });
  }
}
