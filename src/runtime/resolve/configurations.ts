import { Action, type Point, PUSH } from "../parse/steps.js";
import type { Decision } from "./decide.js";
import { type Kind, UNCACHED } from "./general/kinds.js";
import type { Race } from "./general/race.js";
import type { Move, Moves, Station } from "./moves.js";
import { DEEPEST_CONFIGURATION, MOST_LEAPS } from "./thresholds.js";

/** A station with the whole stack below it, so that a call or a return is no work of its own. */
export class Configuration {
  readonly station: Station;
  /** Where the rule returns to. */
  readonly caller: Configuration | undefined;
  readonly depth: number;
  /** By kind, the leap from here. */
  readonly leaps: Leap[] = [];
  /** By kind, where a leap leads that consumes one place and has no action. */
  readonly links: Configuration[] = [];
  stays: Int8Array | undefined = undefined;
  /** The configurations that return to this one. */
  callees: Map<Station, Configuration> | undefined = undefined;

  constructor(station: Station, caller: Configuration | undefined) {
    this.station = station;
    this.caller = caller;
    this.depth = caller ? caller.depth + 1 : 0;
  }
}

/** All the moves up to one terminal or an open choice, across calls and returns. */
export interface Leap {
  readonly actions: Action | undefined;
  readonly next: Configuration;
  readonly length: number;
  /** The last of the moves, and the choice that it stops at. */
  readonly move: Move;
  readonly decision: Decision | undefined;
  /** How the race for that choice began when it was last run. */
  race: Race | undefined;
  /** By alternative, the leaps that go on from the choice. */
  readonly branches: Leap[];
}

/** Copies, as an action can be in only one chain. */
function chainOf(actions: readonly Action[]): Action | undefined {
  let first: Action | undefined;
  for (const action of [...actions].reverse()) {
    first = Object.assign(new Action(action.kind), action, { next: first });
  }
  return first;
}

/** The shallow stacks of one machine as a finite automaton, which is made as parses need it. */
export class Configurations {
  readonly #moves: Moves;
  readonly #outermost = new Map<Station, Configuration>();
  /** How many leaps and configurations there are. */
  #size = 0;

  constructor(moves: Moves) {
    this.#moves = moves;
  }

  /** Nothing if the stack is too deep, or new and there is no room for it. */
  find(station: Station, stack: readonly Point[]): Configuration | undefined {
    if (stack.length > DEEPEST_CONFIGURATION) return undefined;
    let caller: Configuration | undefined;
    for (const point of stack) {
      caller = this.#on(caller, this.#moves.station(point));
      if (!caller) return undefined;
    }
    return this.#on(caller, station);
  }

  /** Nothing if the kind is an error there, or the leap cannot be kept. */
  leap(from: Configuration, kind: Kind): Leap | undefined {
    const known = from.leaps[kind.id];
    if (known) return known;
    if (kind.id === UNCACHED || !this.#takes(from, kind)) return undefined;
    const leap = this.#fold(from, this.#moves.move(from.station, kind), kind);
    if (!leap) return undefined;
    from.leaps[kind.id] = leap;
    if (leap.length === 1 && !leap.actions) from.links[kind.id] = leap.next;
    return leap;
  }

  link(from: Configuration, kind: Kind): void {
    this.leap(from, kind);
  }

  /** The leap that goes on from the decision of `from` with one alternative. */
  branch(from: Leap, kind: Kind, alternative: number): Leap | undefined {
    const leap = this.#fold(from.next, this.#moves.branch(from.move, kind, alternative), kind);
    if (leap) from.branches[alternative] = leap;
    return leap;
  }

  #takes(from: Configuration, kind: Kind): boolean {
    for (let open: Configuration | undefined = from; open; open = open.caller) {
      const { verdict } = this.#moves.move(open.station, kind);
      if (verdict !== "defers") return verdict === "takes";
    }
    return false;
  }

  #on(caller: Configuration | undefined, station: Station): Configuration | undefined {
    if (caller) caller.callees ??= new Map();
    const siblings = caller?.callees ?? this.#outermost;
    let found = siblings.get(station);
    if (!found && this.#size < MOST_LEAPS && (caller?.depth ?? 0) < DEEPEST_CONFIGURATION) {
      found = new Configuration(station, caller);
      siblings.set(station, found);
      this.#size++;
    }
    return found;
  }

  #fold(from: Configuration, first: Move, kind: Kind): Leap | undefined {
    if (this.#size >= MOST_LEAPS) return undefined;
    const moves = this.#moves;
    const actions: Action[] = [];
    let { caller } = from;
    let move = first;
    let length = 0;
    for (;;) {
      length ||= move.length;
      for (let action = move.actions; action; action = action.next) {
        if (action.kind === PUSH) {
          caller = this.#on(caller, moves.station(action.point as Point));
          if (!caller) return undefined;
        } else {
          actions.push(action);
        }
      }
      if (move.next) break;
      if (!caller) return undefined;
      move = length ? moves.closing(caller.station) : moves.move(caller.station, kind);
      ({ caller } = caller);
    }
    const next = this.#on(caller, move.next);
    if (!next) return undefined;
    this.#size++;
    const { decision } = move;
    const chain = chainOf(actions);
    return { actions: chain, next, length, move, decision, race: undefined, branches: [] };
  }
}
