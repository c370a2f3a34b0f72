import { classHighlighter, highlightTree } from "@lezer/highlight";
import { expect, test } from "vitest";
import { grammarColours } from "../../src/editor/codemirror/grammar-colours.js";
import { lexiconOf } from "../../src/editor/grammar-lexicon.js";

/** The literals, classes, regular expressions and comments of a text. */
function coloured(text, notation, hasEscapes) {
  const language = grammarColours(structuredClone(lexiconOf(notation, hasEscapes)));
  const found = [];
  highlightTree(language.parser.parse(text), classHighlighter, (from, to, classes) => {
    const kind = { string: "literal", string2: "regexp", number: "class", comment: "comment" }[
      classes.slice("tok-".length)
    ];
    if (kind) found.push(`${kind} ${text.slice(from, to)}`);
  });
  return found;
}

const { raw } = String;

test.each([
  ["w3c", false, raw`s ::= '\' a '\' [\] b`, [raw`literal '\'`, raw`literal '\'`, raw`class [\]`]],
  [
    "w3c",
    true,
    raw`s ::= '\'' a "\\" [\]#] b`,
    [raw`literal '\''`, raw`literal "\\"`, raw`class [\]#]`],
  ],
  [
    "w3c",
    false,
    raw`s ::= /'[/#]\//i a 'b' // c`,
    [raw`regexp /'[/#]\//i`, "literal 'b'", "comment // c"],
  ],
  ["w3c", true, raw`@pass /\(*|#.*/ /* c */`, [raw`regexp /\(*|#.*/`, "comment /* c */"]],
  ["abnf", false, raw`s = a / "\" / b ; c`, [raw`literal "\"`, "comment ; c"]],
  ["abnf", true, raw`s = "\";" / b`, [raw`literal "\";"`]],
  ["iso", true, raw`s = ['\''] ;`, [raw`literal '\''`]],
  ["gbnf", false, raw`s ::= "\"#" [\]] # c`, [raw`literal "\"#"`, raw`class [\]]`, "comment # c"]],
  ["go", false, raw`S = "\"" a .`, [raw`literal "\""`]],
])("%s, with escapes %s: %s", (notation, hasEscapes, text, expected) => {
  expect(coloured(text, notation, hasEscapes)).toEqual(expected);
});
