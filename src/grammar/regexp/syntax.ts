/** Parses a regular expression as JavaScript does under the flag `u`, but takes `\-` and `\"` too. */
import { type AST, RegExpParser, RegExpSyntaxError } from "@eslint-community/regexpp";
import { codeOf } from "../characters.js";

/** Offsets in the text between the slashes. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export interface ParsedPattern {
  readonly pattern: AST.Pattern;
  stretchOf(node: AST.Node): Stretch;
}

export interface PatternFailure extends Stretch {
  readonly reason: string;
}

const ESCAPE_OR_CHARACTER = /\\.|./gsu;
/** A backslash before anything but a letter or digit stands for that character. */
const IDENTITY_ESCAPE = /^\\[^A-Za-z\d]/;

/** The source with its identity escapes in hex, and for each of its offsets the written one. */
function strictForm(source: string): { text: string; offsets: number[] } {
  let text = "";
  const offsets: number[] = [];
  for (const { 0: piece, index } of source.matchAll(ESCAPE_OR_CHARACTER)) {
    const isIdentity = IDENTITY_ESCAPE.test(piece);
    text += isIdentity ? `\\u{${codeOf(piece.slice(1)).toString(16)}}` : piece;
    while (offsets.length < text.length) offsets.push(index);
  }
  offsets.push(source.length);
  return { text, offsets };
}

export function parsePattern(source: string): ParsedPattern | PatternFailure {
  const { text, offsets } = strictForm(source);
  try {
    const parser = new RegExpParser({ ecmaVersion: 2025 });
    const pattern = parser.parsePattern(text, 0, text.length, { unicode: true });
    return {
      pattern,
      stretchOf: ({ start, end }) => ({ start: offsets[start], end: offsets[end] }),
    };
  } catch (thrown) {
    if (!(thrown instanceof RegExpSyntaxError)) throw thrown;
    const reason = thrown.message.slice(thrown.message.lastIndexOf(": ") + ": ".length);
    const start = offsets[Math.min(thrown.index, text.length)];
    return { reason, start, end: start + 1 };
  }
}
