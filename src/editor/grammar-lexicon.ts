import { DIRECTIVE_PATTERN } from "../grammar/directives.js";
import { type InputNotation, REGISTRY } from "../notations/registry.js";

export type Colour =
  "comment" | "literal" | "characters" | "regexp" | "directive" | "definition" | "mark";

/** How to colour a notation, as data that a worker can post: the page then needs no reader. */
export interface Lexicon {
  readonly hasBlockComments: boolean;
  /** The first whose pattern matches gives the colour, or none. */
  readonly tokens: readonly { readonly pattern: RegExp; readonly colour?: Colour }[];
}

const LITERAL = /^(%[is])?("[^"]*"|'[^']*')/i;
const ESCAPED_LITERAL = /^(%[is])?("([^"\\]|\\.)*"|'([^'\\]|\\.)*')/i;
const ESCAPED_CLASS = /^\[([^\]\\]|\\.)*\]/;
const REGEXP = /^\/([^/[\\]|\\.|\[([^\]\\]|\\.)*\])+\/[a-z]*/i;

/** A backslash escapes in their literals, with or without `@escapes`. */
const ALWAYS_ESCAPING: readonly InputNotation[] = ["go", "gbnf", "sxp"];
const WITH_REGEXPS: readonly InputNotation[] = ["w3c", "loose"];

export function lexiconOf(notation: InputNotation, hasEscapes: boolean): Lexicon {
  const { lineComment, hasBlockComments = false, characterClass } = REGISTRY[notation].colours;
  const isEscaping = hasEscapes || ALWAYS_ESCAPING.includes(notation);
  const tokens: { pattern?: RegExp; colour?: Colour }[] = [
    { pattern: lineComment, colour: "comment" },
    { pattern: WITH_REGEXPS.includes(notation) ? REGEXP : undefined, colour: "regexp" },
    {
      pattern: characterClass && isEscaping ? ESCAPED_CLASS : characterClass,
      colour: "characters",
    },
    { pattern: isEscaping ? ESCAPED_LITERAL : LITERAL, colour: "literal" },
    { pattern: /^(#x[\da-f]+|%[xdb][\da-f.-]+)/i, colour: "characters" },
    { pattern: /^@precedence\s+(left|right|none)\b/, colour: "directive" },
    { pattern: new RegExp(`^${DIRECTIVE_PATTERN}`), colour: "directive" },
    { pattern: /^(<[^<>]+>|\w[\w .-]*?)(?=\s*(::=|=|-[lcos]>))/, colour: "definition" },
    { pattern: /^->\s*(<[^<>]+>|[\w.]+)?/, colour: "definition" },
    { pattern: /^(-[lcos]>|::=)/, colour: "mark" },
    { pattern: /^(<[^<>]+>|\w+(-\w+)*)/ },
    { pattern: /^\S/, colour: "mark" },
  ];
  return {
    hasBlockComments,
    tokens: tokens.flatMap(({ pattern, colour }) => (pattern ? [{ pattern, colour }] : [])),
  };
}
