import type { Tables, Token } from "../index.js";

const HUE_COUNT = 5;

/** Gives each token a default colour, as a class name, from the tables alone. */
export function tokenStyler(tables: Tables): (token: Token) => string {
  const { TERMINALS, RULES, SCANNER, RESOLVE } = tables;
  const terminals = new Map(TERMINALS.map((name, terminal) => [name, terminal]));
  const texts = (RESOLVE?.text ?? []).map((rule) => RULES[rule - TERMINALS.length]);
  const isOverCharacters = RESOLVE?.competing === "characters";
  const definedCount = SCANNER.passOnly - SCANNER.literals - 1;
  const hue = (index: number): string => `hue-${index % HUE_COUNT}`;
  return ({ type, value }) => {
    const terminal = terminals.get(type);
    if (terminal === undefined) return hue(definedCount + texts.indexOf(type));
    if (terminal >= SCANNER.passOnly) return "comment";
    // A colour for each class would change in the middle of every word.
    if (isOverCharacters && /^.$/su.test(value))
      return /[\p{L}\p{N}]/u.test(value) ? "plain" : "muted";
    if (terminal > SCANNER.literals) return hue(terminal - SCANNER.literals - 1);
    return /\w/.test(value) ? "keyword" : "muted";
  };
}
