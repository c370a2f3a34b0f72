import type { Run } from "../run/run.js";
import type { Configuration, Configurations, Leap } from "./configurations.js";
import type { Decider, Decision } from "./decide.js";
import type { Kind } from "./general/kinds.js";
import type { Horizon } from "./horizon.js";
import type { Station } from "./moves.js";
import type { RealStack } from "./real-stack.js";
import type { CharacterTape } from "./tapes/characters.js";
import type { Stop } from "./tapes/tape.js";
import { DEEPEST_CONFIGURATION, SHORT_SPRINT } from "./thresholds.js";

/** What a sprint shares with the driver that it stands in for. */
export interface Course {
  station: Station;
  readonly horizon: Horizon;
  readonly stack: RealStack;
  readonly decider: Decider;
}

/**
 * Parses characters by leaps, for as long as there are any. It keeps no stack, and writes the real
 * one only when the driver or the decider is about to look.
 */
export class Sprint {
  readonly #run: Run;
  readonly #course: Course;
  readonly #configurations: Configurations;
  readonly #stop: Stop<Configuration> = { node: undefined, place: 0, kind: undefined };
  /** The place before which no sprint is tried. */
  #restsUntil: number;

  constructor(run: Run, course: Course, configurations: Configurations) {
    this.#run = run;
    this.#course = course;
    this.#configurations = configurations;
    // Recovery reads the stack when a handler fails, and a leap does not count its calls.
    const needsStack = run.recovery || (run.options.maxDepth ?? Infinity) <= DEEPEST_CONFIGURATION;
    this.#restsUntil = needsStack ? Infinity : 0;
  }

  /** Goes as far as it can. Returns false if an error lies ahead. */
  go(tape: CharacterTape): boolean {
    const { horizon, station } = this.#course;
    const { place } = horizon;
    if (place < this.#restsUntil) return true;
    const start = this.#configurations.find(station, this.#run.cursor.stack);
    const isSound = !start || this.#leapFrom(start, tape);
    // Setting out costs as much as the stack is deep, which a short way does not repay.
    if (horizon.place < place + SHORT_SPRINT) this.#restsUntil = place + SHORT_SPRINT;
    return isSound;
  }

  /** Without recovery there are no repairs, so places are those of the tape, and offsets. */
  #leapFrom(start: Configuration, tape: CharacterTape): boolean {
    const { horizon, decider } = this.#course;
    const { performer, window } = this.#run;
    const configurations = this.#configurations;
    const stop = this.#stop;
    const { end } = window;
    let here = start;
    let { place } = horizon;
    try {
      while (place < end) {
        tape.glide(here, place, end, stop, configurations);
        if (stop.place !== place) {
          here = stop.node as Configuration;
          ({ place } = stop);
          performer.matched(place - 1, place);
        }
        const kind = stop.kind ?? tape.fixedKindAt(place);
        if (kind === undefined) break;
        let leap: Leap | undefined = here.leaps[kind.id] ?? configurations.leap(here, kind);
        if (leap === undefined) break;
        performer.nextStart = place;
        for (;;) {
          if (leap.actions !== undefined)
            performer.perform(leap.actions, place, place + leap.length);
          here = leap.next;
          if (leap.decision === undefined) break;
          horizon.place = place;
          const answer: number | undefined =
            decider.settled() ?? decider.recall(leap.race, kind, tape) ?? this.#decide(leap, kind);
          if (answer === undefined) return false;
          leap = leap.branches[answer] ?? configurations.branch(leap, kind, answer);
          if (leap === undefined) {
            decider.putBack(answer);
            return true;
          }
        }
        performer.matched(place, place + leap.length);
        place += leap.length;
      }
      return true;
    } finally {
      horizon.place = place;
      this.#show(here);
    }
  }

  #decide(leap: Leap, kind: Kind): number | undefined {
    const { decider } = this.#course;
    const decision = leap.decision as Decision;
    this.#show(leap.next);
    const answer = decider.decide(decision, kind);
    leap.race = decider.startOf(decision);
    return answer;
  }

  /** Puts the driver where the sprint is. */
  #show({ station, caller }: Configuration): void {
    this.#course.station = station;
    this.#run.cursor.point = station.point;
    this.#showCallers(caller);
    this.#course.stack.cut(caller ? caller.depth + 1 : 0);
  }

  #showCallers(innermost: Configuration | undefined): void {
    if (!innermost) return;
    this.#showCallers(innermost.caller);
    this.#course.stack.put(innermost.depth, innermost.station.point);
  }
}
