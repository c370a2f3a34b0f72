/** Finds sentences in which a scan can run from one token into the next. Nothing is parsed here. */
import type { Analysis } from "../../analysis/analyse.js";
import type { Rule } from "../../grammar/model.js";
import { Contexts, type Site, symbolsAfter } from "./contexts.js";
import type { Custom, Word } from "./custom.js";
import type { Lexicon, Spelling } from "./lexicon.js";

/** The search takes so many steps in all, and so many more for each production. */
const BASE_STEPS = 50_000;
const STEPS_PER_PRODUCTION = 10;
const MOST_STEPS_PER_SITE = 3000;
/** Copying so many symbols counts as a step. */
const COPIES_PER_STEP = 32;
const MOST_SPELLINGS = 8;
/** How many tokens one match may run over. */
const LONGEST_RUN = 24;
/** How many ways of going on are tried after a run. */
const MOST_SEQUELS = 4;

/** A token, or with no terminal the white space between two. */
export interface Piece {
  readonly terminal?: number;
  readonly text: string;
}

export interface Candidate {
  readonly pieces: readonly Piece[];
  readonly start: number;
  /** The written rule that holds the pieces that run together. */
  readonly rule: Rule;
  /** Sentences with the same run, that go on after it in other ways. */
  readonly sequels?: () => Iterable<Candidate>;
}

/** A scan that has read `run`, at some point of the grammar. */
interface Progress {
  readonly run: readonly Piece[];
  readonly state: number;
  readonly pending: readonly number[];
  readonly path: readonly Site[];
}

export class CandidateSearch {
  readonly #analysis: Analysis;
  readonly #lexicon: Lexicon;
  readonly #custom: Custom;
  readonly #contexts: Contexts;
  readonly #continuations = new Map<string, ReturnType<Lexicon["continuations"]>>();
  #stepsLeft: number;

  constructor(analysis: Analysis, lexicon: Lexicon, custom: Custom) {
    this.#analysis = analysis;
    this.#lexicon = lexicon;
    this.#custom = custom;
    this.#contexts = new Contexts(analysis.numbered);
    this.#stepsLeft = BASE_STEPS + STEPS_PER_PRODUCTION * analysis.numbered.productions.length;
  }

