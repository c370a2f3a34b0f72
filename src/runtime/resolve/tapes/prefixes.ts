import { readNumbers } from "../../format.js";
import type { Automaton } from "../../scan/automaton.js";
import { isLiteral } from "../../scan/tokens.js";
import type { Kind, Kinds } from "../general/kinds.js";

const LONGEST_KEPT = 100;
const MOST_FOLLOWED = 16;
const FIRST_ASTRAL = 0x10000;

/** Some text from a place on, of which only single characters and literals can match a beginning. */
export interface Prefix {
  /** What matches within it. */
  readonly kind: Kind;
  /** Saves the hot loop a load. */
  readonly kindId: number;
  readonly length: number;
  /** The automaton's state behind it, or 0 if no literal goes on from there. */
  readonly row: number;
  /** By the automaton's column, the prefix that is one character longer, where that is known. */
  readonly longer: Prefix[];
}

/** One code point of each class that the automaton tells apart, and of each width. */
function samplesOf({ tables }: Automaton): number[] {
  const runs = readNumbers(tables.SCANNER.classes);
  const samples = new Map<string, number>();
  for (let index = 0, from = 0; index < runs.length; index += 2) {
    const last = from + runs[index] - 1;
    for (const code of [from, last]) samples.set(`${runs[index + 1]} ${code < FIRST_ASTRAL}`, code);
    from = last + 1;
  }
  return [...samples.values()];
}

/** The kinds of places at which scanning depends on nothing but the text, as a lazily made trie. */
export class Prefixes {
  readonly root: Prefix;
  readonly #automaton: Automaton;
  readonly #kinds: Kinds;
  readonly #known = new Map<string, Prefix>();
  #samples: number[] | undefined;

  constructor(automaton: Automaton, kinds: Kinds) {
    this.#automaton = automaton;
    this.#kinds = kinds;
    this.root = {
      kind: kinds.nothing,
      kindId: kinds.nothing.id,
      length: 0,
      row: automaton.start,
      longer: [],
    };
  }

  /** Whether no token rule and no skipped text can begin with this character. */
  isFixed(code: number): boolean {
    const automaton = this.#automaton;
    const { tables } = automaton;
    const row = automaton.move(automaton.start, code);
    if (!row) return true;
    const isSkipped = automaton.accepted(row).some((terminal) => tables.PASS.includes(terminal));
    return !isSkipped && automaton.ahead(row).every((terminal) => isLiteral(tables, terminal));
  }

  /** Every kind of a place that begins with this prefix; nothing if there are too many to try. */
  kindsFrom(first: Prefix): Set<Kind> | undefined {
    this.#samples ??= samplesOf(this.#automaton);
    const reached = new Set([first]);
    for (const prefix of reached) {
      if (reached.size > MOST_FOLLOWED) return undefined;
      for (const code of prefix.row ? this.#samples : []) {
        if (this.#automaton.move(prefix.row, code)) reached.add(this.extend(prefix, code));
      }
    }
    return new Set([...reached].map(({ kind }) => kind));
  }

  extend(prefix: Prefix, code: number): Prefix {
    const automaton = this.#automaton;
    const next = automaton.move(prefix.row, code);
    const length = prefix.length + (code > 0xffff ? 2 : 1);
    const ended = (next ? automaton.accepted(next) : []).map((terminal) => ({ terminal, length }));
    const kind = this.#kinds.of([...ended, ...prefix.kind.matches]);
    const row = next && automaton.canContinue(next) ? next : 0;
    const made = { kind, kindId: kind.id, length, row, longer: [] };
    // A loose space makes a literal of any length, and so ever more prefixes.
    if (length > LONGEST_KEPT) return made;
    const key = `${row} ${length} ${kind.matches.map((match) => `${match.terminal} ${match.length}`)}`;
    const extended = this.#known.get(key) ?? made;
    this.#known.set(key, extended);
    // All high surrogates share one column.
    const hasOwnColumn = code < 0xd800 || (code >= 0xdc00 && code <= 0xffff);
    if (hasOwnColumn) prefix.longer[automaton.columns[code]] = extended;
    return extended;
  }
}
