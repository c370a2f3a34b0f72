/** Which terminals can match at one place of the input, so that one token does not tell them apart. */
import type { Dfa } from "../automaton/minimise.js";
import { components } from "../grammar/graph.js";
import type { Numbered } from "./numbering.js";
import { members, singleton, type TerminalSet } from "./terminal-set.js";

/** Widens a set by the terminals that clash with its members. */
export type Clashes = (set: TerminalSet) => TerminalSet;

function setOf(terminals: readonly number[]): TerminalSet {
  return terminals.reduce((set, terminal) => set | singleton(terminal), 0n);
}

/** For each state, the terminals that end there or further on. */
function terminalsFrom({ states }: Dfa): TerminalSet[] {
  const targets = states.map(({ moves }) => [...new Set(moves.values())]);
  const sets = states.map(({ accepts }) => setOf(accepts));
  for (const component of components(states.keys(), (state) => targets[state])) {
    let set = 0n;
    for (const state of component) {
      for (const other of [state, ...targets[state]]) set |= sets[other];
    }
    for (const state of component) sets[state] = set;
  }
  return sets;
}

/**
 * Tokens clash where they tie. Over characters, terminals also clash where a match of one begins a
 * match of the other. An external terminal may match anything.
 */
export function clashesOf({ terminals, grammar }: Numbered, dfa: Dfa): Clashes {
  const rivals = new Map<number, TerminalSet>();
  const meet = (some: readonly number[], others: TerminalSet): void => {
    for (const terminal of some) rivals.set(terminal, (rivals.get(terminal) ?? 0n) | others);
  };
  const onward = grammar.characters ? terminalsFrom(dfa) : undefined;
  for (const [state, { accepts }] of dfa.states.entries()) {
    if (state === 0 || !accepts.length) continue;
    const own = setOf(accepts);
    const met = onward?.[state] ?? own;
    if (met === own && accepts.length === 1) continue;
    meet(accepts, met);
    meet(members(met), own);
  }
  const all = [...terminals.keys()].slice(1);
  const externals = all.filter((terminal) => terminals[terminal].kind === "external");
  if (externals.length) {
    meet(externals, setOf(all));
    meet(all, setOf(externals));
  }
  const clashing = setOf([...rivals.keys()]);
  return (set) =>
    members(set & clashing).reduce((wider, terminal) => wider | (rivals.get(terminal) ?? 0n), set);
}
