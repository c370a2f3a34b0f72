import type { Chart } from "./chart.js";
import type { Meter } from "./meter.js";

export interface Onward {
  readonly to: number;
  readonly through: number;
}

/** By item of one call, the edges that lead on to an allowed end. */
export type Ways = Map<number, Onward[]>;

/** Whether an edge may be taken, given what it goes through. */
type EdgeFilter = (through: number) => boolean;

/** Finds the ways to one of `ends` by going back from those. */
export function waysTo(
  chart: Chart,
  ends: readonly number[],
  meter: Meter,
  allows?: EdgeFilter,
): Ways {
  const ways: Ways = new Map();
  const pending = [...ends];
  let steps = 0;
  let to = pending.pop();
  const note = (from: number, through: number): void => {
    steps++;
    if (allows && !allows(through)) return;
    const edge = { to: to as number, through };
    const known = ways.get(from);
    if (known) {
      known.push(edge);
    } else {
      ways.set(from, [edge]);
      pending.push(from);
    }
  };
  for (; to !== undefined; to = pending.pop()) chart.eachEdgeInto(to, note);
  meter.spend(steps);
  return ways;
}

/** Whether an edge goes through a call of the same text as the call that ends at `end`. */
export function isSameText(chart: Chart, through: number, end: number): boolean {
  return (
    through >= 0 &&
    chart.placeOf(through) === chart.placeOf(end) &&
    chart.placeOf(chart.entryOf(through)) === chart.placeOf(chart.entryOf(end))
  );
}

/**
 * Allows the calls that can be derived with none of `enclosing` inside them. Those are the ends of
 * calls of one text, by rules that can derive themselves.
 */
export function avoiding(chart: Chart, enclosing: readonly number[], meter: Meter): EdgeFilter {
  const earliest = Math.min(...enclosing);
  const doubtful = new Set<number>();
  const derivable = new Set<number>();
  const isKnownToAvoid: EdgeFilter = (through) => {
    // The first derivation of a call holds only calls that ended before it.
    if (through < earliest || derivable.has(through)) return true;
    if (!isSameText(chart, through, earliest)) return true;
    if (!enclosing.includes(through)) doubtful.add(through);
    return false;
  };
  return (through) => {
    if (isKnownToAvoid(through)) return true;
    for (let count = -1; count < derivable.size; ) {
      count = derivable.size;
      for (const end of doubtful) {
        if (derivable.has(end)) continue;
        if (waysTo(chart, [end], meter, isKnownToAvoid).has(chart.entryOf(end))) derivable.add(end);
      }
    }
    return derivable.has(through);
  };
}
