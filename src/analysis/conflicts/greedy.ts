/** What `@greedy` on a rule would cost. No method decides that for all grammars. */
import { append } from "../../grammar/graph.js";
import { Budget } from "../budget.js";
import type { Numbered, Production } from "../numbering.js";
import type { Sets } from "../sets.js";
import type { Shortest } from "../shortest.js";
import type { Follower, Followers } from "./followers.js";
import { Recogniser } from "./recogniser.js";
import { Witnesses } from "./witnesses.js";

/** For the search in one rule, and for all searches of one check. */
const STEPS_PER_RULE = 20_000;
export const GREEDY_STEPS = 150_000;
/** To find no loss among this many sentences, or among all, counts as a search. */
const ENOUGH_SENTENCES = 20;

export type GreedyCost =
  /** It is proved that no sentence is lost. */
  | { readonly kind: "none" }
  /** This sentence is lost, given as terminals. */
  | { readonly kind: "loss"; readonly example: readonly number[] }
  /** A search found no loss. */
  | { readonly kind: "none-found" }
  /** The bounds allowed no search to speak of. */
  | { readonly kind: "unknown" };

export interface Surroundings {
  readonly numbered: Numbered;
  readonly sets: Sets;
  readonly followers: Followers;
  readonly shortest: Shortest;
}

export class GreedyCosts {
  readonly #surroundings: Surroundings;
  readonly #budget: Budget;
  /** By written rule, its choices that can both go on with a token and end before it. */
  readonly #undecided = new Map<string, Production[]>();
  readonly #costs = new Map<string, GreedyCost>();
  readonly #harmless = new Map<string, boolean>();

  constructor(surroundings: Surroundings, budget: Budget) {
    this.#surroundings = surroundings;
    this.#budget = budget;
    const { nullable, first, follow } = surroundings.sets;
    for (const production of surroundings.numbered.productions) {
      const { symbol, owner, alternatives } = production;
      if (alternatives.length > 1 && nullable[symbol] && first[symbol] & follow[symbol]) {
        append(this.#undecided, owner.name, production);
      }
    }
  }

  /** Whether that can be proved, which takes no search. */
  losesNothing(name: string): boolean {
    const { greedy } = this.#surroundings.numbered.grammar;
    return [name, ...greedy].every((rule) => this.#isHarmless(rule));
  }

  /** Beside the grammar without `@greedy` on this rule. */
  of(name: string): GreedyCost {
    let cost = this.#costs.get(name);
    if (!cost) {
      cost = this.losesNothing(name) ? { kind: "none" } : this.#search(name);
      this.#costs.set(name, cost);
    }
    return cost;
  }

  /**
   * Whether each part competes only with another call of itself, as a dangling else does. Then the
   * first call can take what the second would have, and the second be empty, for the same sentence.
   */
  #isHarmless(name: string): boolean {
    let isHarmless = this.#harmless.get(name);
    if (isHarmless === undefined) {
      const parts = this.#undecided.get(name) ?? [];
      isHarmless = parts.every((part) => this.#meetsOnlyItself(part));
      this.#harmless.set(name, isHarmless);
    }
    return isHarmless;
  }

  #meetsOnlyItself({ symbol }: Production): boolean {
    const { followers, sets } = this.#surroundings;
    for (const { item } of followers.all(symbol, sets.first[symbol], this.#budget)) {
      if (item.symbol !== symbol) return false;
    }
    return this.#budget.left >= 0;
  }

  #search(name: string): GreedyCost {
    const steps = Math.min(STEPS_PER_RULE, this.#budget.left);
    if (steps <= 0) return { kind: "unknown" };
    const budget = new Budget(steps);
    const cost = this.#searchWithin(name, budget);
    this.#budget.spend(steps - budget.left);
    return cost;
  }

  #searchWithin(name: string, budget: Budget): GreedyCost {
    const { numbered, sets, followers, shortest } = this.#surroundings;
    const before = new Set(numbered.grammar.greedy.filter((other) => other !== name));
    const after = new Set([...before, name]);
    const rivals = (this.#undecided.get(name) ?? []).flatMap(({ symbol }): Follower[] => [
      ...followers.all(symbol, sets.first[symbol], budget),
    ]);
    const recogniser = new Recogniser(numbered, sets, budget);
    let kept = 0;
    for (const sentence of new Witnesses(numbered, shortest, budget).before(rivals)) {
      const isKept = recogniser.accepts(sentence, after);
      if (isKept) kept++;
      // A witness is a sentence, unless another rule's `@greedy` has ruled it out already.
      if (isKept === false && (!before.size || recogniser.accepts(sentence, before))) {
        return { kind: "loss", example: sentence.terminals };
      }
    }
    const isSearched = kept >= ENOUGH_SENTENCES || (kept > 0 && budget.left >= 0);
    return { kind: isSearched ? "none-found" : "unknown" };
  }
}
