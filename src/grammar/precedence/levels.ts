import { fixedText } from "../kept-literals.js";
import type { Expression, Grammar } from "../model.js";
import { Terminals } from "../terminals.js";
import { lowerCase } from "../unicode/cases.js";

/** A place in the lines of `@precedence`. */
export interface Listing {
  readonly operator: Expression;
  /** The index of the line. */
  readonly level: number;
}

/** Finds the level of a terminal or a name, however the directive spells it. */
export class Levels {
  /** Each operator where it is first listed. */
  readonly listings: Listing[] = [];
  /** For each operator that is listed again, its first listing. */
  readonly repeats = new Map<Listing, Listing>();
  readonly #terminals: Terminals;
  readonly #byKey = new Map<string, Listing>();
  readonly #byLowerCase = new Map<string, Listing>();

  constructor(grammar: Grammar) {
    this.#terminals = new Terminals(grammar);
    for (const [level, { operators }] of (grammar.precedence ?? []).entries()) {
      for (const operator of operators) this.#add({ operator, level });
    }
  }

  of(leaf: Expression): Listing | undefined {
    const { tier, writtenKey, expression } = this.#terminals.identify(leaf);
    const listing = this.#byKey.get(writtenKey);
    if (listing || tier !== "any-case") return listing;
    return this.#byLowerCase.get(lowerCase(fixedText(expression) as string));
  }

  #add(listing: Listing): void {
    const key = this.#terminals.writtenKeyOf(listing.operator);
    const earlier = this.#byKey.get(key);
    if (earlier) {
      this.repeats.set(listing, earlier);
      return;
    }
    this.listings.push(listing);
    this.#byKey.set(key, listing);
    const text = fixedText(listing.operator);
    if (text !== undefined) this.#byLowerCase.set(lowerCase(text), listing);
  }
}