  /** Each costs the search as many steps as it has pieces, which bounds the parsing too. */
  *candidates(): Generator<Candidate> {
    for (let terminal = 1; terminal < this.#analysis.numbered.passOnly; terminal++) {
      if (this.#stepsLeft <= 0) return;
      for (const progress of this.#collisions(terminal)) {
        const candidate = this.#sentenceAround(progress);
        this.#stepsLeft -= candidate?.pieces.length ?? MOST_STEPS_PER_SITE;
        if (candidate)
          yield { ...candidate, sequels: () => this.#sequels(progress, candidate.rule) };
        if (this.#stepsLeft <= 0) return;
      }
    }
  }

  *#sequels(first: Progress, rule: Rule): Generator<Candidate> {
    let count = 0;
    for (const progress of this.#walk([first])) {
      const candidate = this.#sentenceAround(progress);
      this.#stepsLeft -= candidate?.pieces.length ?? MOST_STEPS_PER_SITE;
      if (candidate) yield { ...candidate, rule };
      count++;
      if (count === MOST_SEQUELS) return;
    }
  }

  *#collisions(terminal: number): Generator<Progress> {
    const lexicon = this.#lexicon;
    const gap: Piece = { text: lexicon.separator };
    const at = (site: Site, run: Piece[], state: number): Progress => ({
      run,
      state,
      pending: symbolsAfter(site),
      path: [site],
    });
    const afterGap = gap.text ? lexicon.follow(0, gap.text) : undefined;
    const swallowed = afterGap && this.#continue(afterGap, terminal).swallowed;
    if (afterGap && swallowed) {
      for (const site of this.#sitesOf(terminal))
        yield at(site, [gap, { terminal, text: swallowed }], afterGap);
    }
    for (const { text, state } of this.#openSpellings(terminal)) {
      const word = { terminal, text };
      const spaced = gap.text ? lexicon.follow(state, gap.text) : undefined;
      // Where a space ends the scan, only what custom joins can be lost.
      const isMendable = gap.text !== "" && spaced === undefined;
      if (isMendable && !this.#custom.mayJoin(word)) continue;
      const left = isMendable ? word : undefined;
      if (this.#canRunOn(text, state, left)) {
        for (const site of this.#sitesOf(terminal))
          yield* this.#search(at(site, [word], state), left);
      }
      if (spaced === undefined) continue;
      const takesGap = lexicon.isAccepting(spaced);
      if (!takesGap && !this.#canRunOn(text + gap.text, spaced)) continue;
      for (const site of this.#sitesOf(terminal)) {
        const progress = at(site, [word, gap], spaced);
        if (takesGap) yield progress;
        else yield* this.#search(progress);
      }
    }
  }

  /** Whether a scan of `text` could run into any terminal at all. If not, no search is needed. */
  #canRunOn(text: string, state: number, left?: Word): boolean {
    const lexicon = this.#lexicon;
    const terminals = this.#stepsLeft > 0 ? [...lexicon.terminalsAfter(state)] : [];
    this.#stepsLeft -= terminals.length;
    return terminals.some((terminal) => {
      if (terminal >= this.#analysis.numbered.passOnly) return false;
      const { swallowed, crossed } = this.#continue(state, terminal);
      if (!swallowed) return crossed !== undefined && !left;
      const joined = text + swallowed;
      const match = lexicon.longestMatch(joined, 0, () => true);
      if (this.#custom.isNamedEmptyPair(joined.slice(0, match?.end), match?.terminal)) return false;
      return !left || this.#custom.joins(left, { terminal, text: swallowed });
    });
  }

  /** The uses of a terminal, for as long as steps are left. */
  *#sitesOf(terminal: number): Generator<Site> {
    for (const site of this.#contexts.sitesOf(terminal)) {
      if (this.#stepsLeft <= 0) return;
      this.#stepsLeft -= 1 + symbolsAfter(site).length;
      yield site;
    }
  }

  /** Texts of a terminal after which a scan can go on, each in a different way. */
  #openSpellings(terminal: number): Spelling[] {
    const distinct = new Map<string, Spelling>();
    for (const spelling of this.#lexicon.spellingsOf(terminal)) {
      const outlets = this.#lexicon.outletsOf(spelling.state);
      if (outlets && !distinct.has(outlets)) distinct.set(outlets, spelling);
      if (distinct.size === MOST_SPELLINGS) break;
    }
    return [...distinct.values()];
  }

  #enqueue(queue: Progress[], progress: Progress): void {
    this.#stepsLeft -=
      1 + Math.floor((progress.pending.length + progress.path.length) / COPIES_PER_STEP);
    if (queue.length < MOST_STEPS_PER_SITE) queue.push(progress);
  }

  /** Walks on through the grammar, nearest first, to each point where a terminal is pending. */
  *#walk(queue: Progress[]): Generator<Progress> {
    const { numbered, sets } = this.#analysis;
    const seen = new Set<string>();
    const isNew = (key: string): boolean => {
      const isKnown = seen.has(key);
      seen.add(key);
      return !isKnown;
    };
    const add = (progress: Progress): void => this.#enqueue(queue, progress);
    for (const progress of queue) {
      if (this.#stepsLeft <= 0) return;
      const { run, state, path } = progress;
      const [symbol, ...pending] = progress.pending;
      if (symbol === undefined) {
        const ended = path[path.length - 1].production.symbol;
        if (!isNew(`end ${ended} ${state}`)) continue;
        for (const site of this.#contexts.sitesOf(ended)) {
          add({ run, state, pending: symbolsAfter(site), path: [...path, site] });
        }
        continue;
      }
      const production = numbered.productionOf(symbol);
      if (production) {
        if (sets.nullable[symbol]) add({ ...progress, pending });
        if (!isNew(`${symbol} ${state}`)) continue;
        for (const items of production.alternatives.filter(({ length }) => length)) {
          add({ ...progress, pending: [...items.map((item) => item.symbol), ...pending] });
        }
        continue;
      }
      yield progress;
    }
  }

  /** The runs in which the scan finds a match. With `left`, only into the words that join it. */
  *#search(first: Progress, left?: Word): Generator<Progress> {
    const queue = [first];
    for (const progress of this.#walk(queue)) {
      const { run, state, path } = progress;
      const [symbol, ...pending] = progress.pending;
      const { swallowed, crossed } = this.#continue(state, symbol);
      if (swallowed) {
        const word = { terminal: symbol, text: swallowed };
        if (!left || this.#custom.joins(left, word)) {
          yield { ...progress, run: [...run, word], pending };
        }
      } else if (crossed && !left && run.length < LONGEST_RUN) {
        const word = { terminal: symbol, text: crossed.text };
        this.#enqueue(queue, { run: [...run, word], state: crossed.state, pending, path });
      }
    }
  }

  #continue(state: number, terminal: number): ReturnType<Lexicon["continuations"]> {
    const key = `${state} ${terminal}`;
    const found = this.#continuations.get(key) ?? this.#lexicon.continuations(state, terminal);
    this.#continuations.set(key, found);
    return found;
  }

  #sentenceAround({ run, pending, path }: Progress): Candidate | undefined {
    const around = this.#contexts.surround(path, pending);
    if (!around) return undefined;
    const lexicon = this.#lexicon;
    const plain = (terminal: number): Piece[] => [{ terminal, text: lexicon.plainText(terminal) }];
    const pieces: Piece[] = [];
    for (const group of [...around.before.map(plain), run, ...around.after.map(plain)]) {
      const previous = pieces.at(-1);
      const [next] = group;
      const runsOn =
        previous?.terminal !== undefined &&
        next.terminal !== undefined &&
        lexicon.follow(0, previous.text + [...next.text][0]) !== undefined;
      if (runsOn && lexicon.separator) pieces.push({ text: lexicon.separator });
      pieces.push(...group);
    }
    return { pieces, start: around.start, rule: path[path.length - 1].production.owner };
  }
}
