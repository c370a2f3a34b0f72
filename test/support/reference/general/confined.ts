import { type GrammarSymbol, isTerminal, type Productions } from "../productions.js";
import type { Terminal } from "../terminals.js";
import { firstSets } from "../textbook.js";

const confinedTerminals = new WeakMap<Productions, Set<string>>();

function findConfined(grammar: Productions): Set<string> {
  const first = firstSets(grammar);
  const beginnings = (symbol: GrammarSymbol): string[] =>
    isTerminal(symbol)
      ? [symbol.name]
      : [...(first.get(symbol) ?? [])].filter((one) => one !== "_eps");
  const tight: string[] = [];
  const loose = [...grammar.starts.values(), ...grammar.terminals.pass].flatMap(beginnings);
  for (const { rule, productions } of grammar.nonterminals)
    for (const symbols of productions) {
      const later = symbols
        .map(beginnings)
        .filter(({ length }) => length)
        .slice(1);
      (grammar.model.noPass?.includes(rule) ? tight : loose).push(...later.flat());
    }
  return new Set(tight.filter((name) => !loose.includes(name)));
}

/** Whether a terminal stands only behind gaps that belong to `@no-pass` rules. */
export function isConfined(grammar: Productions, { name }: Terminal): boolean {
  if (!grammar.model.noPass) return false;
  if (!confinedTerminals.has(grammar)) confinedTerminals.set(grammar, findConfined(grammar));
  return confinedTerminals.get(grammar)?.has(name) ?? false;
}
