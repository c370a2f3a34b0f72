import moo from "moo";
import { expect, test } from "vitest";
import * as api from "../../src/builder/index.js";

const grammar = api.readGrammar(
  "[2] s ::= 'a'? (t | N) [x-z] t\n[10] t ::= 'b'\n[2a] N ::= [0-9]+ - '0'\n@pass ' '\n@terminals",
);
const [s, t, N] = grammar.rules;

test("kinds and ids", () => {
  expect(grammar.rules.map(({ kind }) => kind)).toEqual([
    "rule",
    "rule",
    "terminal",
    "pass",
    "terminals",
  ]);
  const derived = [10, 2].map((number) => api.deriveRule(s, t.expression, number));
  expect(
    [t, ...derived, N, s].sort(api.compareRules).map(({ name, id }) => `${name} ${id}`),
  ).toEqual(["s 2", "_s_2 2.2", "_s_10 2.10", "N 2a", "t 10"]);
  expect(api.deriveRule(derived[0], N.expression, 11)).toMatchObject({
    name: "_s_11",
    id: "2.11",
    kind: "terminal",
  });
});

test("equality and equivalence", () => {
  const [same, other] = api.readGrammar("t ::= \"b\"  u ::= 'b'").rules;
  expect([
    api.equalRules(t, same),
    api.equalRules(t, other),
    api.equivalentRules(t, other),
    api.equivalentRules(t, s),
  ]).toEqual([true, false, true, false]);
  expect(
    api.equivalentRules(
      api.ruleFromSxp('(rule a (rept 1 2 "b"))'),
      api.ruleFromSxp('(rule a (rept 1 "*" "b"))'),
    ),
  ).toBe(false);
});

test("what a rule holds and starts with", () => {
  expect(api.symbolsOf(s)).toEqual(["t", "N"]);
  expect(api.terminalsOf(s, grammar)).toEqual(["'a'", "N", "[x-z]"]);
  expect(api.nonTerminalsOf(s, grammar)).toEqual(["t"]);
  expect(api.startsWith(s)).toEqual(["'a'", "t", "N"]);
});

test.each([
  [{ op: "nand", items: [] }, "not an operator"],
  [{ op: "alt", items: [] }, "at least 1 operand"],
  [{ op: "diff", items: [t.expression] }, "2 operands"],
  [{ op: "rept", min: -1, max: 2, items: [t.expression] }, "from -1 to 2"],
  [{ op: "hex", text: "#xZ" }, "not a character"],
  [{ op: "range", text: "b-a" }, "backwards"],
  [{ op: "ref", name: "nowhere" }, "not defined"],
])("validation refuses %j", (expression, words) => {
  expect(api.validateRule({ kind: "rule", name: "r", expression }, grammar)).toMatchObject([
    { rule: "r", message: expect.stringContaining(words) },
  ]);
});

test("to and from S-expressions", () => {
  const text = `(rule s "1" (first 'a' _eps) (follow _eof) (cleanup opt) (alt _empty (rept 0 "*" (hex "#x20"))))`;
  expect(api.ruleToSxp(api.ruleFromSxp(text))).toBe(text);
  expect(() => api.ruleFromSxp("(rule s (frob a))")).toThrow("An expression begins with");
  expect(() => api.ruleFromSxp("(rule s (opt a b))")).toThrow("1 operand");
});

test("transforms number as the gem does, and leave their input alone", () => {
  const list = api.readGrammar("[1] l ::= ('a' | 'b')+");
  const before = JSON.stringify(list);
  expect(api.toBnf(list).rules.map(api.ruleToSxp)).toEqual([
    '(rule _empty "0" (seq))',
    '(rule l "1" (cleanup plus) (seq _l_1 _l_2))',
    '(rule _l_2 "1.2" (cleanup star) (alt _empty _l_3))',
    '(rule _l_3 "1.3" (cleanup merge) (seq _l_1 _l_2))',
    `(rule _l_1 "1.1" (alt 'a' 'b'))`,
  ]);
  expect(api.toPeg(list).rules.map(api.ruleToSxp)).toEqual([
    '(rule l "1" (plus _l_1))',
    `(rule _l_1 "1.1" (alt 'a' 'b'))`,
  ]);
  expect(api.toLl1(list).rules[2]).toMatchObject({
    first: ["_eps", "'a'", "'b'"],
    follow: ["_eof"],
  });
  expect(api.renumber(grammar).rules.map(({ id }) => id)).toEqual([
    "1",
    "2",
    "3",
    undefined,
    undefined,
  ]);
  expect(JSON.stringify(list)).toBe(before);
});

test("to Turtle and to TypeScript", () => {
  expect(api.ruleToTurtle(t)).toBe(
    ':t rdfs:label "t";\n  dc:identifier "10";\n  g:seq (\n    "b"\n  ) .',
  );
  const evaluate = (model) => new Function(`return ${api.toTypeScript(model)}`)();
  expect(api.compile(evaluate(grammar))).toEqual(api.compile(grammar));
  expect(evaluate(api.ruleFromSxp('(rule a (rept 1 "*" "b"))')).expression.max).toBe(Infinity);
  expect(api.compile(api.grammarOf([t])).TERMINALS).toEqual(["_eof", "'b'"]);
});

test("toRegExp gives what moo accepts, and the longest match", () => {
  const words = api.readGrammar(
    "ID ::= WORD - ('if' | 'else')  WORD ::= [a-z#x1F600-#x1F64F]+  OP ::= '<' | '<='  r ::= '(' r ')'",
  );
  const lexer = moo.compile({ ID: api.toRegExp("ID", words), OP: api.toRegExp("OP", words) });
  expect([...lexer.reset("iffy😀<=x")].map(({ text }) => text)).toEqual(["iffy😀", "<=", "x"]);
  expect(() => api.toRegExp("r", words)).toThrow("recursive");
  expect(() => api.toRegExp("NONE", words)).toThrow("not defined");
});

test("toRegExp follows the rule's shape where the automaton is too large", () => {
  const { source } = api.toRegExp(
    "T",
    api.readGrammar(`T ::= X* 'a' ${"X ".repeat(20)}  X ::= [a-c] - 'c'`),
  );
  const whole = new RegExp(`^(?:${source})$`);
  expect([whole.test(`ba${"b".repeat(20)}`), whole.test("b".repeat(22))]).toEqual([true, false]);
});
