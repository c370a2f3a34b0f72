import type { Dfa } from "../automaton/minimise.js";
import { type Ranges, readableMembers } from "../grammar/characters.js";
import { append } from "../grammar/graph.js";
import { pick, type Random } from "./random.js";

const FIRST_VISIBLE = 0x20;

interface Move {
  /** A class of characters. */
  readonly member: number;
  readonly to: number;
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
      const bound = free > 0 ? Infinity : distance;
      const moves: Move[] = [];
      for (const [member, to] of this.#dfa.states[state].moves) {
        if ((distances.get(to) ?? Infinity) < bound) moves.push({ member, to });
      }
      const visible = moves.filter(({ member }) => this.#isVisible(member));
      if (!moves.length || (!visible.length && distance === 0)) return text;
      const choices = visible.length ? visible : moves;
      // Each next state is as likely as any other, however many classes lead to it.
      state = pick(random, [...new Set(choices.map(({ to }) => to))]);
      const leadingThere = choices.filter(({ to }) => to === state);
      text += this.#characterOf(pick(random, leadingThere).member);
    }
  }

  #isVisible(member: number): boolean {
    const [[lowest]] = this.#characters[member];
    return lowest >= FIRST_VISIBLE;
  }

  #characterOf(member: number): string {
    const [first, last] = pick(this.#random, this.#characters[member]);
    return String.fromCodePoint(first + this.#random(last - first + 1));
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
