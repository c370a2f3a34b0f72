import { didYouMean } from "../errors/suggest.js";
import type { Symbols } from "../parse/symbols.js";

/** The number of a symbol that the consumer names. */
export function findSymbol(
  { names, terminalCount }: Symbols,
  kind: "terminal" | "rule",
  name: string,
): number {
  const from = kind === "rule" ? terminalCount : 1;
  const to = kind === "rule" ? names.length : terminalCount;
  const symbol = names.indexOf(name, from);
  if (symbol >= from && symbol < to) return symbol;
  const hint = names.includes(name)
    ? ` Use ${kind === "rule" ? "terminal" : "production"}() for it.`
    : didYouMean(name, names.slice(from, to));
  throw new Error(`The grammar uses no ${kind} ${JSON.stringify(name)}.${hint}`);
}
