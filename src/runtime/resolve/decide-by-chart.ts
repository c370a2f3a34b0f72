import { Chart, type Part } from "./general/chart.js";
import { preferredDerivation } from "./general/derivation.js";
import { without } from "./general/race.js";
import type { Recogniser } from "./general/recogniser.js";
import { END } from "./general/rules.js";
import type { Stacks } from "./general/stacks.js";
import type { Horizon } from "./horizon.js";
import { FIRST_LOOK, LARGEST_DEFICIT } from "./thresholds.js";

/** The place at which a parse fails; or it does not; or finding out has cost too much. */
type Fate = number | "wins" | "too costly";

/** Settles every choice inside one call of a rule at once. */
export class ChartDecider {
  readonly #recogniser: Recogniser;
  readonly #horizon: Horizon;
  readonly #chart: Chart;

  constructor(recogniser: Recogniser, horizon: Horizon) {
    this.#recogniser = recogniser;
    this.#horizon = horizon;
    this.#chart = new Chart(recogniser.rules, horizon);
  }

  /** The answers, last first, for a call on top of `after`; nothing if an error lies ahead. */
  settle(call: Part, after: Stacks): number[] | undefined {
    const answers = this.#settle([call], after, true);
    if (answers !== "too costly") return answers;
    // Many open rules depend on the same long, ambiguous text, and each would read it anew.
    const { rules, store } = this.#recogniser;
    const parts = [call];
    let [{ rest, below }] = after.threads;
    while (!rules.endsInput(rest)) {
      if (rest === END) {
        [{ rest, below }] = below.threads;
      } else {
        parts.push(rest);
        rest = rest.next;
      }
    }
    return this.#settle(parts, store.push(rest, below), false) as number[] | undefined;
  }

  #isInDeficit(): boolean {
    return this.#horizon.limits.maxWork - this.#horizon.allowance > LARGEST_DEFICIT;
  }

  #settle(parts: Part[], after: Stacks, mayYield: boolean): number[] | "too costly" | undefined {
    const horizon = this.#horizon;
    const { place, limits } = horizon;
    const chart = this.#chart;
    chart.fill(parts, place, horizon, () => {
      if (chart.size > limits.maxWork) limits.refuse("maxWork");
    });
    let ends = chart.ends.filter((end) => this.#survives(after, chart.placeOf(end), chart.reach));
    for (let { reach } = chart; ends.length; ) {
      const { answers, end } = preferredDerivation(chart, ends, horizon);
      const places = ends.map((other) => chart.placeOf(other));
      const fate = this.#fate(chart.placeOf(end), places, after, reach, mayYield);
      if (fate === "wins") return answers.reverse();
      if (fate === "too costly") return fate;
      reach = Math.max(reach, fate);
      ends = ends.filter((other) => other !== end);
    }
    return undefined;
  }

  #survives(stacks: Stacks, place: number, reach: number): boolean {
    const last = Math.min(reach, place + FIRST_LOOK);
    let front = { place, stacks };
    while (front.place <= last && front.stacks.threads.length) front = this.#horizon.advance(front);
    return front.stacks.threads.length > 0;
  }

  /**
   * What becomes of the parse if the call ends at `chosen`. It wins if it gets past `reach`, where
   * others failed, and can then do all that it could after any other of `ends`.
   */
  #fate(chosen: number, ends: number[], after: Stacks, reach: number, mayYield: boolean): Fate {
    const horizon = this.#horizon;
    const { store } = this.#recogniser;
    let own = store.none;
    let others = store.none;
    let next = 0;
    for (let place = ends[0]; ; place++) {
      if (place === ends[next]) {
        if (place === chosen) own = after;
        else others = others === store.none ? after : store.union(others, after);
        next++;
      }
      own = horizon.advance({ place, stacks: own }).stacks;
      others = horizon.advance({ place, stacks: others }).stacks;
      horizon.spend(1 + others.threads.length);
      if (place >= chosen && !own.threads.length) return place;
      if (others.threads.length) {
        const taken = new Set<string>();
        without(own, taken, store);
        others = without(others, taken, store);
      }
      if (place >= reach && !others.threads.length) return "wins";
      if (mayYield && this.#isInDeficit()) return "too costly";
    }
  }
}
