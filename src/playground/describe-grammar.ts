import type { Analysis } from "../analysis/analyse.js";
import { areNullable, firstOfItems, members, type TerminalSet } from "../analysis/sets.js";
import type { RuleTables } from "./protocol.js";

/** FIRST, FOLLOW and BRANCH of any grammar; packed tables exist only for one with no conflict. */
export function ruleTables({ numbered, sets }: Analysis): RuleTables[] {
  const names = (set: TerminalSet): string[] => members(set).map(numbered.nameOf);
  return numbered.productions.map(({ symbol, rule, owner, alternatives }) => {
    const isGreedy = numbered.grammar.greedy.includes(owner.name);
    const afterEmpty = sets.follow[symbol] & (isGreedy ? ~sets.first[symbol] : -1n);
    let [seen, shared] = [0n, 0n];
    const branches = alternatives.map((items) => {
      const lookaheads = firstOfItems(items, sets) | (areNullable(items, sets) ? afterEmpty : 0n);
      shared |= seen & lookaheads;
      seen |= lookaheads;
      return {
        lookaheads: names(lookaheads),
        symbols: items.map((item) => numbered.nameOf(item.symbol)),
      };
    });
    const first = [...names(sets.first[symbol]), ...(sets.nullable[symbol] ? ["_eps"] : [])];
    return {
      name: rule.name,
      first,
      follow: names(sets.follow[symbol]),
      branches,
      conflicts: names(shared),
    };
  });
}
