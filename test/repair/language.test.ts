import { expect, test } from "vitest";
import { check, fix } from "../../src/builder/index.js";
import { accepted, parserOf } from "../support/parsing.js";
import { errorsOf } from "../support/property.js";

const RUNS = (letter) => Array.from({ length: 7 }, (_, count) => letter.repeat(count));

function acceptedAfterFix(grammar, texts) {
  const { text, diagnostics } = fix(grammar);
  expect(errorsOf(diagnostics)[0]?.message).toBeUndefined();
  return accepted(parserOf(text), texts);
}

test.each([
  ["s = 2DIGIT / 4DIGIT", "1", [2, 4]],
  ["s = 2 * 'a' | 3 * 'a';", "a", [2, 3]],
  ['s = 1*2"a" 2*3"a"', "a", [3, 4, 5]],
  ["((rule s (rept 2 2 (plus 'b'))))", "b", [2, 3, 4, 5, 6]],
  ["((rule s (alt (rept 1 1 (opt 'b')) (rept 3 3 'b'))))", "b", [0, 1, 3]],
])("keeps the counts of %s", (grammar, letter, lengths) => {
  expect(acceptedAfterFix(grammar, RUNS(letter)).map(({ length }) => length)).toEqual(lengths);
});

test("a long count builds in a notation that has none", () => {
  const texts = [0, 1, 63, 64].map((count) => "1".repeat(count));
  const grammar = ["label = 1*63DIGIT", "@start label"];
  expect(acceptedAfterFix(grammar, texts)).toEqual(texts.slice(1, 3));
});

test("a class that moves keeps its priority", () => {
  const grammar = "s ::= t | 'x' 'z' | u\nu ::= [b-d] 'y'\nt ::= [a-c] | 'x'";
  expect(acceptedAfterFix(grammar, ["a", "b", "by", "xz"])).toEqual(["a", "by", "xz"]);
});

test.each([
  "s ::= (s 'b')*\n@greedy s\n",
  // Merged, t would no longer commit, and s would accept "a".
  "s ::= t | 'a' 'c'\nt ::= 'a'? 'a'\n@greedy t\n",
  "s ::= 'a'? 'a' | 'a' 'c'\n@greedy s\n",
  // Factored, t would take the only 'b' of "ab".
  "s ::= t 'b'\nt ::= 'a' | 'a' 'b'\n@greedy t\n",
])("does not change what @greedy accepts in %j", (grammar) => {
  const { text, diagnostics } = fix(grammar);
  expect(text).toBe(grammar);
  expect(diagnostics[0].message).toContain("fix cannot repair this");
});

test("factors a dangling else under @greedy, and says so", () => {
  const { text, diagnostics } = fix("s ::= 'if' s | 'if' s 'else' s | 'x'\n@greedy s");
  expect(text).toBe("s ::= 'if' s ('else' s)? | 'x'\n@greedy s\n");
  expect(diagnostics[0].message).toContain("@greedy decides a choice in s");
});

test("helper rules inherit @greedy", () => {
  const grammar = "s ::= t+\nt ::= list | list ',' | ','\nlist ::= 'i' (',' 'i')*\n@greedy t";
  expect(fix(grammar).text).toMatch(/@greedy .*t_rest/);
  expect(acceptedAfterFix(grammar, ["", "i,", "i,,i", "ii"])).toEqual(["i,", "i,,i", "ii"]);
});

test("@left on a rule that it does not cover changes nothing in the repair", () => {
  const grammar = "e ::= call | NAME\ncall ::= e '(' ')'\nNAME ::= [a-z]+\n";
  const { text, diagnostics } = fix(`${grammar}@left e\n`);
  expect(text).toBe(`${fix(grammar).text}@left e\n`);
  expect(text).toContain("e ::= NAME ('(' ')')*");
  expect(errorsOf([...diagnostics, ...check(text)])).toEqual([]);
});

test.each([
  ["e ::= e '+' 'a' | e '+' 'b' | 'n'\n@left e", ["n", "n+a+b"]],
  ["e ::= e '+' 'a' | f | 'n'\nf ::= e '+' 'b'\n@left e", ["n", "n+a+b"]],
  ["s ::= e | 'n' '+'\ne ::= e '+' ('a' | 'b') | 'n'\n@left e", ["n", "n+", "n+a+b"]],
])("repairs in and through the @left rule of %j", (grammar, sentences) => {
  expect(acceptedAfterFix(grammar, ["", "n", "n+", "n+a+b"])).toEqual(sentences);
});

test("reports a writer's error, and gives the text back", () => {
  const files = [`((terminal s (seq (not 'a') (range "a-z"))))`, "@start s"];
  expect(fix(files)).toMatchObject({
    text: files.join("\n"),
    diagnostics: [{ severity: "error", message: expect.stringContaining('cannot say "not"') }],
  });
});
