import { expect, test } from "vitest";
import { check, compile, convert } from "../../../src/builder/index.js";
import { createParser, parseTree } from "../../../src/index.js";
import { load } from "../../../src/notations/load.js";
import { accepted } from "../../support/parsing.js";

const notationOf = (text) => load([{ name: "grammar.ebnf", text }]).files[0].notation;
const SPACE = "Space ::= ' '+ /* ws: definition */";
const tokens = (syntax, lexical) => `${syntax}\n<?TOKENS?>\n${lexical}\n`;

test.each([
  {
    title: "both sections may define a name, and $ is the end",
    text: tokens(
      "list ::= word-1+ EOF word-1 ::= word-1^Token | '-'",
      `word-1 ::= [a-z]+ EOF ::= $ ${SPACE}`,
    ),
    good: ["a - bc "],
    bad: ["", "A"],
  },
  {
    title: "code is skipped",
    text: "<?java import a; // it's ?>\ns ::= 'a' <?java f('?');?> '<?x?>'\n<?ENCORE?>\n<?java }?>",
    good: ["a<?x?>"],
    bad: ["a"],
  },
  {
    title: "only tokens that can come next compete",
    text: tokens("s ::= '<' Name '>' Text", "Name ::= [a-z]+ Text ::= .+"),
    good: ["<a>b> c\n"],
    bad: ["<a>\u0001"],
  },
  {
    title: "a rule for . and the characters that are used tell which are valid",
    text: tokens("s ::= Other", ". ::= [a-c] Other ::= [^b] | 'x' ."),
    good: ["a", "xb", "xx"],
    bad: ["b", "d", "xd"],
  },
  {
    title: "a delimiter holds for a token, and not where that is a part of another",
    text: tokens(
      "s ::= ('if' | Digits | Size)+",
      `Digits ::= [0-9]+ Size ::= Digits 'k' Stop ::= $ | [^a-z0-9] Stop \\\\ 'if' Digits ${SPACE}`,
    ),
    good: ["if if", "1kif", "12"],
    bad: ["ifif", "1if", "if1"],
  },
  {
    title: "a preference holds where both tokens can come",
    text: tokens(
      "s ::= 'if' '!' | Word '?' | Hex '#' | ':' Word",
      "Word ::= [a-z]+ Hex ::= [a-f]+ Word << 'if' Hex >> Word",
    ),
    good: ["if!", "in?", "ab#", ":if", ":ab"],
    bad: ["if?", "ab?"],
  },
  {
    title: "a context tells the uses of a literal apart",
    text: tokens(
      "s ::= ('+'^Sign) 'a' | 'b' '+' 'a'",
      `Blank ::= ' ' Blank \\\\ '+'^Sign ${SPACE}`,
    ),
    good: ["+ a", "b+a"],
    bad: ["+a"],
  },
  {
    title: "equivalent characters match in literals and classes",
    text: tokens("s ::= 'go-on' Name '.'", "Name ::= 'x' [^a.] [A-Z] == [a-z] '-' == [_]"),
    good: ["GO_onXb.", "go-onx1."],
    bad: ["go-onxA.", "go+onxb."],
  },
  {
    title: "a non-greedy token is its shortest match",
    text: tokens("s ::= Note 'a>'?", "Note? ::= '<' .* '>'"),
    good: ["<b>", "<b>a>"],
    bad: ["<b>b>"],
  },
  {
    title: "a token may be empty, or the end",
    text: tokens("s ::= (Pad | '-')* 'a' Pad Break", "Pad ::= ' '* Break ::= #xA | $"),
    good: ["a", " - a \n", "a "],
    bad: ["a\n\n", " "],
  },
  {
    title: "whitespace may nest, and is not skipped in an explicit rule",
    text: tokens(
      `s ::= pair+
       pair ::= 'a' 'b' /* ws: explicit */
       Skip ::= (S^WS | Note)* /*ws:definition*/
       Note ::= '{' (Text | Note)* '}' /* ws: explicit */`,
      "S ::= ' '+ Text ::= [^{}]+ & [{}]",
    ),
    good: ["ab {x {y} } ab"],
    bad: ["a b", "ab {{}"],
  },
  {
    title: "an ordered option commits",
    text: "s ::= path ('*' 'n')? path ::= '/' ('*' / )",
    good: ["/", "/*", "/**n"],
    bad: ["/*n"],
  },
])("$title", ({ text, good, bad }) => {
  expect(notationOf(text)).toBe("rex");
  const resolve = text.includes("<<");
  expect(check(text, { resolve })).toEqual([]);
  // What the reader made must be said in full by W3C EBNF.
  const tables = compile(convert(text, { to: "w3c" }).text, { resolve });
  expect(accepted(createParser(tables), [...good, ...bad])).toEqual(good);
});

test("a keyword with a delimiter stays a literal of trees and messages", () => {
  const text = "s ::= 'on' | 'off'\n<?TOKENS?>\nEnd ::= $ End \\\\ 'on' [A-Z] == [a-z]";
  const tables = compile(text);
  expect(JSON.stringify(parseTree(tables, "ON"))).toContain(`"type":"'on'"`);
  expect(() => parseTree(tables, "x")).toThrow("expected 'on' or 'off'");
});

test("each rule that no other uses is a start rule", () => {
  const { grammar } = load([{ name: "g", text: tokens("a ::= 'x' b ::= a c ::= a c?", "") }]);
  expect(grammar.start).toEqual(["b", "c"]);
});

test.each([
  ["s ::= 'a' / 'a' 'b'", "", "warning", "1:11", "REx commits to one sooner"],
  ["s ::= T 'b'", "T ::= 'a'* & 'b'", "warning", "3:1", "its lookahead is not checked"],
  ["s ::= 'a' T", "T ::= #x0", "warning", "3:7", "read as the end of the input"],
  ["s ::= t t ::= [https://example.org/t]", "", "warning", "1:9", "only a link"],
  ["s? ::= 'a'", "", "error", "1:1", "Only a lexical rule"],
  ["s ::= 'a'", "[a-c] == [A-Z]", "error", "3:1", "of the same length"],
  ["s ::= 'a'", ". ::= 'ab'", "error", "3:1", "single characters"],
  ["s ::= 'a'", "'b' \\\\ 'a'", "error", "3:1", "name of a lexical rule"],
  ["s ::= 'a' | 'b' / 'c'", "", "error", "1:17", "'/'"],
  ["s ::= 'a' <?java f();", "", "error", "1:11", "annotation"],
  ["1 s ::= T^X", "T ::= $", "error", "1:1", "'<?TOKENS?>'"],
  ["s ::= T^X", "", "error", "1:7", "T^X"],
])("%s with %j is told of", (syntax, lexical, severity, place, words) => {
  const [first] = check(tokens(syntax, lexical));
  expect([first.severity, `${first.line}:${first.column}`]).toEqual([severity, place]);
  expect(first.message).toContain(words);
});

test.each([
  "s ::= '<?TOKENS?>' /* <?TOKENS?> */",
  "s ::= 'a' 'b' /* ws: explicit */",
  "s ::= 'a' / 'b'",
  "s ::= /<?a b?>/",
  "s ::= [^a] /* ws: definition */",
  "<s> ::= <?xml?>",
])("%j is another notation", (text) => expect(notationOf(text)).not.toBe("rex"));
