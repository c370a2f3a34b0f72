/** Prints expressions for a file that is read under `@escapes`. */
import { codeOf } from "./characters.js";
import type { Expression, Grammar } from "./model.js";
import { atom, isPrinted, quoted, type Style, W3C_STYLE } from "./print.js";

const SHORT_ESCAPES: Record<string, string> = {
  "\t": "t",
  "\n": "n",
  "\v": "v",
  "\f": "f",
  "\r": "r",
};

function escapeOf(character: string): string {
  const short = SHORT_ESCAPES[character];
  if (short) return `\\${short}`;
  const code = codeOf(character);
  const digits = code.toString(16).toUpperCase();
  return code <= 0xff ? `\\x${digits.padStart(2, "0")}` : `\\u${digits.padStart(4, "0")}`;
}

/** Any text in quotes. The quote is kept, as `@ignore-case double-quoted` goes by it. */
export function quotedWithEscapes(text: string, preferred?: string): string {
  const quote = preferred ?? (text.includes("'") && !text.includes('"') ? '"' : "'");
  const characters = [...text].map((character) => {
    if (character === quote || character === "\\") return `\\${character}`;
    return quoted(character) ? character : escapeOf(character);
  });
  return quote + characters.join("") + quote;
}

/** A notation's style with each backslash doubled, and with escapes where it would split a literal. */
export function escaping(style: Style): Style {
  const isHome = style === W3C_STYLE;
  const spell: Style["spell"] = (expression, print) => {
    const { op } = expression;
    if (isHome && op === "literal") {
      return atom(quotedWithEscapes(expression.text, expression.quote));
    }
    if (isHome && op === "istr") return atom(`%i${quotedWithEscapes(expression.text, '"')}`);
    const spelt = style.spell(expression, print);
    if (!isPrinted(spelt)) {
      const isSplit = op === "literal" && expression.text !== "";
      return isSplit ? atom(quotedWithEscapes(expression.text, expression.quote)) : spelt;
    }
    const isAsWritten = isHome && op === "range" && expression.escaped !== undefined;
    if (isAsWritten || !holdsCharacters(expression)) return spelt;
    return { ...spelt, text: spelt.text.replaceAll("\\", "\\\\") };
  };
  return { ...style, spell };
}

function holdsCharacters({ op }: Expression): boolean {
  return op === "literal" || op === "istr" || op === "range" || op === "hex";
}

const ESCAPED_W3C_STYLE = escaping(W3C_STYLE);

/** How W3C EBNF is written in the files of a grammar. */
export function homeStyle({ escapes }: Pick<Grammar, "escapes">): Style {
  return escapes ? ESCAPED_W3C_STYLE : W3C_STYLE;
}
