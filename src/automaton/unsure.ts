import { normalise, type Ranges } from "../grammar/characters.js";
import type { Dfa, State } from "./minimise.js";

function charactersOf({ moves }: State, { classes }: Dfa): Ranges {
  return normalise([...moves.keys()].flatMap((member) => classes[member]));
}

/**
 * Whether a token of this state can be vetoed although the automaton stops behind it. A keyword's
 * veto begins with a letter, on which the automaton goes on, so the hot loop can still take keywords.
 */
export function isUnsure(state: State, dfa: Dfa): boolean {
  const { vetoes } = dfa;
  if (!vetoes || !state.vetoes) return false;
  const onward = charactersOf(state, dfa);
  return state.vetoes.some((veto) => {
    const start = vetoes.states[veto];
    const both = normalise([...onward, ...charactersOf(start, vetoes)]);
    return start.accepts.length > 0 || `${both}` !== `${onward}`;
  });
}
