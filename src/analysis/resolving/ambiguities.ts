/** Searches for inputs that can be read in two ways. Nothing here makes a message. */
import type { Tables } from "../../runtime/format.js";
import type { Analysis } from "../analyse.js";
import type { Budget } from "../budget.js";
import type { Advisor } from "../conflicts/advisor.js";
import type { Decision } from "../decisions.js";
import { type Numbered, type Production, textProductions } from "../numbering.js";
import { has } from "../terminal-set.js";
import { winnersByLoser } from "../token-conditions.js";
import { type Context, Contexts } from "./contexts.js";
import { type Example, ExampleWriter } from "./examples.js";
import { type Part, Reader, type Reading } from "./readings.js";
import { type Lap, lettersOf, type Meeting, Track } from "./track.js";

/** Of the meetings in one context, how many are tried as examples. */
const MOST_TRIED = 4;
const MOST_READING_STEPS = 20_000;

interface Found {
  readonly production: Production;
  readonly example: Example;
  readonly taken: Reading;
}

export interface TwoReadings extends Found {
  readonly kind: "two-readings";
  readonly other: Reading;
  /** The index of the first part at which they differ. */
  readonly fork: number;
}

/** A part of the reading could stand inside itself any number of times. */
export interface Cycle extends Found {
  readonly kind: "cycle";
  readonly part: Part;
}

export type Ambiguity = TwoReadings | Cycle;

function isSame(a: Part, b: Part | undefined): boolean {
  return a.symbol === b?.symbol && a.alternative === b.alternative && a.end === b.end;
}

/** Whether, where their tokens first differ, one reading has a literal and the other a wider terminal. */
export function takesKeyword(first: Reading, second: Reading, { terminals }: Numbered): boolean {
  const isToken = ({ alternative }: Part): boolean => alternative === undefined;
  const isKeyword = ({ symbol }: Part): boolean =>
    ["literal", "istr"].includes(terminals[symbol].expression?.op ?? "");
  const tokens = first.filter(isToken);
  const rivals = second.filter(isToken);
  const keyword = tokens.find((token, index) => !isSame(token, rivals[index]));
  if (!keyword || !isKeyword(keyword)) return false;
  const beside = rivals.filter(({ start }) => start >= keyword.start && start < keyword.end);
  return !beside.every(isKeyword);
}

export class AmbiguitySearch {
  readonly #analysis: Analysis;
  readonly #track: Track;
  readonly #contexts: Contexts;
  readonly #reader: Reader;
  readonly #texts: Set<number>;
  readonly #winners: ReadonlyMap<number, readonly number[]>;
  /** Pays for the checking of examples, which must not be cut short by a choice's small share. */
  readonly #whole: Budget;
  #writer: ExampleWriter | undefined;

  constructor(analysis: Analysis, tables: Tables, advisor: Advisor, whole: Budget) {
    this.#analysis = analysis;
    this.#track = new Track(analysis, tables);
    this.#contexts = new Contexts(advisor, this.#track);
    this.#reader = new Reader(tables);
    this.#texts = new Set(textProductions(analysis.numbered).map(({ symbol }) => symbol));
    this.#winners = winnersByLoser(analysis.numbered);
    this.#whole = whole;
  }

  at(decision: Decision, budget: Budget): Ambiguity | undefined {
    const contexts = this.#contexts.examples(decision.production.symbol, budget);
    for (const [index, context] of contexts.entries()) {
      const found = budget.lend(budget.left / (contexts.length - index), (share) =>
        this.#within(context, decision, share),
      );
      if (found) return found;
    }
    return undefined;
  }

  #within(context: Context, decision: Decision, budget: Budget): Ambiguity | undefined {
    const course = { budget, revisits: false };
    const tried = new Set<string>();
    for (const lap of this.#track.laps(decision.production.symbol, context.stacks, course)) {
      if (!lap.meeting) continue;
      // Many letters lead to the same meeting.
      const key = `${lap.previous?.key} ${lap.meeting.alternatives} ${lap.key}`;
      if (tried.has(key)) continue;
      tried.add(key);
      for (const before of this.#contexts.prefixes(context)) {
        const found = this.#verify(context.start, before, decision, lap);
        if (found) return found;
      }
      if (tried.size === MOST_TRIED) break;
    }
    return undefined;
  }

  #verify(
    start: number,
    before: readonly number[],
    decision: Decision,
    lap: Lap,
  ): Ambiguity | undefined {
    const meeting = lap.meeting as Meeting;
    const { production } = decision;
    const { rules } = this.#track;
    const { numbered } = this.#analysis;
    const after = this.#contexts.spell(this.#contexts.completion(meeting.thread));
    if (!after || this.#whole.left <= 0) return undefined;
    this.#writer ??= new ExampleWriter(this.#analysis, rules);
    const example = this.#writer.write(start, [...before, ...lettersOf(lap), ...after]);
    if (!example) return undefined;

    const place = numbered.grammar.characters
      ? before.map((letter) => rules.textOf(letter)).join("").length
      : before.length;
    const rule = production.symbol;
    const preferences = meeting.alternatives.map((alternative) => ({ rule, place, alternative }));
    const [taken, ...others] = this.#whole.lend(MOST_READING_STEPS, (share) =>
      this.#reader.read(example, preferences, share),
    );
    if (!taken) return undefined;
    const seen = this.#visible(taken);
    for (const other of others) {
      const otherSeen = this.#visible(other);
      const looksSame = seen.every((part, index) => isSame(part, otherSeen[index]));
      // A keyword that wins over a name is what any LL(1) grammar does too.
      if (looksSame || takesKeyword(taken, other, numbered)) continue;
      if (this.#losesTie(taken, other) || this.#losesTie(other, taken)) continue;
      const fork = taken.findIndex((part, index) => part.alternative !== other[index].alternative);
      return { kind: "two-readings", production, example, taken, other, fork };
    }
    if (!decision.isCyclic) return undefined;
    const part = seen.find(
      (part) => part.symbol === rule && !this.#texts.has(rule) && this.#canGoRound(part, example),
    );
    return part && { kind: "cycle", production, example, taken, part };
  }

  /** Whether `@prefer` rules out a token of the reading, for one that the rival has in its place. */
  #losesTie(reading: Reading, rival: Reading): boolean {
    return reading.some(({ symbol, start }) => {
      const winners = this.#winners.get(symbol);
      return winners && rival.some((part) => part.start === start && winners.includes(part.symbol));
    });
  }

  /** The reading without what is inside a `@text` rule. */
  #visible(reading: Reading): Part[] {
    const parts: Part[] = [];
    let textDepth = Infinity;
    for (const part of reading) {
      if (part.depth > textDepth) continue;
      const isText = this.#texts.has(part.symbol);
      textDepth = isText ? part.depth : Infinity;
      parts.push(isText ? { ...part, alternative: undefined } : part);
    }
    return parts;
  }

  /** On the way round, no turn may be empty, and `@greedy` must let the parts beside it be so. */
  #canGoRound({ start, end }: Part, { spots }: Example): boolean {
    const { decisions, sets } = this.#analysis;
    const matches = [start, end].flatMap((place) => spots[place]?.matches ?? []);
    return decisions.every(({ production, isGreedy, isCyclic }) => {
      if (isCyclic && production.rule.cleanup && start === end) return false;
      const first = sets.first[production.symbol];
      return !isGreedy || !matches.some(({ terminal }) => has(first, terminal));
    });
  }
}
