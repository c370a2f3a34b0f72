import type { Analysis } from "../analysis/analyse.js";
import { contestsIn } from "../analysis/conflicts/find.js";
import { lookaheadsOf } from "../analysis/sets.js";
import { members, type TerminalSet } from "../analysis/terminal-set.js";
import { isResolved } from "../grammar/model.js";

export interface RuleTables {
  name: string;
  first: string[];
  follow: string[];
  branches: { lookaheads: string[]; symbols: string[] }[];
  /** The lookaheads that select more than one branch. */
  contested: string[];
  /** Some are contested, and `@resolve` does not name the rule. */
  isConflict: boolean;
  looksFurther: boolean;
}

/** FIRST, FOLLOW and BRANCH of any grammar; packed tables exist only for one with no conflict. */
export function ruleTables({ numbered, sets, decisions }: Analysis): RuleTables[] {
  const open = new Set(
    decisions.filter(({ looksFurther }) => looksFurther).map(({ production }) => production),
  );
  const names = (set: TerminalSet): string[] => members(set).map(numbered.nameOf);
  return numbered.productions.map((production) => {
    const { symbol, rule, alternatives } = production;
    const branches = lookaheadsOf(production, numbered, sets).map((lookaheads, index) => ({
      lookaheads: names(lookaheads),
      symbols: alternatives[index].map((item) => numbered.nameOf(item.symbol)),
    }));
    const contests = contestsIn(production, numbered, sets);
    const first = [...names(sets.first[symbol]), ...(sets.nullable[symbol] ? ["_eps"] : [])];
    return {
      name: rule.name,
      first,
      follow: names(sets.follow[symbol]),
      branches,
      contested: contests.map(({ lookahead }) => numbered.nameOf(lookahead)),
      isConflict: contests.length > 0 && !isResolved(numbered.grammar, production.owner.name),
      looksFurther: open.has(production),
    };
  });
}
