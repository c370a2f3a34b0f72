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
  [/^(string|str|chars|text|quote|quoted)$/, "string"],
  [/^(number|num|integer|int|float|decimal|double|real)$/, "number"],
  [/^(boolean|bool)$/, "constant"],
];

/** With one of these a name such as `ws-or-comment` is not that of a comment. */
const SPACE = /^(ws|wsp|space|spaces|whitespace|newline|newlines)$/;

const BY_MARK: readonly [RegExp, Colour][] = [
  [/^[()[\]{}]+$/, "bracket"],
  [/^[,;:.]$/, "punctuation"],
  [/\S/, "operator"],
];

const BY_TEXT: readonly [RegExp, Colour][] = [
  [/^\w{0,2}['"`]|^<\S*>$/, "string"],
  [/^[+-]?\.?\d/, "number"],
  [/[\p{L}_]/u, "name"],
  ...BY_MARK,
];

/** Goes by whole words, as in `STRING_LITERAL`, `basic-string` and `StringLiteral`. */
export function colourOfName(name: string): Colour | undefined {
  const words = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [];
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word.toLowerCase()));
  const colour = BY_NAME.find(([pattern]) => has(pattern))?.[1];
  return colour === "comment" && has(SPACE) ? undefined : colour;
}

/** Some languages skip commas, or a backslash that joins lines. */
export function colourOfSkipped(text: string): Colour | undefined {
  return /[^\s,\\]/.test(text) ? "comment" : undefined;
}

export function colourOfText(text: string): Colour | undefined {
  return BY_TEXT.find(([pattern]) => pattern.test(text))?.[1];
}

export function colourOfLiteral(text: string): Colour | undefined {
  if (CONSTANT.test(text)) return "constant";
  if (/^\d+$/.test(text)) return "number";
  if (hasWordCharacter(text)) return "keyword";
  if (/^['"`]/.test(text)) return "string";
  // A literal such as `${` pairs as a bracket does. Text that merely holds one does not.
  if (/[()[\]{}]/.test(text)) return "bracket";
  return BY_MARK.find(([pattern]) => pattern.test(text))?.[1];
}
