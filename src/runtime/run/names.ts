import { didYouMean, nearestName } from "../errors/suggest.js";
import type { Symbols } from "../parse/symbols.js";

/** The number of a symbol that the consumer names. */
export function findSymbol(symbols: Symbols, kind: "terminal" | "rule", name: string): number {
  const { names, terminalCount } = symbols;
  const from = kind === "rule" ? terminalCount : 1;
  const to = kind === "rule" ? names.length : terminalCount;
  const symbol = symbols.numberOf(name);
  if (symbol !== undefined && symbol >= from && symbol < to) return symbol;
  const hint = names.includes(name)
    ? ` Use ${kind === "rule" ? "terminal" : "production"}() for it.`
    : didYouMean(nearestName(name, names.slice(from, to)));
  throw new Error(`The grammar uses no ${kind} ${JSON.stringify(name)}.${hint}`);
}
