import { expect, test } from "vitest";
import { check, compile, readGrammar, toLl1 } from "../../src/builder/index.js";
import { parseTree } from "../../src/index.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const found = (text, options?) => check(text, options).map(({ code, rule }) => `${code} ${rule}`);
const cjk = (index) => `'${String.fromCodePoint(0x4e00 + index, 0x4e01 + index)}'`;
const keywords = (count) =>
  `s ::= (ID | ${times(count, cjk).join(" | ")})*  ID ::= [#x4E00-#x9FFF]+`;
const MILLION = 'm = 1000t\nt = 1000e\ne = ""\n';

test.each([
  ["multiply", `a = 1000m\n${MILLION}`, "a"],
  ["add up before a token", `a = m m "x"\n${MILLION}`, "a"],
  ["add up down a chain", `a = m b\nb = m "x"\n${MILLION}`, "a"],
  ["add up behind a token", `a = b m\nb = "x" m\n${MILLION}`, "a"],
  ["meet between two rules", `s = a\na = b c\nb = "x" m\nc = m "y"\n${MILLION}`, "a"],
])("empty rules that %s are refused", (_how, text, rule) => {
  expect(found(text, { from: "abnf" })).toEqual([`limit ${rule}`]);
});

test("empty rules that tokens keep apart are not", () => {
  expect(found(`a = m "x" m "y" m\n${MILLION}`, { from: "abnf" })).toEqual([]);
});

test("left recursion under @resolve does not hide them, even where they are part of it", () => {
  const options = { from: "abnf", resolve: true };
  expect(found(`s = s "x" / a\na = 1000m\n${MILLION}`, options)).toEqual(["limit a"]);
  const rules = times(40, (level) => `r${level} ::= r${level + 1} r${level + 1}`);
  const doubling = `${rules.join("\n")}\nr40 ::= r0 'x' | ''\n@resolve all`;
  expect(check(doubling).map(({ code }) => code)).toEqual(["limit"]);
});

test("of doubling rules, the innermost that is too large is blamed", () => {
  const rules = times(40, (level) => `r${level} ::= r${level + 1} r${level + 1}`);
  expect(found(`${rules.join("\n")}\nr40 ::= ''`)).toEqual(["limit r20"]);
});

test("thousands of keywords in as many letters are refused beside an identifier", () => {
  const [refusal, ...others] = check(keywords(3000));
  expect([refusal.code, refusal.rule, others]).toEqual(["limit", "ID", []]);
  expect(refusal.message).toMatch(/scanner moves.*--max-states/s);
});

test("fewer build, even where --max-states is small", () => {
  expect(parseTree(compile(keywords(100), { maxStates: 10 }), "一丁").end).toBe(2);
});

test("too many terminals are refused before their sets are made", () => {
  const items = times(58_000, (index) => ({ op: "literal", text: `k${index}` }));
  const grammar = {
    ...readGrammar("s ::= 'a'"),
    rules: [{ kind: "rule", name: "s", expression: { op: "alt", items } }],
  };
  expect(found(grammar)).toEqual(["limit s"]);
});

test("the rests of a long sequence are refused", () => {
  const grammar = readGrammar(`s ::= ${"'a' ".repeat(5000)}`);
  expect(() => toLl1(grammar)).toThrow(/limit.*passes 10000000 symbols at s/);
});
