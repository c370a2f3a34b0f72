/** Sentences of a grammar with `@indent`. */
import type { Analysis } from "../analysis/analyse.js";
import type { Numbered } from "../analysis/numbering.js";
import { singleton } from "../analysis/terminal-set.js";
import type { Span } from "../runtime/scan/tokens.js";
import type { Fits } from "./derive.js";

const STEP = "  ";

/** The numbers of the three terminals; none for one that no rule uses. */
function layoutTerminals({ grammar, terminals }: Numbered): Record<string, number | undefined> {
  const entries = Object.entries(grammar.indent ?? {}).map(([role, wanted]) => {
    const terminal = terminals.findIndex(({ name }) => name === wanted);
    return [role, terminal < 0 ? undefined : terminal];
  });
  return Object.fromEntries(entries);
}

/** No line is empty, so nothing that must begin with NEWLINE fits at the start of one. */
export function lineFitness({ numbered, sets }: Analysis): Fits | undefined {
  const { newline } = layoutTerminals(numbered);
  if (newline === undefined) return undefined;
  return (previous, symbol) => {
    const isLineStart = previous === undefined || numbered.terminals[previous].kind === "layout";
    return !isLineStart || sets.nullable[symbol] || sets.first[symbol] !== singleton(newline);
  };
}

/** Sets tokens out in indented lines. The last line has no break. */
export function indentedSentence(
  numbered: Numbered,
  terminals: readonly number[],
  spell: (terminal: number) => string,
  separator: string,
  tight: ReadonlySet<number>,
): { text: string; tokens: (Span & { terminal: number })[] } {
  const { indent, dedent } = layoutTerminals(numbered);
  const tokens: (Span & { terminal: number })[] = [];
  let text = "";
  let depth = 0;
  let isLineOver = false;
  for (const [index, terminal] of terminals.entries()) {
    if (numbered.terminals[terminal].kind === "layout") {
      if (terminal === indent) depth++;
      if (terminal === dedent) depth = Math.max(0, depth - 1);
      isLineOver = true;
      tokens.push({ terminal, start: text.length, end: text.length });
      continue;
    }
    const word = spell(terminal);
    if (word && isLineOver) text += `${text ? "\n" : ""}${STEP.repeat(depth)}`;
    else if (word && text && !tight.has(index)) text += separator;
    isLineOver = false;
    tokens.push({ terminal, start: text.length, end: text.length + word.length });
    text += word;
  }
  return { text, tokens };
}
