import { append, reachable } from "../grammar/graph.js";
import type { Dfa, State } from "./minimise.js";

/** The states from which a terminal that passes the test can be completed. */
function statesLeadingTo({ states }: Dfa, test: (terminal: number) => boolean): Set<number> {
  const sources = new Map<number, number[]>();
  states.forEach(({ moves }, from) => {
    for (const to of new Set(moves.values())) append(sources, to, from);
  });
  const ends = [...states.keys()].filter((state) => states[state].accepts.some(test));
  return reachable(ends, (state) => sources.get(state) ?? []);
}

function without(state: State, hidden: ReadonlySet<number>): State {
  const isShown = (_entry: number, rank: number): boolean => !hidden.has(state.accepts[rank]);
  const { accepts, vetoes } = state;
  return { ...state, accepts: accepts.filter(isShown), vetoes: vetoes?.filter(isShown) };
}

/**
 * An automaton whose start knows nothing of the `hidden` terminals, and whose last state is a start
 * for all. The two share each state from which no hidden terminal can be completed.
 */
export function withSecondStart(dfa: Dfa, hidden: ReadonlySet<number>): Dfa {
  const differing = statesLeadingTo(dfa, (terminal) => hidden.has(terminal));
  const useful = statesLeadingTo(dfa, (terminal) => !hidden.has(terminal));
  const states = [...dfa.states];
  const copies = new Map<number, number>([[0, 0]]);
  for (const [original, copy] of copies) {
    const moves = new Map<number, number>();
    for (const [member, to] of dfa.states[original].moves) {
      if (!useful.has(to)) continue;
      if (differing.has(to) && !copies.has(to)) copies.set(to, dfa.states.length + copies.size - 1);
      moves.set(member, copies.get(to) ?? to);
    }
    states[copy] = { ...without(dfa.states[original], hidden), moves };
  }
  return { ...dfa, states: [...states, { accepts: [], moves: dfa.states[0].moves }] };
}
