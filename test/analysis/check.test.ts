import { expect, test } from "vitest";
import { check, compile, GrammarError } from "../../src/builder/index.js";

const summary = (text, options?) =>
  check(text, options).map(({ code, rule, line, column }) => `${code} ${rule} ${line}:${column}`);

test.each([
  ["s ::= 'a' (\nt ::= 'b'", ["syntax s 2:1"], "bracket is still open"],
  ["s ::= “a”", ["syntax s 1:7"], "“ is a typographic quote"],
  ["s ::= 'a’", ["syntax s 1:7"], "’ is a typographic quote"],
  ["s ::= 'a' /* open", ["syntax s 1:11"], "Unterminated comment"],
  ["s ::= 'a'\n@strat s", ["syntax  2:1"], 'Did you mean "@start"?'],
  ["s ::= 'a'\n@ignore-case some", ["syntax  2:1"], "all or double-quoted"],
  ["", ["syntax  1:1"], "no rules"],
  ["/* only this */", ["syntax  1:1"], "no rules"],
  ["s ::= item itme itme\nitem ::= 'a'", ["undefined s 1:12"], 'Did you mean "item"?'],
  ["s ::= 'a'\n@start z", ["undefined z 2:8"], "@start names z"],
  ["s ::= 'a'\ns ::= 'b'", ["duplicate s 2:1"], "on line 1"],
  ["s ::= 'a'\n_eof ::= 'b'", ["duplicate _eof 2:1"], "reserved"],
  ["s ::= 'a'\n_empty ::= 'b'", ["duplicate _empty 2:1"], "reserved"],
  ["@text date-time", ["syntax  1:11"], "<date-time>"],
  ["s = t ;\nt = 'a'", ["syntax t 2:8"], "each rule ends with"],
  ["s ::= s 'x' | 'a' | 'a' 'b'", ["left-recursion s 1:7", "first-first s 1:21"], "s → s"],
  [
    "s ::= s 'x' | t | 'q'\nt ::= t 'z' | s 'w'",
    ["left-recursion s 1:7", "left-recursion t 2:7"],
    "s → s",
  ],
  ['s = 0*1000"a" "a"', ["first-follow s 1:5"], "'a' can both"],
  ["s ::= s '+' 'a' | 'a'", ["left-recursion s 1:7"], "@left s"],
  ["s ::= t 'x' | 'a'\nt ::= (s 'y')?", ["left-recursion s 1:7"], "s → t → s"],
  ["s ::= t s 'x' | 'a'\nt ::= ()", ["left-recursion s 1:9"], "behind t, which can match nothing"],
  ["s ::= 'x' ('a' 'b' | 'a' 'c')", ["first-first s 1:22"], "'x' • 'a'"],
  ["s ::= 'a'? | 'b'?", ["first-first s 1:14"], "can match nothing"],
  ["s ::= [a-z] 'x' | [a-z] 'y'", ["first-first s 1:19"], "@tokens s"],
  ["s ::= #x61 'x' | 'a' 'y'", ["first-first s 1:18"], "begin with 'a'"],
  ["s ::= t 'a'\nt ::= 'a'?", ["first-follow t 2:7"], "after it: 'a' in s (at 1:9)"],
  ["s ::= 'if' s ('else' s)? | 'x'", ["first-follow s 1:14"], "@greedy s"],
  ['s = 1*5"a" "a"', ["first-follow s 1:5"], "'a' can both"],
  ["s ::= t*\nt ::= 'a'?", ["empty-loop s 1:7"], "repeated part t"],
  ["s ::= ('a'*)+", ["empty-loop s 1:7"], "can match nothing"],
  ["s ::= 'x' t\nt ::= 'a' t", ["unproductive t 2:1"], "no finite input"],
  ["s ::= T\nT ::= 'a' - [a-z]", ["unproductive T 2:1"], "no text at all"],
  ["s ::= T\nT ::= 'a'*", ["empty-terminal T 2:1"], "write T?"],
  ["s ::= T\n@terminals\nT ::= '(' T? ')'", ["recursive-terminal T 3:1"], "T → T"],
  ["s ::= 'a'\n@pass c\nc ::= '(' c?", ["recursive-terminal c 3:7"], "no closing"],
  ["s ::= T\n@external E\n@terminals\nT ::= E 'a'", ["unsupported T 4:1"], "which is external"],
  ["s ::= [z-a]", ["bad-range s 1:7"], "backwards"],
  ["s ::= 'a' #x110000", ["bad-range s 1:11"], "#x10FFFF"],
  ['s = 3*2"a"', ["bad-range s 1:5"], "from 3 to 2"],
  ["s ::= 'a'\nt ::= t", ["unreachable t 2:1"], "from s"],
  ["s ::= A | B\nA ::= [a-z]+\nB ::= [0-9a-f]+", ["terminal-overlap B 3:1"], 'both match "a"'],
  ["s ::= 'if' | K\nK ::= 'if'", ["terminal-overlap K 2:1"], "can never win"],
  ["s ::= 'a' | [a-z] 'b'\n@contextual", ["terminal-overlap s 1:13"], "'a' wins"],
  ["s ::= 'a' #00B7", ["suspicious-hex s 1:11"], "write #x00B7"],
  ["<s> ::= [a-z]", ["ambiguous s 1:9"], "a class of characters or an option"],
  ["s ::= 'a' ['+' s]", ["ambiguous s 1:11"], "--from bnf"],
  ["((rule s (seq (not 'a') 'b')))", ["unsupported s 1:15"], "LL(1) cannot express"],
  ['s = 5000"a"', ["limit s 1:5"], "--max-repeat"],
  ['s = 100(100"a")', ["limit s 1:8"], "10000 times"],
  [
    `s ::= 'x' | T\nT ::= [ab]* 'a' ${"[ab] ".repeat(30)}`,
    ["limit T 2:1"],
    "T needs more than 10000",
  ],
])("%j", (text, found, words) => {
  expect(summary(text)).toEqual(found);
  expect(check(text)[0].message).toContain(words);
});

