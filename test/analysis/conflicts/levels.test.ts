import { expect, test } from "vitest";
import { check, compile, decisions, fix } from "../../../src/builder/index.js";
import { edited } from "../../support/edited.js";
import { EXPRESSIONS, treeOf } from "../../support/operators.js";

const kindsIn = (text) => check(text).flatMap(({ remedies }) => remedies.map(({ kind }) => kind));

test.each([
  ["e '-' e | 'n'", "left '-'"],
  ["e op:('+' | '-') e | e '*' e | '(' e ')' | 'n'", "left '+' '-'; left '*'"],
  ["e ('+' e | '*' e) | 'n'", "left '+' '*'"],
  ["'-' e -> negate | e '-' e | e '!' | 'n'", "right negate; left '-'; left '!'"],
  ["'-' e | e '*' e | e '-' e | 'n'", "left '*'; left '-'"],
  ["e '-' e | '!' e -> unary | '-' e -> unary | 'n'", "left '-'; right unary"],
  ["e '?' e ':' e | e '[' e ']' | 'n'", "left '?'; left '['"],
  ["'~' e | e '!' | 'n'", "right '~'; left '!'"],
  ["e binop e | e [*/] e | 'n'  binop ::= '+' | PLUS  PLUS ::= '&'+", "left '+' PLUS; left [*/]"],
  ["e e -> apply | 'n'", "left apply"],
  ["e '+' e | e '!' | 'n'  @left e", "left '+'; left '!'"],
  ["e '+' e | e '*' e | 'n'  @resolve e", "left '+'; left '*'"],
])("the first remedy for e ::= %s is levels that build", (body, levels) => {
  const text = `e ::= ${body}\n`;
  const [remedy] = check(text)[0].remedies;
  expect(remedy.kind).toBe("add-precedence");
  expect(remedy.title).toContain("check that order");
  const lines = levels.split("; ").map((level) => `@precedence ${level}\n`);
  expect(edited(text, remedy)).toBe(text + lines.join(""));
  expect(check(edited(text, remedy))).toEqual([]);
});

test("the later operator then binds tighter", () => {
  const text = "e ::= l:e '+' r:e -> add | l:e '*' r:e -> times | N  N ::= [0-9]";
  const tables = compile(edited(text, check(text)[0].remedies[0]));
  expect(treeOf(tables, "1+2*3+4")).toBe("add(l=add(l=1 r=times(l=2 r=3)) r=4)");
});

test("a prefix with no name of its own is pointed out", () => {
  const [{ title }] = check("e ::= e '-' e | '-' e | 'n'")[0].remedies;
  expect(title).toContain("the prefix '-' needs a name");
});

test.each([
  ["only postfix turns", "e ::= e '+' 'n' | e '-' 'n' | 'n'"],
  ["no operator to list", "e ::= e e | 'n'"],
  ["recursion through another rule", "e ::= e '+' e | t | 'n'  t ::= e '!'"],
  ["an operator that can follow the rule", "s ::= e '+'  e ::= e '+' e | 'n'"],
  ["another conflict", "e ::= e '+' e | 'n' | 'n' '!'"],
  ["a rule that would change", "e ::= e '+' e | '(' t ')'  t ::= t '+' t | t '*' t | 'n'  @left t"],
])("it is not offered with %s", (_, text) => {
  const kinds = kindsIn(text);
  expect(kinds.length).toBeGreaterThan(0);
  expect(kinds).not.toContain("add-precedence");
});

test("other notations get comments, unless those cannot hold the operator", () => {
  const text = 'e = e, "+", e | "n";\n';
  const mended = edited(text, check(text)[0].remedies[0]);
  expect(mended).toBe(`${text}(* ebnf-ll1: @precedence left "+" *)\n`);
  expect(check(mended)).toEqual([]);
  const [remedy] = check(text.replace("+", "*)"))[0].remedies;
  expect([remedy.kind, remedy.edits]).toEqual(["add-precedence", []]);
});

test("fix and the list of decisions advise it too", () => {
  const text = "e ::= e '+' e -> add | 'n'";
  expect(fix(text).diagnostics[0].remedies[0].kind).toBe("add-precedence");
  expect(decisions(text, { resolve: true })[0].message).toContain("@precedence lets it stream");
});

test("levels leave nothing ambiguous, and nothing to look further for", () => {
  expect(check(EXPRESSIONS)).toEqual([]);
  expect(check(EXPRESSIONS, { resolve: true })).toEqual([]);
  expect(decisions(EXPRESSIONS, { resolve: true })).toEqual([]);
});

test.each(["left", "right"])("a choice that spans %s levels is listed once", (side) => {
  const text = `e ::= '(' N ')' '=>' e -> arrow | e '+' e | e '*' e | '(' e ')' | N  N ::= [a-z]
    @precedence ${side} arrow '+'  @precedence left '*'  @resolve e`;
  expect(decisions(text).map(({ message }) => message)).toEqual([
    "4 tokens: in e, which of '(' N ')' '=>' e | '(' e ')'",
  ]);
});

test("two readings show the names of their alternatives", () => {
  const [{ message }] = check("s ::= 'a' 'b' -> x | 'a' 'b' -> y  @resolve s");
  expect(message).toContain('taken: s(x("a" "b"))\nother: s(y("a" "b"))');
});

test("a rule with named alternatives is not made a token", () => {
  expect(kindsIn("s ::= 'a' 'b' | 'a' 'c'")).toContain("add-tokens");
  expect(kindsIn("s ::= 'a' 'b' -> b | 'a' 'c' -> c")).toEqual(["rewrite", "add-resolve"]);
});
