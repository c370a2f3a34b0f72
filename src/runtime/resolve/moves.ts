import { EOF } from "../format.js";
import { type Draft, linkActions, type Machine } from "../parse/machine.js";
import type { Action, Point } from "../parse/steps.js";
import type { Decision } from "./decide.js";
import { type Kind, lengthOf, UNCACHED } from "./general/kinds.js";
import { END, type Rest, type Rules } from "./general/rules.js";
import { isSilent } from "./skim.js";

/** A point, with its symbols alone as a list, and its moves by kind. */
export interface Station {
  readonly point: Point;
  readonly rest: Rest;
  readonly moves: Move[];
  /** By kind, where a move leads that consumes one place and has no action. */
  readonly links: Station[];
  stays: Int8Array | undefined;
  /** The move that only closes frames, once the lookahead has been consumed. */
  closing: Move | undefined;
}

/** A chain of predictions on one kind, up to a terminal, an open choice, or the end of the rule. */
export interface Move {
  readonly actions: Action | undefined;
  /** Nothing means a return to the calling rule. */
  readonly next: Station | undefined;
  /** How many places it consumes. */
  readonly length: number;
  /** The choice that it stops at, and by alternative the moves that go on from there. */
  readonly decision: Decision | undefined;
  readonly branches: Move[];
  /** Whether its own symbols can take the kind, cannot, or leave that to the calling rule. */
  readonly verdict: "takes" | "refuses" | "defers";
}

export type Passage = Pick<Move, "actions" | "next">;

const REFUSAL: Move = {
  actions: undefined,
  next: undefined,
  length: 0,
  decision: undefined,
  branches: [],
  verdict: "refuses",
};

/** Folds moves as the machine folds steps, but on several terminals at once. */
export class Moves {
  readonly isSilent: boolean;
  readonly #machine: Machine;
  readonly #rules: Rules;
  readonly #stations: Station[] = [];

  constructor(machine: Machine, rules: Rules) {
    this.isSilent = isSilent(machine);
    this.#machine = machine;
    this.#rules = rules;
  }

  station(point: Point): Station {
    return this.#stations[point.id] ?? this.#addStations(point);
  }

  move(station: Station, kind: Kind): Move {
    let move = station.moves[kind.id];
    if (move === undefined) {
      move = this.#fold(station, kind);
      if (kind.id === UNCACHED) return move;
      station.moves[kind.id] = move;
      if (move.length === 1 && move.next && !move.actions) station.links[kind.id] = move.next;
    }
    return move;
  }

  link(station: Station, kind: Kind): void {
    this.move(station, kind);
  }

  closing(station: Station): Move {
    station.closing ??= this.#fold(station, undefined);
    return station.closing;
  }

  /** The move that goes on from the decision of `move` with one alternative. */
  branch(move: Move, kind: Kind, alternative: number): Move {
    move.branches[alternative] ??= this.#fold(move.next as Station, kind, alternative);
    return move.branches[alternative];
  }

  /**
   * The move over just the first point, if that ends a frame, or if the answers make its symbol
   * empty. It takes those answers off the end of their list.
   */
  overEmpty({ point: from }: Station, kind: Kind, answers: number[]): Passage | undefined {
    const machine = this.#machine;
    const draft: Draft = { lookahead: EOF, actions: [], callers: [] };
    let left = answers.length;
    let point: Point | undefined = from;
    while (point && (point !== from.rest || draft.callers.length)) {
      const { symbol }: Point = point;
      if (point.close) {
        point = machine.close(point, draft, false);
        continue;
      }
      if (this.#rules.isTerminal(symbol)) return undefined;
      const { isOpen, alternatives } = this.#rules.choice(symbol, kind);
      const chosen = isOpen ? answers[--left] : alternatives[0];
      const lookahead = this.#lookahead(symbol, chosen, kind);
      point = machine.expand(point, chosen, { ...draft, lookahead });
    }
    answers.length = left;
    return { actions: linkActions(draft, machine.symbols), next: point && this.station(point) };
  }

  #addStations(top: Point): Station {
    const missing: Point[] = [];
    let point: Point | undefined = top;
    for (; point && !this.#stations[point.id]; point = point.rest) missing.push(point);
    let rest = point ? this.#stations[point.id].rest : END;
    for (const added of missing.reverse()) {
      if (!added.close) rest = this.#rules.list(added.symbol, added.owner, rest);
      this.#stations[added.id] = {
        point: added,
        rest,
        moves: [],
        links: [],
        stays: undefined,
        closing: undefined,
      };
    }
    return this.#stations[top.id];
  }

  #verdict(from: Rest, { matches }: Kind): Move["verdict"] {
    const rules = this.#rules;
    for (let rest = from; rest !== END; rest = rest.next) {
      const { symbol } = rest;
      if (matches.some(({ terminal }) => rules.begins(symbol, terminal))) return "takes";
      if (rules.ending(symbol, matches[0]?.terminal) !== undefined) continue;
      if (!rules.mayBeEmpty(symbol)) return "refuses";
    }
    return "defers";
  }

  /** With no kind it only closes frames. `forced` is the alternative of the first symbol. */
  #fold(from: Station, kind: Kind | undefined, forced?: number): Move {
    const machine = this.#machine;
    const rules = this.#rules;
    const draft: Draft = { lookahead: EOF, actions: [], callers: [] };
    let point: Point | undefined = from.point;
    let chosen = forced;
    let length = 0;
    let decision: Decision | undefined;
    while (point && (point.close || (kind && !length))) {
      const { symbol }: Point = point;
      if (point.close || !kind) {
        point = machine.close(point, draft, !kind || length > 0);
      } else if (rules.isTerminal(symbol)) {
        length = lengthOf(kind, symbol);
        if (!length && !rules.mayBeEmpty(symbol)) return REFUSAL;
        point = length ? machine.match(point, draft) : (point.rest ?? draft.callers.pop());
      } else {
        const choice = rules.choice(symbol, kind);
        if (chosen === undefined && choice.isOpen) {
          decision = {
            rule: symbol,
            choice,
            after: this.station(point).rest.next,
            isLeftRecursive: rules.isLeftRecursive(symbol),
            nullableTurn: rules.nullableTurn(symbol),
            contextDepth: 0,
          };
          break;
        }
        chosen ??= choice.alternatives[0];
        if (chosen === undefined) return REFUSAL;
        const lookahead = this.#lookahead(symbol, chosen, kind);
        point = machine.expand(point, chosen, { ...draft, lookahead });
        chosen = undefined;
      }
    }
    return {
      actions: linkActions(draft, machine.symbols),
      next: point && this.station(point),
      length,
      decision,
      branches: [],
      verdict: kind ? this.#verdict(from.rest, kind) : "defers",
    };
  }

  /** The terminal that hooks are told an alternative was predicted on. */
  #lookahead(rule: number, alternative: number, kind: Kind): number {
    const rules = this.#rules;
    const body = rules.body(rule, alternative);
    const kinds = kind.matches.map(({ terminal }) => rules.kinds.single(terminal));
    const beginning = kinds.find((one) => this.#verdict(body, one) === "takes");
    const predicting =
      beginning ?? kinds.find((one) => rules.choice(rule, one).alternatives.includes(alternative));
    return (predicting ?? kind).matches[0].terminal;
  }
}
