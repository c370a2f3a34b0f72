import type { Analysis } from "../../analysis/analyse.js";
import { lookaheadsOf } from "../../analysis/sets.js";
import { has, type TerminalSet } from "../../analysis/terminal-set.js";
import { terminalKey } from "./vocabulary.js";

/** For each choice, all the terminals that it can take. */
function choiceLookaheads({ numbered, sets }: Analysis): TerminalSet[] {
  return numbered.productions
    .filter(({ alternatives }) => alternatives.length > 1)
    .map((production) => lookaheadsOf(production, numbered, sets).reduce((all, set) => all | set));
}

/** Whether two terminals that match one text, at one choice, have changed places in priority. */
export function swapsTie(before: Analysis, after: Analysis): boolean {
  const ranks = new Map(after.numbered.terminals.map((known, rank) => [terminalKey(known), rank]));
  const newRanks = before.numbered.terminals.map((known) => ranks.get(terminalKey(known)));
  const ties = new Map(before.dfa.states.map(({ accepts }) => [accepts.join(), accepts]));
  let choices: TerminalSet[] | undefined;
  for (const accepts of ties.values()) {
    for (const [index, winner] of accepts.entries()) {
      for (const loser of accepts.slice(index + 1)) {
        const isSwapped = (newRanks[loser] ?? Infinity) < (newRanks[winner] ?? 0);
        if (!isSwapped) continue;
        choices ??= choiceLookaheads(before);
        if (choices.some((set) => has(set, winner) && has(set, loser))) return true;
      }
    }
  }
  return false;
}
