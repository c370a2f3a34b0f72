/** Finds the tokens that come in pairs, from the tables alone. */
import type { Symbols } from "../../runtime/parse/symbols.js";
import type { IndentData } from "../../runtime/tokens/indent/layout.js";
import { hasWordCharacter, type Speller } from "./spelling.js";

/** One side of a pair. */
export interface Mark {
  /** The same for both sides. */
  readonly pair: string;
  readonly opens: boolean;
  /** A `body` ends in a word such as `end`, and has no word of its own to begin with. */
  readonly kind: "bracket" | "words" | "body" | "indent";
}

const OPENERS = "([{";
const CLOSERS = ")]}";
const ENDING_WORD = /^end/i;

/** A literal such as `${` is a bracket wherever it stands, and `()` is none. */
function bracketOf(text: string): Mark | undefined {
  for (const [index, opener] of [...OPENERS].entries()) {
    const excess = text.split(opener).length - text.split(CLOSERS[index]).length;
    if (excess !== 0) return { pair: opener, opens: excess > 0, kind: "bracket" };
  }
  return undefined;
}

function indentDataOf({ tables }: Symbols): IndentData | undefined {
  const part = tables.TOKENS?.find(({ data }) => "dedent" in Object(data));
  return part?.data as IndentData | undefined;
}

/** The side of a pair that a terminal is in all its places. */
export function markOfTerminal(
  symbols: Symbols,
  spell: Speller,
  terminal: number,
): Mark | undefined {
  const data = indentDataOf(symbols);
  const isLayout = data && terminal !== data.skipped;
  if (isLayout && (terminal === data.indent || terminal === data.dedent)) {
    return { pair: "indent", opens: terminal === data.indent, kind: "indent" };
  }
  return bracketOf(spell(terminal) ?? "");
}

interface Places {
  readonly opener: number;
  readonly closer: number;
  readonly kind: Mark["kind"];
}

/** `<` is a bracket only in a sequence that goes on to `>`. */
function anglesIn(texts: (string | undefined)[]): Places | undefined {
  const isSide = (text: string | undefined, side: string, other: string): boolean =>
    !!text?.includes(side) && !text.includes(other) && !bracketOf(text);
  const opener = texts.findIndex((text) => isSide(text, "<", ">"));
  const closer = texts.findIndex((text, index) => index > opener + 1 && isSide(text, ">", "<"));
  return opener >= 0 && closer >= 0 ? { opener, closer, kind: "bracket" } : undefined;
}

/** A word closes a sequence if it begins with `end`, or follows a rule and has only literals behind it. */
function wordsIn(texts: (string | undefined)[], isRule: boolean[]): Places | undefined {
  const isWord = (text: string | undefined): boolean => hasWordCharacter(text ?? "");
  const ending = texts.findLastIndex((text) => ENDING_WORD.test(text ?? ""));
  const behindRules = texts.lastIndexOf(undefined) + 1;
  const closer = ending >= 0 ? ending : behindRules;
  const inner = isRule.slice(0, closer).lastIndexOf(true);
  if (!isWord(texts[closer]) || inner < 0) return undefined;
  const before = texts.slice(0, inner);
  const word = before.findIndex(isWord);
  if (word >= 0) return { opener: word, closer, kind: "words" };
  const literal = before.findIndex((text) => text !== undefined);
  return ending >= 0 && literal >= 0 ? { opener: literal, closer, kind: "body" } : undefined;
}

/** The side of a pair that a literal is in one place of a rule's sequence, as `end` is. */
export function markOfPlace(
  symbols: Symbols,
  spell: Speller,
  rule: number,
  index: number,
): Mark | undefined {
  const [sequence] = symbols.alternatives(rule);
  // Of several alternatives, each is one symbol or none.
  if (sequence.length < 3 || spell(sequence[index]) === undefined) return undefined;
  const texts = sequence.map(spell);
  const isRule = sequence.map((symbol) => symbol >= symbols.terminalCount);
  for (const places of [anglesIn(texts), wordsIn(texts, isRule)]) {
    if (index !== places?.opener && index !== places?.closer) continue;
    const { kind, opener } = places as Places;
    return { pair: `${kind} ${rule}`, opens: index === opener, kind };
  }
  return undefined;
}
