/** Go's EBNF is Wirth's with other literals, so a file must show that it is not just Wirth's. */

import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";
import { isUpperCase } from "./names.js";

/** A literal with no end takes the rest of its line, so that nothing is scanned twice. */
const TOKEN =
  /\/\*.*?(?:\*\/|$)|(?:\/\/|#)[^\n\r]*|`[^`]*`?|"(?:[^"\\\n\r]|\\[^\n\r])*"?|'(?:[^'\\\n\r]|\\[^\n\r])*'?|[\p{L}_][\p{L}\d_]*|\.{2,3}|\S/gsu;
const COMMENT = /^(?:\/[/*]|#)/;
const NAME = /^[\p{L}_]/u;
const OF_GO = /^(?:[\p{L}_]|[=.|()[\]{}…]|(["'`]).*\1$)/su;

/** `sure` is what Wirth's notation cannot say, and `likely` what it seldom does. */
export type Evidence = "sure" | "likely" | "none";

function countOf(tokens: readonly string[], mark: string): number {
  return tokens.filter((token) => token === mark).length;
}

function hasCommentRule(tokens: readonly string[]): boolean {
  const marks = tokens.map((token) => (/^\/[/*]/.test(token) ? "/" : token[0]));
  return /=\/+\./.test(marks.join(""));
}

/** Whether the lower-case rules use only each other, and no word is one of Wirth's bare keywords. */
function followsNaming(code: readonly string[]): boolean {
  const defined = new Set(code.filter((_token, index) => code[index + 1] === "="));
  let isInLexical = false;
  for (const [index, token] of code.entries()) {
    if (!NAME.test(token)) continue;
    const isKeyword = /^[A-Z][A-Z\d_]+$/.test(token) && !defined.has(token);
    if (code[index + 1] === "=") isInLexical = !isUpperCase(token);
    else if (isKeyword || (isInLexical && isUpperCase(token))) return false;
  }
  return [...defined].some(isUpperCase);
}

/** Whether the two notations would read it differently. */
function differsFromWirth(code: readonly string[]): boolean {
  return code.some(
    (token, index) => token.includes("\\") || (code[index + 1] === "=" && !isUpperCase(token)),
  );
}

function hasEscapedQuote(token: string): boolean {
  return /^".*\\".*"$/.test(token);
}

function tokensOf(text: string): { tokens: string[]; code: string[] } {
  const tokens = text.match(TOKEN) ?? [];
  return { tokens, code: tokens.filter((token) => !COMMENT.test(token)) };
}

export function evidenceOfGo(text: string): Evidence {
  const { tokens, code } = tokensOf(text);
  const fits = code.every((token) => OF_GO.test(token));
  if (!fits || code[1] !== "=" || countOf(code, "=") !== countOf(code, ".")) return "none";
  if (code.some((token) => token.startsWith("`")) || hasCommentRule(tokens)) return "sure";
  // In Wirth's notation `"\" """` is two literals. Go itself has no single quotes.
  if (code.some((token) => hasEscapedQuote(token) || token.startsWith("'"))) return "none";
  const hasComment = tokens.some((token) => /^\/[/*]/.test(token));
  return hasComment && followsNaming(code) && differsFromWirth(code) ? "likely" : "none";
}

export function detectGo({ mark, source }: Outline): Verdict {
  if (mark !== "=") return "no";
  if (evidenceOfGo(source) !== "none") return "certain";
  const { code } = tokensOf(source);
  const hasLiteral = code.some((token) => token.startsWith("`") || hasEscapedQuote(token));
  return hasLiteral && code[1] === "=" && code.includes(".") ? "failing" : "no";
}
