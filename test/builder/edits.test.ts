import { expect, test } from "vitest";
import {
  check,
  fix,
  formatDiagnostic,
  GrammarError,
  readGrammar,
} from "../../src/builder/index.js";
import { applied } from "../support/remedies.js";

const remedyOf = (diagnostics, kind) =>
  diagnostics.flatMap(({ remedies }) => remedies).find((remedy) => remedy.kind === kind);

test.each([
  ["add-left", "s ::= s '+' 'n' | 'n'", "\n@left s\n"],
  ["add-left", "s ::= s '+' 'n' | 'n' // end", "\n@left s\n"],
  ["add-left", "<a b> ::= <a b> '+' 'n' | 'n'\n", "# ebnf-ll1: @left <a b>\n"],
  ["add-left", 's = s, "+", "n" | "n";\n', "(* ebnf-ll1: @left s *)\n"],
  ["add-left", 'a-b = a-b "+" "n" / "n"\r\n', "; ebnf-ll1: @left <a-b>\r\n"],
  ["add-left", '((rule s (alt (seq s "+") "n")))', "\n; ebnf-ll1: @left s\n"],
  ["add-greedy", "s ::= 'if' s ('else' s)? | 'x'\n", "@greedy s\n"],
  ["add-tokens", "s ::= '(' t ')'\nt ::= 'a' 'b' | 'a' 'c'\n", "@tokens t\n"],
  ["add-tokens", "s ::= 'a' | [a-z] 'b'\n@contextual\n", "@tokens s\n"],
  ["add-external", "s ::= ITEM+\n", "@external ITEM\n"],
  ["add-external", 's -s> "a" item .\n', "// ebnf-ll1: @external item\n"],
  ["add-start", "s ::= 'a'\nt ::= 'b'\n", "@start s t\n"],
  ["add-start", "@start t\ns ::= 'a'\nt ::= 'b'\n", "@start t s\n"],
])("%s mends %j", (kind, text, addition) => {
  const mended = applied(text, remedyOf(check(text), kind).edits);
  expect(mended).toBe(text + addition);
  expect(check(mended)).toEqual([]);
});

test.each([
  ["correct-name", "s ::= a:itme (itme)\nitem ::= 'a'", "s ::= a:item (item)\nitem ::= 'a'"],
  ["correct-name", "s ::= my_item\n<my-item> ::= 'a'", "s ::= <my-item>\n<my-item> ::= 'a'"],
  ["correct-name", "<s> ::= <an itme>\n<an item> ::= 'a'", "<s> ::= <an item>\n<an item> ::= 'a'"],
  ["correct-name", 's = 2an-itme\nan-item = "a"', 's = 2an-item\nan-item = "a"'],
  ["correct-name", 's = 2 * itme;\nitem = "a";', 's = 2 * item;\nitem = "a";'],
  ["correct-name", "item ::= 'a'\n@start itme", "item ::= 'a'\n@start item"],
  [
    "correct-name",
    'a-item = "a"\n; ebnf-ll1: @start a_item',
    'a-item = "a"\n; ebnf-ll1: @start <a-item>',
  ],
  ["correct-directive", "s ::= 'a'\n@strat s", "s ::= 'a'\n@start s"],
  [
    "correct-directive",
    's = "a";\n(* ebnf-ll1: @gredy s *)',
    's = "a";\n(* ebnf-ll1: @greedy s *)',
  ],
  ["correct-hex", "s ::= '.' #00B7 '.'", "s ::= '.' #x00B7 '.'"],
  ["correct-hex", "s ::= x:[a#0300-#036F]", "s ::= x:[a#x0300-#x036F]"],
  ["correct-quotes", "s ::= “it’s” 'b'", "s ::= \"it’s\" 'b'"],
  ["correct-quotes", "s ::= 'a’", "s ::= 'a'"],
  ["correct-quotes", "s ::= ‘a'", "s ::= 'a'"],
  ["swap-range", "s ::= [^0z-a_]+", "s ::= [^0a-z_]+"],
  ["swap-range", "s ::= [#x7A-#x61]", "s ::= [#x61-#x7A]"],
  ["move-hyphen", "s ::= [+-*/]", "s ::= [+*/-]"],
])("%s mends %j", (kind, text, mended) => {
  expect(applied(text, remedyOf(check(text), kind).edits)).toBe(mended);
  expect(check(mended)).toEqual([]);
});

test("a directive goes into the last file, in that file's notation", () => {
  const first = { name: "a.abnf", text: 's = s "+" t / t\n' };
  const last = { name: "b.ebnf", text: "t ::= 'n'\n" };
  expect(remedyOf(check([first, last]), "add-left").edits).toEqual([
    { file: "b.ebnf", start: 10, end: 10, text: "@left s\n" },
  ]);
});

test("there is no edit where none would work", () => {
  const recursive = "s ::= s 'x' | 'y'";
  expect(remedyOf(check(recursive), "run-fix").edits).toEqual([]);
  expect(remedyOf(check(readGrammar(recursive)), "add-left").edits).toEqual([]);
  expect(remedyOf(check("s ::= 'a'\nt ::= 'b'", { start: "s" }), "add-start").edits).toEqual([]);
  // Swapped, these would read as a negation and as the character #x7Ab.
  expect(remedyOf(check("s ::= [z-^]"), "swap-range").edits).toEqual([]);
  expect(remedyOf(check("s ::= [#x7A-ab]"), "swap-range").edits).toEqual([]);
  const inOption = check("s ::= 'a' space\nspace ::= ' '", { pass: "spcae" });
  expect(remedyOf(inOption, "correct-name").edits).toEqual([]);
  const rewritten = fix("s ::= t 'b' | 'a' 'c'\nt ::= 'a'");
  expect(remedyOf(rewritten.diagnostics, "add-start").edits).toEqual([]);
});

test("what fix cannot repair keeps its other remedies", () => {
  const text = "s ::= 'if' s ('else' s)? | 'x'";
  const [{ message, remedies }] = fix(text).diagnostics;
  expect(remedies.map(({ kind }) => kind)).toEqual(["rewrite", "add-greedy", "add-resolve"]);
  expect(message.split("\n").at(-1)).toBe(
    "Restructure the rule; or add @greedy s if that part should always win; or add @resolve s to let the parser look further.",
  );
});

test("a diagnostic made without the two lists can still be printed and thrown", () => {
  const [whole] = check("s ::= t");
  const { related, remedies, ...bare } = whole;
  expect(formatDiagnostic(bare)).toBe(formatDiagnostic(whole));
  expect(new GrammarError([bare]).diagnostics).toEqual([{ ...bare, related: [], remedies: [] }]);
});
