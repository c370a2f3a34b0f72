/** Finds the parser's reading of an example, and others, in the runtime's own chart. */
import type { Tables } from "../../runtime/format.js";
import { decodeTables } from "../../runtime/parse/machine.js";
import { Chart } from "../../runtime/resolve/general/chart.js";
import { preferredDerivation } from "../../runtime/resolve/general/derivation.js";
import { type Kind, lengthOf } from "../../runtime/resolve/general/kinds.js";
import { type Choice, Rules } from "../../runtime/resolve/general/rules.js";
import type { Budget } from "../budget.js";
import type { Example } from "./examples.js";

/** A symbol of a derivation. `start` and `end` count the example's spots. */
export interface Part {
  readonly symbol: number;
  /** Missing for a terminal. */
  readonly alternative?: number;
  readonly start: number;
  end: number;
  /** How many rules are open around it. */
  readonly depth: number;
}

/** The parts of one derivation, each before those inside it. */
export type Reading = readonly Part[];

/** Puts an alternative of a rule first, at one place. */
export interface Preference {
  readonly rule: number;
  readonly place: number;
  readonly alternative: number;
}

class SteeredRules extends Rules {
  steering: (Preference & { readonly kind: Kind }) | undefined;

  override choice(rule: number, kind: Kind): Choice {
    const choice = super.choice(rule, kind);
    const { steering } = this;
    if (steering?.rule !== rule || steering.kind !== kind) return choice;
    const preferred = choice.alternatives.filter((index) => index === steering.alternative);
    return { ...choice, alternatives: [...new Set([...preferred, ...choice.alternatives])] };
  }
}

class OutOfSteps extends Error {}

export class Reader {
  readonly #rules: SteeredRules;

  constructor(tables: Tables) {
    this.#rules = new SteeredRules(decodeTables(tables));
  }

  /** The parser's reading, then one for each preference. None, if that would cost too much. */
  read(example: Example, preferences: readonly Preference[], budget: Budget): Reading[] {
    const rules = this.#rules;
    // Each place has an object of its own, by which the steering knows it.
    const kinds = example.spots.map(({ matches, isSpaced }) => {
      const kind = rules.kinds.of(matches);
      return { ...(isSpaced ? rules.kinds.spaced(kind) : kind) };
    });
    const chart = new Chart(rules, { kindAt: (place) => kinds[place] ?? rules.kinds.end });
    const meter = {
      spend(steps: number): void {
        if (!budget.spend(steps)) throw new OutOfSteps();
      },
    };
    try {
      rules.steering = undefined;
      chart.fill(
        [{ symbol: example.start, mustConsume: false, isTight: false }],
        0,
        meter,
        () => undefined,
      );
      const ends = chart.ends.filter((end) => chart.placeOf(end) === kinds.length);
      if (!ends.length) return [];
      return [undefined, ...preferences].map((preference) => {
        rules.steering = preference && {
          ...preference,
          kind: chart.places.kindAt(preference.place),
        };
        return this.#replay(example.start, preferredDerivation(chart, ends, meter).answers, chart);
      });
    } catch (thrown) {
      if (thrown instanceof OutOfSteps) return [];
      throw thrown;
    }
  }

  #replay(start: number, answers: readonly number[], { places }: Chart): Reading {
    const rules = this.#rules;
    const parts: Part[] = [];
    const open: Part[] = [];
    const pending = [{ symbol: start, depth: 0 }];
    let place = 0;
    let answered = 0;
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { symbol, depth } = next;
      for (const ended of open.splice(depth)) ended.end = place;
      const kind = places.kindAt(place);
      if (rules.isTerminal(symbol)) {
        const end = place + lengthOf(kind, symbol);
        parts.push({ symbol, start: place, end, depth });
        place = end;
        continue;
      }
      const choice = rules.choice(symbol, kind);
      const alternative = choice.isOpen ? answers[answered++] : choice.alternatives[0];
      const part = { symbol, alternative, start: place, end: place, depth };
      parts.push(part);
      open.push(part);
      for (const inner of [...rules.symbols.alternatives(symbol)[alternative]].reverse()) {
        pending.push({ symbol: inner, depth: depth + 1 });
      }
    }
    for (const ended of open) ended.end = place;
    return parts;
  }
}
