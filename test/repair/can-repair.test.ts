import { expect, test } from "vitest";
import { check, fix, readGrammar } from "../../src/builder/index.js";
import { Budget } from "../../src/repair/budget.js";
import { repairableRules } from "../../src/repair/can-repair.js";
import { repair } from "../../src/repair/repair.js";

const keywords = (count) => Array.from({ length: count }, (_, index) => `'k${index}'`).join(" | ");

test.each([
  ["s ::= 'a'", []],
  ["s ::= s 'a' | 'b'", ["s"]],
  ["s ::= 'if' s ('else' s)? | t\nt ::= 'a' 'b' | 'a' 'c'", ["t"]],
  ["s ::= t 'a'\nt ::= 'b' 'a'?", ["t"]],
  ["e ::= e '-' e | 'n'", []],
  ["s ::= t 'b'\nt ::= 'a' | 'a' 'b'\n@greedy t", []],
])("the repairable rules of %j", (text, names) => {
  expect([...repairableRules(readGrammar(text)).keys()]).toEqual(names);
});

test.each([
  "s ::= 'if' s | 'if' s 'else' s | 'x'",
  "s ::= 'if' s | 'if' s 'else' s | 'x' '=' | 'x' '('",
  "s ::= 'if' s ('else' s)? | 'x' '=' | 'x' '('",
  "s ::= 'if' s ('else' s)? | '[' 'x' (',' 'x')* ','? ']'",
])("beside the dangling else of %s, fix and then @greedy are advised, and work", (text) => {
  const others = check(text).filter(({ message }) => !message.includes("'else' can both"));
  expect(others.length).toBeGreaterThan(0);
  for (const { remedies } of others) expect(remedies[0].title).toMatch(/fix.*then add @greedy s$/);
  expect(check(`${fix(text).text}\n@greedy s`)).toEqual([]);
});

test("a grammar that is too large to try has none", () => {
  expect(repairableRules(readGrammar(`s ::= s 'x' | ${keywords(4000)}`)).size).toBe(0);
});

test("the steps of a repair grow with the number of alternatives, not its square", () => {
  const stepsFor = (count) => {
    const budget = new Budget(1e9);
    const grammar = readGrammar(`s ::= s 'x' | 'k0' 'y' | ${keywords(count)}`);
    expect(repair(grammar, {}, budget).grammar.rules[0]).not.toBe(grammar.rules[0]);
    return 1e9 - budget.left;
  };
  expect(stepsFor(1000) / stepsFor(100)).toBeLessThan(12);
});

test("a repair stops at its budget, and keeps what it has", () => {
  const text = "s ::= t u\nt ::= t 'a' | 'b'\nu ::= 'c' 'd' | 'c' 'e'";
  const whole = new Budget(1e6);
  expect([...repair(readGrammar(text), {}, whole).rewrites.keys()]).toEqual(["t", "u"]);
  const part = repair(readGrammar(text), {}, new Budget((1e6 - whole.left) / 3));
  expect([part.isFinished, ...part.rewrites.keys()]).toEqual([false, "t"]);
  expect(fix(text).diagnostics.map(({ code }) => code)).not.toContain("limit");
});
