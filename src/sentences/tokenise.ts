import { ParseError } from "../runtime/errors/parse-error.js";
import type { Tables } from "../runtime/format.js";
import { createParser } from "../runtime/handlers/parser.js";
import type { Token } from "../runtime/scan/tokens.js";
import type { Samples } from "./samples.js";

/** Gives the tokens that a text is parsed as, or nothing if it is rejected. */
export function tokeniser(tables: Tables, samples: Samples): (text: string) => Token[] | undefined {
  const parser = createParser<Tables, object, Token[]>(tables);
  const literally = (text: string): string => text.replace(/[^\w\s]/g, "\\$&");
  tables.TERMINALS.forEach((name, terminal) => {
    const texts = [...(samples.get(terminal) ?? [])].sort((a, b) => b.length - a.length);
    if (texts.length) parser.terminal(name, new RegExp(texts.map(literally).join("|")));
    if (terminal > 0 && terminal < tables.SCANNER.passOnly) {
      parser.terminal(name, (_rule, token, _input, { state }) => state.push(token));
    }
  });
  return (text) => {
    const state: Token[] = [];
    try {
      parser.parse(text, { state });
      return state;
    } catch (thrown) {
      if (thrown instanceof ParseError) return undefined;
      throw thrown;
    }
  };
}
