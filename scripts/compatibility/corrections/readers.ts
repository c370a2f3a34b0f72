import type { Correction, Difference } from "../comparison.js";

const BUILT_IN_PLACE = / at (RFC 5234 core rules|SEBNF):/;

/** Whether the grammar has text that the release misread, so that all its results may differ. */
function holding(pattern: RegExp): Correction["matches"] {
  return ({ grammar }) => !!grammar?.files.some(({ text }) => pattern.test(text));
}

/** Whether the difference is in a diagnostic that the release placed in a built-in rule's text. */
function wasInBuiltInRule({ path, results }: Difference): boolean {
  // Errors are in source order, so one that moves shifts the others.
  const isAboutErrors = path.includes(".errors[");
  return BUILT_IN_PLACE.test(isAboutErrors ? JSON.stringify(results.before) : path);
}

export const READER_CORRECTIONS: readonly Correction[] = [
  {
    releases: ["0.1.0"],
    reason: "ABNF's =/ adds to a core rule, and does not replace it.",
    example: { grammar: "word = 1*VCHAR\nVCHAR =/ %x80-FF", inputs: ["abc"] },
    matches: holding(/^VCHAR =\//m),
  },
  {
    releases: ["0.1.0"],
    reason: "A constraint such as [WFC: …] is a comment, and no class.",
    example: { grammar: "ref ::= '&#' [0-9]+ ';' [WFC: Legal Character]", inputs: ["&#1;"] },
    matches: holding(/\[ *(wfc|vc|nsc) *: /i),
  },
  {
    releases: ["0.1.0"],
    reason: "A counted repeat is read as one in W3C EBNF, and is no sign of BNF.",
    example: { grammar: "NUM ::= [0-9]{2,3}" },
    matches: holding(/^\w+ ::= \[0-9\]\{\d,\d\}/m),
  },
  {
    releases: ["0.1.0"],
    reason: "A reserved name is refused in directives and references too.",
    example: { grammar: "s ::= 'a'\n@external _eof" },
    matches: holding(/@external _eof\b/),
  },
  {
    releases: ["0.1.0"],
    reason: "A diagnostic on a built-in rule points at its use.",
    example: { grammar: 's = "x" LWSP SP' },
    matches: wasInBuiltInRule,
  },
  {
    releases: ["0.1.0"],
    reason: "(start #t) on the first rule is written again.",
    example: { grammar: '((rule s (start #t) (seq "a" "b")))' },
    matches: ({ before, after }) =>
      typeof after === "string" && after.replace(" (start #t)", "") === before,
  },
];
