import { expect, test } from "vitest";
import { parseJavaScript } from "../../src/examples/javascript.js";
import { seeds } from "../support/random.js";
import { assertSameTree, compareVerdicts } from "./javascript-reference.js";
import { damagedText, programText } from "./javascript-texts.js";

test("seeded programs give acorn's tree", () => {
  for (const seed of seeds(200)) assertSameTree(programText(seed));
});

test("damaged programs get acorn's verdict", () => {
  const verdicts = seeds(50).map((seed) => compareVerdicts(damagedText(seed)));
  expect(verdicts).toEqual(expect.arrayContaining(["equal", "both refuse"]));
});

test.each([
  "{} (a); {} [b]; {} -c; {};",
  "function f() {} (a);",
  "f = () => {}; g = () => ({}); h = (a, b = 1) => (a, b);",
  "a ? b : c = d => e ? f : g;",
  "if (a) if (b) c; else d;",
  "a ** b ** -c * d;",
  "a.if = { if: 1, a };",
  "'one'; ('two'); 'three';",
])("%s is read as acorn reads it", assertSameTree);

test.each([
  ["a + b = c;", "1:1: only a name or a member"],
  ["x; f()++;", "1:4: only a name or a member"],
  ["let class = 1;", "1:5: unexpected"],
  ["({ if });", "1:7: unexpected"],
  ["{a:1,b:2};", "1:1: an object or a function needs parentheses"],
  ["function () {};", "1:1: an object or a function needs parentheses"],
  ["a => {b:1,c:2};", "an object needs parentheses"],
  ["a + b => c;", "an arrow function needs parentheses"],
  ["a => {}(b);", "an object needs parentheses"],
  ["(a + 1) => b;", "1:9: unexpected '=>'"],
  ["-a ** b;", "a unary operator needs parentheses"],
  ["a ?? b && c;", "?? needs parentheses"],
  ["a++.b;", "an increment or decrement needs parentheses"],
  ["const a;", "a constant needs a value"],
  ["if (a) let b;", "1:8: unexpected"],
  ["throw\na;", "a line break"],
])("%j is refused, as acorn refuses it", (text, message) => {
  expect(() => parseJavaScript(text)).toThrow(message);
  expect(compareVerdicts(text)).toBe("both refuse");
});

test("a line break after return is refused, as no semicolon is inserted", () => {
  expect(() => parseJavaScript("function f() { return\na; }")).toThrow("1:16: a line break");
});
