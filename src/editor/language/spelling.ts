import type { Decoded } from "../../runtime/parse/machine.js";
import type { Automaton } from "../../runtime/scan/automaton.js";
import { isLiteral } from "../../runtime/scan/tokens.js";

const QUOTED = /^(?:%i)?(['"])(.+)\1$/s;

/** In place of a text: there are several that differ in more than case. */
const MANY = null;
/** Enough characters of a class to show that it holds more than the cases of one letter. */
const SAMPLE_SIZE = 3;

type Spelling = string | typeof MANY;

/** Some characters of each class. Small letters come first, so a word of any case is spelt in them. */
function sampleCharacters({ columns }: Automaton): string[] {
  const counts: number[] = [];
  const characters: string[] = [];
  for (let code = 0; code < columns.length; code++) {
    const column = columns[code];
    counts[column] = (counts[column] ?? 0) + 1;
    if (counts[column] <= SAMPLE_SIZE) characters.push(String.fromCharCode(code));
  }
  return characters.sort((a, b) => Number(/[a-z]/.test(b)) - Number(/[a-z]/.test(a)));
}

/** Notes one more way to a key, and tells whether that has changed its spelling. */
function merge(spellings: Map<number, Spelling>, key: number, text: Spelling): boolean {
  const known = spellings.get(key);
  if (known === MANY) return false;
  if (known !== undefined && known.toUpperCase() === text?.toUpperCase()) return false;
  spellings.set(key, known === undefined ? text : MANY);
  return true;
}

function spellingsOfTerminals(automaton: Automaton): Map<number, Spelling> {
  const characters = sampleCharacters(automaton);
  const ofRows = new Map<number, Spelling>([[automaton.start, ""]]);
  const ofTerminals = new Map<number, Spelling>();
  const pending = [automaton.start];
  for (const row of pending) {
    const text = ofRows.get(row) as Spelling;
    for (const terminal of automaton.accepted(row)) merge(ofTerminals, terminal, text);
    for (const character of characters) {
      const next = automaton.move(row, character.charCodeAt(0));
      if (next && merge(ofRows, next, text === MANY ? MANY : text + character)) pending.push(next);
    }
  }
  return ofTerminals;
}

export type Speller = (symbol: number) => string | undefined;

/** Gives the text of a terminal that has only one, as a literal or `LPAREN ::= '('` does. */
export function speller({ symbols, automaton }: Decoded): Speller {
  const spellings = spellingsOfTerminals(automaton);
  return (symbol) => {
    const [, quote, quoted] = QUOTED.exec(symbols.names[symbol]) ?? [];
    const isPlain = isLiteral(symbols.tables, symbol) && quoted && !quoted.includes(quote);
    return isPlain ? quoted : spellings.get(symbol) || undefined;
  };
}

/** Whether nothing is skipped, and each token is a literal or one character, as in ABNF. */
export function isOverCharacters({ symbols: { tables }, automaton }: Decoded): boolean {
  if (tables.RESOLVE?.competing === "characters") return true;
  if (tables.PASS.length || tables.SCANNER.externals.length) return false;
  return sampleCharacters(automaton).every((character) => {
    const row = automaton.follow(automaton.start, character);
    return !row || automaton.ahead(row).every((terminal) => isLiteral(tables, terminal));
  });
}

const WORD_CHARACTER = /[\p{L}\p{N}_]/u;

export function hasWordCharacter(text: string): boolean {
  return WORD_CHARACTER.test(text);
}
