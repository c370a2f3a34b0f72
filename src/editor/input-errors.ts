import type { ParseError, Span } from "../index.js";

const LONGEST_UNDERLINE = 40;

export interface InputError extends Span {
  line: number;
  column: number;
  reason: string;
}

/** A parse error as an editor shows it: under the word, or else the character, where it is. */
export function toInputError(
  { offset, line, column, reason }: ParseError,
  input: string,
): InputError {
  const [word] = /^\w+|^.?/u.exec(input.slice(offset, offset + LONGEST_UNDERLINE)) as string[];
  return { start: offset, end: offset + word.length, line, column, reason };
}
