/** How each notation writes names. */
import type { InputNotation } from "../../notations/registry.js";
import { symbol } from "../../notations/sxp/write.js";
import { lexemesOfForms } from "./forms.js";
import type { Lexeme } from "./lexeme.js";
import { lexemesOfGo, lexemesOfIso } from "./phrases.js";
import { lexemesOfRules, type Tokens } from "./tokens.js";

export interface Dialect {
  lexemesOf(tokens: Tokens): Lexeme[];
  /** The names that need no brackets. */
  readonly bare?: RegExp;
  /** Writes any other name, if the notation can. */
  quote?(name: string): string | undefined;
  /** Whether any white space between the words of a name is the same. */
  readonly hasPlainSpaces?: boolean;
}

function inAngles(name: string): string | undefined {
  return /^[^<>\p{Cc}]+$/u.test(name) ? `<${name}>` : undefined;
}

const W3C: Dialect = { lexemesOf: lexemesOfRules, bare: /^[\p{L}\d_.]+$/u, quote: inAngles };
const BARE_TERMINALS: Dialect = {
  lexemesOf: lexemesOfRules,
  quote: inAngles,
  hasPlainSpaces: true,
};

export const DIALECTS: Readonly<Record<InputNotation, Dialect>> = {
  w3c: W3C,
  loose: W3C,
  bnf: { lexemesOf: lexemesOfRules, bare: /^[A-Za-z_][\w-]*$/, quote: inAngles },
  iso: { lexemesOf: lexemesOfIso, bare: /^[\p{L}_](?:[ -]?[\p{L}\d_])*$/u, hasPlainSpaces: true },
  abnf: { lexemesOf: lexemesOfRules, bare: /^[A-Za-z][\w-]*$/ },
  sebnf: { lexemesOf: lexemesOfRules, bare: /^[A-Za-z]\w*$/ },
  sxp: { lexemesOf: lexemesOfForms, bare: /^[A-Za-z_][\w.-]*$/, quote: symbol },
  pgen: { lexemesOf: lexemesOfRules, bare: /^[A-Za-z_]\w*$/ },
  rex: { lexemesOf: lexemesOfRules, bare: /^[\p{L}_][\p{L}\d_.·-]*$/u },
  go: { lexemesOf: lexemesOfGo, bare: /^[\p{L}_][\p{L}\d_]*$/u },
  gbnf: { lexemesOf: lexemesOfRules, bare: /^\w[\w-]*$/ },
  sql: BARE_TERMINALS,
  algol: BARE_TERMINALS,
  ada: { ...BARE_TERMINALS, bare: /^[\p{L}\d_]+(?:[.-][\p{L}\d_]+)*$/u },
};
