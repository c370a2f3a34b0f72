import type { Analysis } from "../analysis/analyse.js";
import type { Production } from "../analysis/numbering.js";
import { findShortest, type Shortest } from "../analysis/shortest.js";
import type { Dfa } from "../automaton/minimise.js";
import { type Ranges, readableMembers } from "../grammar/characters.js";
import { append } from "../grammar/graph.js";

export const LONGEST_SENTENCE = 100_000;

/** A whole number below `bound`. */
export type Random = (bound: number) => number;

/** A counter through an integer hash: the same numbers on every platform. */
export function seededRandom(seed: number): Random {
  let counter = Math.imul(seed, 0x2c1b3c6d);
  return (bound) => {
    counter = (counter + 0x9e3779b9) | 0;
    let mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return Math.floor((((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32) * bound);
  };
}

/** Writes random text for terminals, by walking the automaton. */
export class Speller {
  readonly #dfa: Dfa;
  readonly #random: Random;
  readonly #characters: Ranges[];
  readonly #incoming = new Map<number, number[]>();
  /** For each terminal, how far each state is from completing it. */
  readonly #distances = new Map<number, Map<number, number>>();

  constructor(dfa: Dfa, random: Random) {
    this.#dfa = dfa;
    this.#random = random;
    this.#characters = dfa.classes.map(readableMembers);
    dfa.states.forEach(({ moves }, from) => {
      for (const to of new Set(moves.values())) append(this.#incoming, to, from);
    });
  }

  /** Wanders for up to `detour` characters, then takes a shortest way to the end. */
  spell(terminal: number, detour: number): string {
    const random = this.#random;
    const distances = this.#distancesTo(terminal);
    let text = "";
    let state = 0;
    for (let free = random(detour + 1); ; free--) {
      const distance = distances.get(state) as number;
      const isOnTheWay = ([, to]: [number, number]): boolean =>
        (distances.get(to) ?? Infinity) < (free > 0 ? Infinity : distance);
      const moves = [...this.#dfa.states[state].moves].filter(isOnTheWay);
      const visible = moves.filter(([member]) => this.#characters[member][0][0] >= 0x20);
      if (!moves.length || (!visible.length && !distance)) return text;
      const choices = visible.length ? visible : moves;
      // Each next state is as likely as any other, however many classes lead to it.
      const targets = [...new Set(choices.map(([, to]) => to))];
      state = targets[random(targets.length)];
      const members = choices.filter(([, to]) => to === state).map(([member]) => member);
      const ranges = this.#characters[members[random(members.length)]];
      const [first, last] = ranges[random(ranges.length)];
      text += String.fromCodePoint(first + random(last - first + 1));
    }
  }

  #distancesTo(terminal: number): Map<number, number> {
    let distances = this.#distances.get(terminal);
    if (!distances) {
      const { states } = this.#dfa;
      const ends = [...states.keys()].filter((state) => states[state].accepts.includes(terminal));
      const won = ends.filter((state) => states[state].accepts[0] === terminal);
      distances = new Map((won.length ? won : ends).map((state) => [state, 0]));
      for (const [state, distance] of distances) {
        for (const from of this.#incoming.get(state) ?? []) {
          if (!distances.has(from)) distances.set(from, distance + 1);
        }
      }
      this.#distances.set(terminal, distances);
    }
    return distances;
  }
}

/** An alternative of a rule. */
export interface Choice {
  readonly production: Production;
  readonly index: number;
}

/** Derives random strings of terminals, preferring alternatives that no accepted one has used. */
export class Deriver {
  readonly uncovered = new Set<Choice>();
  readonly shortest: Shortest;
  readonly #choices = new Map<number, Choice[]>();
  readonly #start: number;
  readonly #random: Random;

  constructor({ numbered }: Analysis, random: Random) {
    [this.#start] = numbered.start;
    this.#random = random;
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
  derive(limit: number, target?: Choice): { terminals: number[]; used: Set<Choice> } | undefined {
    const { length, entry, alternative } = this.shortest;
    /** The alternative that each rule on the way to the target takes, and the item that goes on. */
    const route = new Map<number, [choice: number, item: number]>();
    if (target) route.set(target.production.symbol, [target.index, -1]);
    for (
      let use = target && entry.get(target.production.symbol);
      use?.rule !== undefined;
      use = entry.get(use.rule)
    ) {
      route.set(use.rule, [use.choice, use.index]);
    }
    const extra = ({ production: { symbol, alternatives }, index }: Choice): number =>
      alternatives[index].reduce((sum, item) => sum + length[item.symbol], -length[symbol]);
    const choicesOf = (symbol: number): Choice[] => this.#choices.get(symbol) ?? [];
    let spare = limit - length[this.#start];
    for (const [symbol, [index]] of route) spare -= extra(choicesOf(symbol)[index]);

    if (limit - spare > LONGEST_SENTENCE) return undefined;

    const terminals: number[] = [];
    const used = new Set<Choice>();
    const pending: [symbol: number, isOnRoute: boolean][] = [[this.#start, !!target]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [symbol, isOnRoute] = next;
      const choices = choicesOf(symbol);
      if (!choices.length) {
        terminals.push(symbol);
        continue;
      }
      const [forced, onward] = (isOnRoute && route.get(symbol)) || [];
      const affordable = choices.filter((choice) => extra(choice) <= spare);
      const fresh = affordable.filter((choice) => this.uncovered.has(choice) && !used.has(choice));
      const pool = fresh.length ? fresh : affordable;
      const choice =
        choices[forced ?? -1] ?? pool[this.#random(pool.length)] ?? choices[alternative[symbol]];
      if (forced === undefined) spare -= extra(choice);
      used.add(choice);
      const items = choice.production.alternatives[choice.index];
      for (let index = items.length - 1; index >= 0; index--)
        pending.push([items[index].symbol, index === onward]);
    }
    return { terminals, used };
  }
}
