import { ChartDecider } from "./decide-by-chart.js";
import { DROP, GO_ON } from "./general/derivation.js";
import { answersForEmpty, canBegin } from "./general/gaps.js";
import type { Kind } from "./general/kinds.js";
import type { Meter } from "./general/meter.js";
import { advanceRace, type Race, raceOf } from "./general/race.js";
import type { Recogniser } from "./general/recogniser.js";
import { type Choice, type Rest, TURN } from "./general/rules.js";
import type { Stacks } from "./general/stacks.js";
import type { Horizon } from "./horizon.js";
import type { CharacterTape } from "./tapes/characters.js";
import type { Stop } from "./tapes/tape.js";
import {
  COSTLY_RACE,
  DEEPEST_CONTEXT,
  HOPELESS_PLACE,
  HOPELESS_RACE,
  LONG_RACE,
  MOST_NESTED_RACES,
} from "./thresholds.js";

const FREE: Meter = { spend() {} };

/** The stack of the parse, whole or only its top lists. */
interface KnownStack {
  whole(): Stacks;
  top(depth: number): Stacks;
}

/** An open choice in a rule, at one point and kind. */
export interface Decision {
  readonly rule: number;
  readonly choice: Choice;
  /** What follows the choice in its written rule. */
  readonly after: Rest;
  readonly isLeftRecursive: boolean;
  /** If a turn could be empty, the list that begins with it. */
  readonly nullableTurn: Rest | undefined;
  /** How many lists of the real stack its races have needed. */
  contextDepth: number;
}

/**
 * Answers the open choices of one parse. Most are settled by a race of their alternatives, whose
 * every move is cached. Left recursion and deep nesting get a chart, which settles all the choices
 * inside one rule at once. Both give the first alternative that leads to a whole parse.
 */
export class Decider {
  readonly #recogniser: Recogniser;
  readonly #horizon: Horizon;
  readonly #stack: KnownStack;
  readonly #charts: ChartDecider;
  readonly #stop: Stop<Race> = { node: undefined, place: 0, kind: undefined };
  /** What a chart has settled, last first. */
  #answers: number[] = [];
  /** Where the long races ended that the parse has not passed. */
  #longRaces: number[] = [];

  constructor(recogniser: Recogniser, horizon: Horizon, stack: KnownStack) {
    this.#stack = stack;
    this.#charts = new ChartDecider(recogniser, horizon);
    this.#recogniser = recogniser;
    this.#horizon = horizon;
  }

  get hasAnswers(): boolean {
    return this.#answers.length > 0;
  }

  /** The next answer, if a chart has given it. */
  settled(): number | undefined {
    return this.#answers.pop();
  }

  /** Makes an answer that could not be used yet the next one. */
  putBack(answer: number): void {
    this.#answers.push(answer);
  }

  /** How a decision's race begins on the real stack, if a race is all that it needs. */
  startOf(decision: Decision): Race | undefined {
    if (decision.isLeftRecursive || decision.nullableTurn) return undefined;
    return this.#raceOn(decision, this.#stack.top(decision.contextDepth));
  }

  /** The winner of a race whose every move is cached. It takes no look at the real stack. */
  recall(start: Race | undefined, first: Kind, tape: CharacterTape): number | undefined {
    let race = start?.next[first.id];
    if (race === undefined) return undefined;
    const { place: from, limits } = this.#horizon;
    const stop = this.#stop;
    const isCrowded = this.#longRaces.length >= MOST_NESTED_RACES;
    const limit = from + (isCrowded ? Math.min(LONG_RACE, limits.maxPending) : limits.maxPending);
    let place = from;
    while (!race.isOver) {
      tape.glide(race, place + 1, limit, stop, this);
      ({ place } = stop);
      if (place >= limit) return undefined;
      race = stop.node as Race;
      const kind = race.isAwake
        ? (stop.kind ?? tape.fixedKindAt(place))
        : this.#recogniser.rules.kinds.nothing;
      race = kind && race.next[kind.id];
      if (race === undefined) return undefined;
    }
    if (race.winner === undefined) return undefined;
    if (place >= from + LONG_RACE) this.#noteLongRace(from, place, 1);
    return race.winner;
  }

