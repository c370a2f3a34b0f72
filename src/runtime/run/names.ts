import { didYouMean, nearestName } from "../errors/suggest.js";
import { EOF } from "../format.js";
import type { Symbols } from "../parse/symbols.js";

/** Whether handlers and trees see the symbol as a token. */
export function isToken({ terminalCount, tables }: Symbols, symbol: number): boolean {
  return symbol < terminalCount || !!tables.RESOLVE?.text.includes(symbol);
}

/** The number of a symbol that the consumer names. */
export function findSymbol(symbols: Symbols, kind: "terminal" | "rule", name: string): number {
  const { names } = symbols;
  const isOfKind = (symbol: number): boolean =>
    symbol !== EOF && isToken(symbols, symbol) === (kind === "terminal");
  const symbol = symbols.numberOf(name);
  if (symbol !== undefined && isOfKind(symbol)) return symbol;
  const candidates = names.filter((_name, other) => isOfKind(other));
  const hint =
    symbol === undefined
      ? didYouMean(nearestName(name, candidates))
      : ` Use ${kind === "rule" ? "terminal" : "production"}() for it.`;
  throw new Error(`The grammar uses no ${kind} ${JSON.stringify(name)}.${hint}`);
}
