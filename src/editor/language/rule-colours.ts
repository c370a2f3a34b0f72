/** Over characters, what would be a terminal is a rule, so its name colours all that is inside it. */
import { cycles } from "../../grammar/graph.js";
import type { Symbols } from "../../runtime/parse/symbols.js";
import { type Colour, colourOfName } from "./colours.js";

/** The written rules that call one another in a circle, as those of values and expressions do. */
function nestingRules(symbols: Symbols): Set<number> {
  const { owners, terminalCount } = symbols;
  const calls = new Map<number, number[]>();
  for (let rule = terminalCount; rule < owners.length; rule++) {
    const callees = calls.get(owners[rule]) ?? [];
    calls.set(owners[rule], callees);
    for (const symbol of symbols.alternatives(rule).flat()) {
      if (symbol >= terminalCount) callees.push(owners[symbol]);
    }
  }
  // A rule that calls only itself is a list, such as one of digits.
  const circles = cycles([...calls.keys()], (rule) => calls.get(rule) ?? []);
  return new Set(circles.filter((circle) => circle.length > 1).flat());
}

export type RuleColours = (rule: number, outer: Colour | undefined) => Colour | undefined;

/** Gives the colour inside a rule from that around it. */
export function ruleColours(symbols: Symbols): RuleColours {
  const nesting = nestingRules(symbols);
  return (rule, outer) => {
    if (symbols.owners[rule] !== rule) return outer;
    const own = colourOfName(symbols.names[rule]);
    // A string may hold an expression, which has its own colours.
    return nesting.has(rule) && outer !== "comment" ? own : (outer ?? own);
  };
}