  /** The input did not ask for this move, so it is not charged for it. */
  link(race: Race, kind: Kind): void {
    if (race.next[kind.id] === undefined) advanceRace(race, kind, this.#recogniser, FREE);
  }

  /** The alternative to take; nothing if the input has an error ahead. */
  decide(decision: Decision, kind: Kind): number | undefined {
    const { store } = this.#recogniser;
    const { rule, nullableTurn } = decision;
    const race = decision.isLeftRecursive ? undefined : this.#race(decision, kind);
    const answer = race?.winner;
    if (race && (answer !== TURN || !nullableTurn)) return answer;
    const after = store.push(decision.after, this.#stack.whole());
    if (!race || !nullableTurn) {
      this.#answers =
        this.#charts.settle({ symbol: rule, mustConsume: false, isTight: false }, after) ?? [];
      return this.settled();
    }
    // No later race would know that this turn must consume something.
    const answers = this.#charts.settle(nullableTurn, store.push(nullableTurn.next, after));
    this.#answers = answers ?? [];
    return answers && answer;
  }

  /**
   * Settles all choices in the first symbol of `rest`, behind skipped text. The caller takes those
   * that it uses off the end of the list. Nothing means that the input has an error ahead.
   */
  settleAtGap(rest: Rest, kind: Kind): number[] | undefined {
    if (this.#answers.length) return this.#answers;
    const { rules, store } = this.#recogniser;
    const isEmpty = rest.isTight || !canBegin(rest.symbol, kind, rules);
    const answers = isEmpty
      ? answersForEmpty(rest.symbol, kind, rules)
      : this.#charts.settle(rest, store.push(rest.next, this.#stack.whole()));
    this.#answers = [...(answers ?? [])];
    return answers && this.#answers;
  }

  /** Where recovery gives up rules: whether to drop the first symbol of `stack`, whose rest is `dropped`. */
  decideDrop(stack: Stacks, dropped: Stacks): number | undefined {
    const horizon = this.#horizon;
    const recogniser = this.#recogniser;
    const place = horizon.place + 1;
    const kept = horizon.advance({ place, stacks: stack });
    if (!kept.stacks.threads.length) return DROP;
    const others = recogniser.step(dropped, recogniser.rules.kinds.givingUp, horizon);
    const contenders = [
      { answer: GO_ON, stacks: stack },
      { answer: DROP, stacks: others },
    ];
    const race = raceOf(contenders, recogniser.store);
    return this.#run(race, horizon.kindAt(place), place, false)?.winner;
  }

  /** The race when it is over; nothing if a chart should take its place. */
  #race(decision: Decision, kind: Kind): Race | undefined {
    const { place } = this.#horizon;
    const race = this.#run(
      this.#raceOn(decision, this.#stack.top(decision.contextDepth)),
      kind,
      place,
      true,
    );
    if (!race?.isBlind) return race;
    if (decision.contextDepth < DEEPEST_CONTEXT) decision.contextDepth++;
    return this.#run(this.#raceOn(decision, this.#stack.whole()), kind, place, true);
  }

  #raceOn(decision: Decision, context: Stacks): Race {
    let race = context.races?.get(decision) as Race | undefined;
    if (!race) {
      const { rules, store } = this.#recogniser;
      const after = store.push(decision.after, context);
      const contenders = decision.choice.alternatives.map((answer) => ({
        answer,
        stacks: store.push(rules.body(decision.rule, answer), after),
      }));
      race = raceOf(contenders, store);
      context.races ??= new Map();
      context.races.set(decision, race);
    }
    return race;
  }

  #run(start: Race, first: Kind, from: number, mayYield: boolean): Race | undefined {
    const horizon = this.#horizon;
    const recogniser = this.#recogniser;
    const { characters, shift, spent } = horizon;
    const stop = this.#stop;
    const longFrom = from + LONG_RACE;
    let race = start;
    let kind = first;
    let place = from;
    for (;;) {
      let next = race.next[kind.id];
      if (next === undefined) {
        const affordable = HOPELESS_RACE + HOPELESS_PLACE * (place - from);
        if (mayYield && horizon.spent - spent > affordable) return undefined;
        next = advanceRace(race, kind, recogniser, horizon);
      }
      race = next;
      if (race.isOver) break;
      place++;
      if (characters && race.isAwake) {
        const mayAsk = mayYield && this.#longRaces.length >= MOST_NESTED_RACES && place <= longFrom;
        const limit = mayAsk ? longFrom : from + horizon.limits.maxPending;
        characters.glide(race, place + shift, limit + shift, stop);
        race = stop.node as Race;
        place = stop.place - shift;
      }
      if (place === longFrom && mayYield && this.#isNestedTooDeeply()) return undefined;
      kind = race.isAwake ? horizon.kindAt(place) : recogniser.rules.kinds.nothing;
    }
    if (place >= longFrom && race.contenders.length) {
      this.#noteLongRace(from, place, horizon.spent - spent > COSTLY_RACE ? MOST_NESTED_RACES : 1);
    }
    return race;
  }

  #noteLongRace(from: number, to: number, weight: number): void {
    this.#longRaces = this.#longRaces.filter((end) => end >= from + LONG_RACE);
    for (let count = 0; count < weight; count++) this.#longRaces.push(to);
  }

  #isNestedTooDeeply(): boolean {
    this.#longRaces = this.#longRaces.filter((end) => end >= this.#horizon.place + LONG_RACE);
    return this.#longRaces.length >= MOST_NESTED_RACES;
  }
}