test.each([
  "s ::= 'if' | ID\nID ::= [a-z]+",
  "s ::= A ':' B\nA ::= [a-z]+\nB ::= [a-z]+",
  "s ::= '(' t A | '[' t B\nt ::= '.'?\nA ::= [a-z]+\nB ::= [a-z]+",
  "s ::= 'a' # added later",
  "s\u00a0::=\u00a0'a'\u00a0'b'",
  "s ::= _s_1 'a'*\n_s_1 ::= 'b'",
])("%j is clean", (text) => {
  expect(check(text)).toEqual([]);
});

test("all problems come in one run, also beside syntax errors", () => {
  expect(
    summary("s ::= t u v w\nt ::= 'a' ) 'b' 'c' 'd'\nu ::= 'a' | 'a'\nv ::= | 'b' 'c' 'd'"),
  ).toEqual(["undefined s 1:13", "syntax t 2:11", "first-first u 3:13", "syntax v 4:7"]);
});

test("compile throws the same diagnostics, in the right file", () => {
  const files = [
    { name: "a.ebnf", text: "s ::= t\nt ::= 'a'" },
    { name: "b.ebnf", text: "\nt ::= 'x' ('a' | 'a')" },
  ];
  expect(() => compile(files)).toThrow(GrammarError);
  expect(() => compile(files)).toThrow(expect.objectContaining({ diagnostics: check(files) }));
  expect(check(files)).toMatchObject([
    { file: "b.ebnf", line: 2, severity: "error", example: ["'x'"] },
  ]);
});

test("nesting is refused in each notation, and the limits are adjustable", () => {
  const deep = (open, close, count) => `${open.repeat(count)}"a"${close.repeat(count)}`;
  for (const count of [300, 100_000]) {
    const texts = [
      `s ::= ${deep("('b' ", ")", count)}`,
      `<s> ::= ${deep("['b' ", "]", count)}`,
      `s = ${deep('("b", ', ")", count)};`,
      `s = ${deep('("b" ', ")", count)}`,
      `((rule s ${deep("(seq 'b' ", ")", count)}))`,
    ];
    for (const text of texts)
      expect(
        check(text).map(({ code }) => code),
        text.slice(0, 20),
      ).toEqual(["limit"]);
  }
  expect(check(`s ::= ${deep("('b' ", ")", 300)}`, { maxNesting: 400 })).toEqual([]);
  expect(check('s = 0*5000"a"', { maxRepeat: 5000 })).toEqual([]);
  expect(summary("T ::= [ab]* 'a' [ab] [ab] [ab]", { maxStates: 8 })).toEqual(["limit T 1:1"]);
});

test("a conflict shows its parts in the notation of their file", () => {
  const [{ message }] = check('s = *("a" / %x30-39) "a"');
  expect(message).toContain('repeated: *("a" / %x30-39)');
});

test("a grammar built by hand cannot declare a reserved name", () => {
  const rules = [{ kind: "rule", name: "s", expression: { op: "ref", name: "_eof" } }];
  const lists = { start: [], externals: ["_eof"], greedy: [], left: [], comments: [] };
  expect(check({ rules, ...lists, looseSpaces: false, contextual: false })).toMatchObject([
    { code: "duplicate", message: expect.stringContaining("_eof is reserved") },
  ]);
});

test("an overlap is offered @tokens only where that fits", () => {
  const text = "s ::= A | B | '(' s ')'  A ::= [a-c]+  B ::= [c-e]+";
  expect(check(text)[0].remedies.map(({ kind }) => kind)).toEqual(["rewrite", "reorder"]);
});
