import type { Analysis } from "../analysis/analyse.js";
import { winnersByLoser } from "../analysis/token-conditions.js";
import type { PreferenceTables, TokenPart } from "../runtime/format.js";
import { preferenceScanner } from "../runtime/tokens/preferences.js";

export function preferencePart({
  numbered,
}: Analysis): (TokenPart & { asked: number[] }) | undefined {
  const byLoser = winnersByLoser(numbered);
  if (!byLoser.size) return undefined;
  const losers = [...byLoser.keys()];
  const winners = [...byLoser.values()].map((terminals) => [...new Set(terminals)]);
  const data: PreferenceTables = { losers, winners };
  return { runtime: preferenceScanner, data, asked: losers };
}
