import { type Chart, DROPPED, NO_ROW } from "./chart.js";
import type { Meter } from "./recogniser.js";
import { END } from "./rules.js";

/** Among the answers: drop one symbol where recovery gives up rules, or go on with the rest. */
export const DROP = 1;
export const GO_ON = 0;

export interface Derivation {
  /** For each open choice on the way, in order, its alternative. */
  readonly answers: number[];
  /** The item at which it ends. */
  readonly end: number;
}

interface Onward {
  readonly to: number;
  readonly through: number;
}

/** A call that the walk is in: where it stands, and the edges that lead to an allowed end. */
interface Visit {
  item: number;
  readonly onward: Map<number, Onward[]>;
}

/** Finds the edges of one call that lead to one of `ends`, by going back from those. */
function visitOf(chart: Chart, ends: readonly number[], meter: Meter): Visit {
  const { rules } = chart;
  const entry = chart.entryOf(ends[0]);
  const rule = chart.ruleOf(entry);
  const isCyclic = rule !== undefined && rules.isCyclic(rule);
  // A rule that can derive itself takes the longest text. Over that same text it calls another such
  // rule only if that one ended first. So it is never inside itself, and the walk ends.
  const longest = ends.reduce((a, b) => Math.max(a, b));
  // Where recovery drops all that follows a left-recursive call, its rule can derive itself too.
  const isCutShort = chart.places.kindAt(chart.placeOf(longest)) === rules.kinds.givingUp;
  const mayCircle = (called: number | undefined): boolean =>
    called !== undefined &&
    (rules.isCyclic(called) || (isCutShort && rules.beginsWithItself(called)));
  const isOnCircle = mayCircle(rule);
  const isCircular = (from: number, through: number): boolean =>
    isOnCircle &&
    through >= longest &&
    chart.placeOf(from) === chart.placeOf(entry) &&
    mayCircle(chart.ruleOf(chart.entryOf(through)));
  const onward = new Map<number, Onward[]>();
  const pending = isCyclic ? [longest] : [...ends];
  let steps = 0;
  let to = pending.pop();
  const note = (from: number, through: number): void => {
    steps++;
    if (isCircular(from, through)) return;
    const edge = { to: to as number, through };
    const known = onward.get(from);
    if (known) {
      known.push(edge);
    } else {
      onward.set(from, [edge]);
      pending.push(from);
    }
  };
  for (; to !== undefined; to = pending.pop()) chart.eachEdgeInto(to, note);
  meter.spend(steps);
  return { item: entry, onward };
}

/**
 * The preferred derivation that ends at one of `ends`: from the left, at each choice, the first
 * alternative from which one of them can still be reached.
 */
export function preferredDerivation(
  chart: Chart,
  ends: readonly number[],
  meter: Meter,
): Derivation {
  const { rules } = chart;
  const answers: number[] = [];
  const visits = [visitOf(chart, ends, meter)];
  for (;;) {
    const visit = visits[visits.length - 1];
    const { item } = visit;
    const list = chart.listOf(item);
    if (list === END) {
      visits.pop();
      const caller = visits.at(-1);
      if (!caller) return { answers, end: item };
      const returns = caller.onward.get(caller.item) as Onward[];
      caller.item = (returns.find(({ through }) => through === item) as Onward).to;
      continue;
    }
    const onward = visit.onward.get(item) as Onward[];
    const kind = chart.places.kindAt(chart.placeOf(item));
    if (kind === rules.kinds.givingUp) {
      const edge = onward.find(({ through }) => through === NO_ROW) ?? onward[0];
      answers.push(edge.through === DROPPED ? DROP : GO_ON);
      visit.item = edge.to;
    } else if (rules.isTerminal(list.symbol)) {
      visit.item = onward[0].to;
    } else if (chart.isExpanded(item)) {
      const { alternatives, isOpen } = rules.choice(list.symbol, kind);
      for (const index of alternatives) {
        const edge = onward.find(({ to }) => chart.listOf(to) === rules.body(list.symbol, index));
        if (!edge) continue;
        if (isOpen) answers.push(index);
        visit.item = edge.to;
        break;
      }
    } else {
      const calledEnds = onward.map(({ through }) => through);
      visits.push(visitOf(chart, calledEnds, meter));
    }
  }
}
