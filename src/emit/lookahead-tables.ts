import type { Analysis } from "../analysis/analyse.js";
import type { Dfa } from "../automaton/minimise.js";
import type { LookaheadTables, TokenPart } from "../runtime/format.js";
import { lookaheadScanner } from "../runtime/tokens/lookahead.js";
import { digits, encodeClasses, encodeStates } from "./scanner-tables.js";

function conditionRows({ states }: Dfa): string[] {
  return states.flatMap(({ accepts, vetoes }, state) => {
    if (!vetoes) return [];
    const pairs = vetoes.flatMap((veto, rank) => (veto ? [accepts[rank], veto + 1] : []));
    return [state + 1, ...pairs].map(digits).join(" ");
  });
}

export function lookaheadPart({ dfa }: Analysis): TokenPart | undefined {
  const conditions = conditionRows(dfa);
  if (!dfa.vetoes || !conditions.length) return undefined;
  const classes = encodeClasses(dfa.vetoes);
  const states = encodeStates(dfa.vetoes, Infinity, () => false);
  const data: LookaheadTables = { classes, states, conditions };
  return { runtime: lookaheadScanner, data };
}
