import type { Numbered } from "../analysis/numbering.js";
import type { Sets } from "../analysis/sets.js";
import type { TerminalSet } from "../analysis/terminal-set.js";

/** By rule, the tokens on which `@greedy` goes on where the rule could also have ended a part. */
export type Commitments = ReadonlyMap<string, TerminalSet>;

/** A rule that is `@greedy` to no effect is left out. */
export function commitmentsOf({ grammar, productions }: Numbered, sets: Sets): Commitments {
  const greedy = new Set(grammar.greedy);
  const commitments = new Map<string, TerminalSet>();
  for (const { symbol, owner, alternatives } of productions) {
    if (!greedy.has(owner.name) || alternatives.length < 2 || !sets.nullable[symbol]) continue;
    const tokens = sets.first[symbol] & sets.follow[symbol];
    if (tokens !== 0n) commitments.set(owner.name, (commitments.get(owner.name) ?? 0n) | tokens);
  }
  return commitments;
}
