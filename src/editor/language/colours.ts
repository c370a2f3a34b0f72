/** Guesses what a token is from its name and its text, as tables do not say. */
import { hasWordCharacter } from "./spelling.js";

export type Colour =
  | "keyword"
  | "constant"
  | "string"
  | "number"
  | "comment"
  | "name"
  | "operator"
  | "bracket"
  | "punctuation";

const CONSTANT = /^(true|false|null|nil|none)$/i;

/** The first of these that matches a word of a name gives its colour. */
const BY_NAME: readonly [RegExp, Colour][] = [
  [/^comments?$/, "comment"],
  [/^(string|str|chars|text)$/, "string"],
  [/^(number|num|integer|int|float|decimal|double|real)$/, "number"],
  [/^(boolean|bool)$/, "constant"],
];

const BY_TEXT: readonly [RegExp, Colour][] = [
  [/^\w{0,2}['"`]|^<\S*>$/, "string"],
  [/^[+-]?\.?\d/, "number"],
  [/[\p{L}_]/u, "name"],
  [/^[()[\]{}]+$/, "bracket"],
  [/^[,;:.]$/, "punctuation"],
  [/\S/, "operator"],
];

/** Goes by whole words, as in `STRING_LITERAL`, `basic-string` and `StringLiteral`. */
export function colourOfName(name: string): Colour | undefined {
  const words = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [];
  return BY_NAME.find(([pattern]) => words.some((word) => pattern.test(word.toLowerCase())))?.[1];
}

export function colourOfText(text: string): Colour | undefined {
  return BY_TEXT.find(([pattern]) => pattern.test(text))?.[1];
}

export function colourOfLiteral(text: string): Colour | undefined {
  if (CONSTANT.test(text)) return "constant";
  if (/^\d+$/.test(text)) return "number";
  if (/^['"`]+$/.test(text)) return "string";
  return hasWordCharacter(text) ? "keyword" : colourOfText(text);
}
