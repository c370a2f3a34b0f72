export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A piece of a grammar file that is no name. `word` is a directive's or an S-expression's own. */
export interface Mark extends Span {
  readonly role:
    | "comment"
    | "literal"
    | "characters"
    | "count"
    | "directive"
    | "word"
    | "label"
    | "operator";
}

/**
 * A name, with its brackets if it has any. A `declaration` makes it an external terminal, and an
 * `alternative` stands behind `->`.
 */
export interface Mention extends Span {
  readonly role: "definition" | "declaration" | "alternative" | "use";
  readonly name: string;
  /** The text that a new name takes the place of. */
  readonly written: Span;
  readonly isBracketed: boolean;
  /** For a definition, the whole rule. A reader of tokens knows only where it starts. */
  readonly rule?: Span;
  /** It is a name only if the grammar has one like it. If not, it is a literal, or nothing at all. */
  readonly otherwise?: "literal" | "nothing";
  readonly isArgument?: boolean;
}

export type Lexeme = Mark | Mention;

export function isMention(lexeme: Lexeme): lexeme is Mention {
  return "name" in lexeme;
}

export function mark(role: Mark["role"], { start, end }: Span): Mark {
  return { role, start, end };
}

/** A use of the name that `text` has there, bare or between two marks. */
export function useAt(text: string, { start, end }: Span): Mention {
  const isBracketed = "<?".includes(text[start]) && end - start > 2;
  const inner = isBracketed ? text.slice(start + 1, end - 1) : text.slice(start, end);
  const innerStart = isBracketed ? start + 1 : start;
  const written = { start: innerStart, end: innerStart + inner.length };
  return { role: "use", start, end, name: inner, written, isBracketed };
}

/** The definition whose name is `use`, of a rule that begins at `start`. */
export function asDefinition(use: Mention, start = use.start): Mention {
  return { ...use, role: "definition", rule: { start, end: use.end } };
}

/** For notations in which any white space between the words of a name is the same. */
export function withPlainSpaces(name: string): string {
  return name.trim().replace(/\s+/g, " ");
}
