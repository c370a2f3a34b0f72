import type { Automaton } from "../runtime/scan/automaton.js";

/** For each terminal that matches at `start`, where its longest match ends. */
export function matchesAt(automaton: Automaton, text: string, start: number): Map<number, number> {
  const ends = new Map<number, number>();
  let row = automaton.start;
  let end = start;
  for (const character of text.slice(start)) {
    row = automaton.follow(row, character);
    if (!row) break;
    end += character.length;
    for (const terminal of automaton.accepted(row)) ends.set(terminal, end);
  }
  return ends;
}
