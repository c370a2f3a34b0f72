import type { Tables } from "../runtime/format.js";
import { decodeTables } from "../runtime/parse/machine.js";
import { indentScanner } from "../runtime/tokens/indent/scanner.js";
import { matchesAt } from "./matches.js";
import type { Samples } from "./samples.js";
import { tokeniser } from "./tokenise.js";
import type { Sentence } from "./write.js";

/** Tables that show the tokens inside `@text` rules too. */
function withoutText(tables: Tables): Tables {
  const { RESOLVE } = tables;
  return RESOLVE?.text.length ? { ...tables, RESOLVE: { ...RESOLVE, text: [] } } : tables;
}

/**
 * Tells whether a sentence parses, and its tokens have not run together. Where the parser may take
 * any of several terminals, it need not take the one that was written.
 */
export function soundnessTest(tables: Tables, samples: Samples): (sentence: Sentence) => boolean {
  const tokenise = tokeniser(withoutText(tables), samples);
  const { automaton } = decodeTables(tables);
  const competing = tables.RESOLVE?.competing ?? "none";
  const isIndented = tables.TOKENS?.some(({ runtime }) => runtime === indentScanner);
  return ({ text, tokens }) => {
    const parsed = tokenise(text);
    if (!parsed) return false;
    if (text === "" && !isIndented) return true;
    if (competing === "characters") {
      return tokens.every(
        ({ terminal, start, end }) =>
          samples.has(terminal) || matchesAt(automaton, text, start).get(terminal) === end,
      );
    }
    if (parsed.length !== tokens.length) return false;
    return tokens.every(({ terminal, start, end }, index) => {
      const token = parsed[index];
      if (token.type === tables.TERMINALS[terminal]) return true;
      return competing === "ties" && token.start === start && token.end === end;
    });
  };
}
