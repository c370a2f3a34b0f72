import type { Numbered } from "../../analysis/numbering.js";

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const NUMBER = /^\d+$/;
const SIGN = /^[+-]$/;
const PUNCTUATION = /^[^\p{L}\p{N}\s_]+$/u;

/** A token of a sentence, with its text. */
export interface Word {
  readonly terminal: number;
  readonly text: string;
}

/** The terminals that some alternative uses as a pair of brackets. */
function bracketsOf({ productions, terminals }: Numbered): Set<number> {
  const brackets = new Set<number>();
  for (const items of productions.flatMap(({ alternatives }) => alternatives)) {
    const openerFor = new Map<string, number>();
    for (const { symbol } of items) {
      const expression = terminals[symbol]?.expression;
      if (expression?.op !== "literal") continue;
      const opener = openerFor.get(expression.text);
      if (opener !== undefined) brackets.add(opener).add(symbol);
      if (Object.hasOwn(CLOSERS, expression.text)) openerFor.set(CLOSERS[expression.text], symbol);
    }
  }
  return brackets;
}

/**
 * Where people write no space, and so would not think of mending a text with one: between brackets
 * (`>>`), between a number and punctuation (`1..`), and between a sign and a number (`-1`).
 */
export class Custom {
  readonly #numbered: Numbered;
  readonly #brackets: Set<number>;

  constructor(numbered: Numbered) {
    this.#numbered = numbered;
    this.#brackets = bracketsOf(numbered);
  }

  /** An author who defines a terminal for empty brackets means them to be that terminal. */
  isNamedEmptyPair(text: string, terminal: number | undefined): boolean {
    if (terminal === undefined || text.slice(1).trim() !== CLOSERS[text[0]]) return false;
    return this.#numbered.terminals[terminal].kind === "defined";
  }

  /** Whether `joins` holds for any word after this one. */
  mayJoin({ terminal, text }: Word): boolean {
    return this.#brackets.has(terminal) || NUMBER.test(text) || SIGN.test(text);
  }

  joins(left: Word, right: Word): boolean {
    if (this.#brackets.has(left.terminal)) return this.#brackets.has(right.terminal);
    if (SIGN.test(left.text)) return /^\d/.test(right.text);
    const isLiteral = this.#numbered.terminals[right.terminal].kind === "literal";
    return NUMBER.test(left.text) && isLiteral && PUNCTUATION.test(right.text);
  }
}
