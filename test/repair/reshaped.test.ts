import { expect, test } from "vitest";
import { fix } from "../../src/builder/index.js";

const ID = "\nID ::= [a-z]+\n";

/** The first rule that is printed, and what the first warning says between cause and advice. */
function outcome(grammar) {
  const { text, diagnostics } = fix(grammar + ID);
  const { message } = diagnostics.find(({ code }) => code === "reshaped");
  return { rule: text.split("\n")[0], lines: message.split("\n").slice(1, -1) };
}

test.each([
  ["s ::= x:ID '=' y:ID | x:ID '('", "s ::= x:ID ('=' y:ID | '(')"],
  ["s ::= 'a' x:ID | 'a' 'b' y:ID", "s ::= 'a' (x:ID | 'b' y:ID)"],
  ["s ::= s '+' x:ID | s '-' y:ID | ID", "s ::= ID ('+' x:ID | '-' y:ID)*"],
  ["s ::= s x:ID | y:ID", "s ::= y:ID (x:ID)*"],
  ["s ::= (y:'b'*)*", "s ::= (y:'b' (y:'b')*)?"],
  ["s ::= x:('a' ID | 'b') | 'a' 'c'", "s ::= 'a' (x:ID | 'c') | x:'b'"],
])("keeps the labels of %s", (grammar, rule) => {
  expect(outcome(grammar).rule).toBe(rule);
  expect(outcome(grammar).lines.join()).not.toContain("label");
});

test.each([
  ["s ::= key:ID '=' ID | callee:ID '(' ')'", "These labels are gone: key, callee."],
  ["s ::= l:s '+' r:ID | ID", "These labels are gone: l."],
  ["s ::= x:t | ID '('\nt ::= ID '='", "These labels are gone: x."],
  ["s ::= x:ID '=' | ID '(' | '-' x:ID", "These labels have lost some of their parts: x."],
  ["s ::= s '+' ID | ID", "Where one s began another, there is now one node"],
  ["s ::= t | ID '('\nt ::= ID '='", "their handlers never fire: t."],
  ["s ::= t | ID '(' t\nt ::= ID '='", "they make no node and fire no handler: t."],
  ["s ::= ID (',' ID)* ','?", "now in new rules: s_rest."],
  [
    "s ::= t | u\nt ::= ID '='\nu ::= ID '=' ID",
    "it gave no node of its own, and now gives { ID1, ID2? }",
  ],
])("says what %j loses", (grammar, words) => {
  expect(outcome(grammar).lines.join("\n")).toContain(words);
});

test("a merged part takes no label that only one side gave it", () => {
  expect(outcome("s ::= key:ID '=' | ID '('").rule).toBe("s ::= ID ('=' | '(')");
});
