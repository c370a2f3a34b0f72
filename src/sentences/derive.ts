import { usesEnd } from "../analysis/endings.js";
import { isTight } from "../analysis/gaps.js";
import type { Numbered, Production } from "../analysis/numbering.js";
import { findShortest, type Shortest } from "../analysis/shortest.js";
import { EOF } from "../runtime/format.js";
import { Ending } from "./ending.js";
import { pick, type Random } from "./random.js";

export const LONGEST_SENTENCE = 100_000;

/** Rules that derive themselves, or nothing, can grow a derivation for ever and add no terminal. */
const FREE_CHOICES_PER_TERMINAL = 100;

export interface Derivation {
  readonly terminals: number[];
  /** The indices of the terminals before which nothing may be skipped. */
  readonly tight: Set<number>;
  readonly used: Set<Choice>;
}

/** A symbol that has yet to be derived. */
interface Pending {
  readonly symbol: number;
  readonly isOnRoute: boolean;
  readonly isTokenOwed: boolean;
  /** Of the rule that it stands in: the index of its first terminal, and whether it is `@no-pass`. */
  readonly parent?: { readonly from: number; readonly isTight: boolean };
}

/** What a rule on the way to a target does. */
interface Stage {
  readonly choice: Choice;
  /** The index of the item that leads on; none in the target itself. */
  readonly onward?: number;
}

/** An alternative of a rule. */
export interface Choice {
  readonly production: Production;
  readonly index: number;
}

/** Whether a symbol can be written behind a terminal, or at the start. */
export type Fits = (previous: number | undefined, symbol: number) => boolean;

/** Derives random strings of terminals, preferring alternatives that no accepted one has used. */
export class Deriver {
  readonly uncovered = new Set<Choice>();
  readonly shortest: Shortest;
  readonly #choices = new Map<number, Choice[]>();
  readonly #numbered: Numbered;
  readonly #start: number;
  readonly #random: Random;
  readonly #fitsLine: Fits;
  readonly #ending: Ending | undefined;

  constructor(numbered: Numbered, random: Random, fitsLine: Fits = () => true) {
    this.#fitsLine = fitsLine;
    this.#numbered = numbered;
    this.#start = numbered.start[0];
    this.#random = random;
    this.#ending = usesEnd(numbered) ? new Ending(numbered) : undefined;
    this.shortest = findShortest({ ...numbered, start: [this.#start] });
    for (const production of numbered.productions) {
      if (!this.shortest.entry.has(production.symbol)) continue;
      const choices = production.alternatives.map((_, index) => ({ production, index }));
      this.#choices.set(production.symbol, choices);
      for (const choice of choices) this.uncovered.add(choice);
    }
  }

  /**
   * A derivation that uses `target`. It has at most `limit` terminals, unless the shortest that
   * leads there has more. Gives nothing if even that is too long to write.
   */
  derive(limit: number, target?: Choice): Derivation | undefined {
    const route = this.#routeTo(target);
    let least = this.shortest.length[this.#start];
    for (const { choice } of route.values()) least += this.#extra(choice);
    if (least > LONGEST_SENTENCE) return undefined;

    let spare = limit - least;
    let freeChoices = FREE_CHOICES_PER_TERMINAL * Math.max(limit, least) + this.#choices.size;
    const terminals: number[] = [];
    const used = new Set<Choice>();
    const tight = new Set<number>();
    const pending: Pending[] = [
      { symbol: this.#start, isOnRoute: target !== undefined, isTokenOwed: false },
    ];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { symbol, isOnRoute, isTokenOwed, parent } = next;
      // Of the rules that hold the last terminal, the innermost with more to derive owns the gap.
      if (parent && parent.from < terminals.length) {
        if (parent.isTight) tight.add(terminals.length);
        else tight.delete(terminals.length);
      }
      if (!this.#choices.has(symbol)) {
        terminals.push(symbol);
        continue;
      }
      const stage = isOnRoute ? route.get(symbol) : undefined;
      const isFree = freeChoices > 0;
      freeChoices--;
      if (!stage && !isFree && this.shortest.length[symbol] === 0) continue;
      const fits = ({ production, index }: Choice): boolean => {
        const items = production.alternatives[index];
        const previous = terminals.at(-1);
        if (items.length && !this.#fitsLine(previous, items[0].symbol)) return false;
        return this.#ending?.allows(items, previous === EOF, isTokenOwed) ?? true;
      };
      const choice =
        stage?.choice ??
        (isFree ? this.#choose(symbol, spare, used, fits) : this.#shortestOf(symbol));
      if (!stage) spare -= this.#extra(choice);
      used.add(choice);
      const items = choice.production.alternatives[choice.index];
      const holder = {
        from: terminals.length,
        isTight: isTight(choice.production, this.#numbered),
      };
      let isOwed = isTokenOwed;
      for (let index = items.length - 1; index >= 0; index--) {
        const { symbol: item } = items[index];
        pending.push({
          symbol: item,
          isOnRoute: index === stage?.onward,
          isTokenOwed: isOwed,
          parent: holder,
        });
        isOwed ||= this.#ending?.needsToken(item) ?? false;
      }
    }
    return { terminals, tight, used };
  }

  /** By rule, the shortest way from the start to the target. */
  #routeTo(target: Choice | undefined): Map<number, Stage> {
    const route = new Map<number, Stage>();
    if (!target) return route;
    const { entry } = this.shortest;
    route.set(target.production.symbol, { choice: target });
    let use = entry.get(target.production.symbol);
    while (use?.rule !== undefined) {
      route.set(use.rule, { choice: this.#choicesOf(use.rule)[use.choice], onward: use.index });
      use = entry.get(use.rule);
    }
    return route;
  }

  /** One that needs at most `spare` more terminals than the shortest, or else the shortest. */
  #choose(
    rule: number,
    spare: number,
    used: ReadonlySet<Choice>,
    fits: (choice: Choice) => boolean,
  ): Choice {
    const choices = this.#choicesOf(rule).filter(fits);
    const affordable = choices.filter((choice) => this.#extra(choice) <= spare);
    const fresh = affordable.filter((choice) => this.uncovered.has(choice) && !used.has(choice));
    const picked = pick<Choice | undefined>(this.#random, fresh.length ? fresh : affordable);
    const shortest = this.#shortestOf(rule);
    return picked ?? (fits(shortest) ? shortest : (choices[0] ?? shortest));
  }

  #shortestOf(rule: number): Choice {
    return this.#choicesOf(rule)[this.shortest.alternative[rule]];
  }

  #choicesOf(rule: number): Choice[] {
    return this.#choices.get(rule) as Choice[];
  }

  /** How many more terminals an alternative needs than the shortest of its rule. */
  #extra({ production, index }: Choice): number {
    const { length } = this.shortest;
    let extra = -length[production.symbol];
    for (const { symbol } of production.alternatives[index]) extra += length[symbol];
    return extra;
  }
}
