/** What `_eof` does to rules: some match nothing at the end of the input, and only there. */
import { append } from "../grammar/graph.js";
import { EOF } from "../runtime/format.js";
import type { Numbered } from "./numbering.js";
import type { Sets } from "./sets.js";

export function usesEnd({ productions }: Numbered): boolean {
  return productions.some(({ alternatives }) => alternatives[0]?.[0]?.symbol === EOF);
}

/**
 * For each rule that is empty only at the end, the alternative to take there. It holds only rules
 * that were found before it, so taking these alternatives never leads round in a circle.
 */
export function endingAlternatives(numbered: Numbered, { nullable }: Sets): Map<number, number> {
  const chosen = new Map<number, number>();
  if (!usesEnd(numbered)) return chosen;
  const waiting = new Map<number, { rule: number; index: number; missing: number }[]>();
  for (const { symbol: rule, alternatives } of numbered.productions) {
    if (nullable[rule]) continue;
    for (const [index, items] of alternatives.entries()) {
      const required = items.filter(({ symbol }) => !nullable[symbol]);
      const candidate = { rule, index, missing: required.length };
      for (const { symbol } of required) append(waiting, symbol, candidate);
    }
  }
  const found = [EOF];
  for (const symbol of found) {
    for (const candidate of waiting.get(symbol) ?? []) {
      candidate.missing--;
      if (candidate.missing > 0 || chosen.has(candidate.rule)) continue;
      chosen.set(candidate.rule, candidate.index);
      found.push(candidate.rule);
    }
  }
  return chosen;
}

/** By symbol, whether it can match where no input is left. */
export function emptyAtEnd(numbered: Numbered, sets: Sets): boolean[] {
  const endings = endingAlternatives(numbered, sets);
  return sets.nullable.map(
    (isNullable, symbol) => isNullable || symbol === EOF || endings.has(symbol),
  );
}
