import { HOME_NOTATION, type InputNotation } from "../../notations/registry.js";
import { DIALECTS } from "./dialects.js";
import { isMention } from "./lexeme.js";
import { type FileSurvey, isInPragma } from "./survey.js";

const HYPHENATED = /^[\p{L}\d_.]+(?:-[\p{L}\d_.]+)+$/u;

/** Writes names in the manner of one file. */
export class Speller {
  readonly #file: FileSurvey;
  /** The names that the file defines without brackets, and those with. */
  readonly #bare = new Set<string>();
  readonly #bracketed = new Set<string>();
  /** W3C EBNF takes `a-b` for a name only in a file that defines such a one. */
  readonly #hasHyphens: boolean;

  constructor(file: FileSurvey) {
    this.#file = file;
    for (const { role, name, isBracketed } of file.lexemes.filter(isMention)) {
      if (role === "definition") (isBracketed ? this.#bracketed : this.#bare).add(name);
    }
    this.#hasHyphens = [...this.#bare].some((name) => name.includes("-"));
  }

  notationAt(offset: number): InputNotation {
    return isInPragma(this.#file, offset) ? HOME_NOTATION : this.#file.notation;
  }

  /** Without brackets where that can be. Nothing if the notation cannot spell the name. */
  plain(name: string, notation: InputNotation): string | undefined {
    const { bare, quote } = DIALECTS[notation];
    const takesHyphens = this.#hasHyphens && notation === this.#file.notation;
    const isW3c = DIALECTS[notation] === DIALECTS.w3c;
    const isBare = bare?.test(name) || (isW3c && takesHyphens && HYPHENATED.test(name));
    return isBare ? name : quote?.(name);
  }

  /** With brackets if the file defines this name with them, or all of its names. */
  usual(name: string, notation: InputNotation): string | undefined {
    const isOwn = notation === this.#file.notation;
    const hasBrackets = this.#bracketed.has(name) || (this.#bracketed.size > 0 && !this.#bare.size);
    return (isOwn && hasBrackets && DIALECTS[notation].quote?.(name)) || this.plain(name, notation);
  }
}
