import { type Chart, DROPPED, NO_ROW } from "./chart.js";
import type { Meter } from "./meter.js";
import { END } from "./rules.js";
import { avoiding, isSameText, type Onward, type Ways, waysTo } from "./ways.js";

/** Among the answers: drop one symbol where recovery gives up rules, or go on with the rest. */
export const DROP = 1;
export const GO_ON = 0;

export interface Derivation {
  /** For each open choice on the way, in order, its alternative. */
  readonly answers: number[];
  /** The item at which it ends. */
  readonly end: number;
}

/** A call that the walk is in. */
interface Visit {
  item: number;
  readonly onward: Ways;
  /** If its rule can derive itself, its end, after those of such calls of the same text around it. */
  readonly enclosing: readonly number[];
}

/** Enters a call that may end at any of `ends`. No rule gets inside itself over the same text. */
function visitOf(chart: Chart, ends: readonly number[], meter: Meter, caller?: Visit): Visit {
  const { rules } = chart;
  const item = chart.entryOf(ends[0]);
  const rule = chart.ruleOf(item);
  const isCyclic = rule !== undefined && rules.isCyclic(rule);
  const longest = ends.reduce((a, b) => Math.max(a, b));
  // Where recovery drops all that follows a left-recursive call, its rule can derive itself too.
  const isCutShort = chart.places.kindAt(chart.placeOf(longest)) === rules.kinds.givingUp;
  if (isCutShort && rule !== undefined && (isCyclic || rules.beginsWithItself(rule))) {
    const endedFirst = (through: number): boolean =>
      through < longest || !isSameText(chart, through, longest);
    const onward = waysTo(chart, isCyclic ? [longest] : ends, meter, endedFirst);
    return { item, onward, enclosing: [] };
  }
  if (!isCyclic) return { item, onward: waysTo(chart, ends, meter), enclosing: [] };
  const outer = caller?.enclosing.filter((end) => isSameText(chart, end, longest)) ?? [];
  const enclosing = [...outer, longest];
  const onward = waysTo(chart, [longest], meter, avoiding(chart, enclosing, meter));
  return { item, onward, enclosing };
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
      visits.push(visitOf(chart, calledEnds, meter, visit));
    }
  }
}
