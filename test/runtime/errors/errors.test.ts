import { describe, expect, test } from "vitest";
import { createParser } from "../../../src/index.js";
import json from "../../../tables/json.js";
import turtle from "../../../tables/turtle.js";
import { layeredCalc as calc } from "../../support/layered-calc.js";
import { emitted, failure, parserOf } from "../../support/parsing.js";

const errorIn = (tables, text, options?) =>
  failure(() => createParser(tables).parse(text, options));

test("an error names the place, what was found, what could come and the rule", () => {
  const error = errorIn(json, '{\n  "a": [1 2]\n}', { file: "a.json" });
  expect(error).toMatchObject({
    offset: 12,
    line: 2,
    column: 11,
    found: "NUMBER",
    rule: "array",
    expected: ["','", "']'"],
  });
  expect(error.errors).toEqual([error]);
  expect(error.message).toBe(
    [
      "a.json:2:11: unexpected NUMBER '2' in array; expected ',' or ']'",
      ' 2 |   "a": [1 2]',
      "   |           ^",
    ].join("\n"),
  );
  expect(JSON.parse(JSON.stringify(error)).line).toBe(2);
});

test("expected comes from the real stack", () => {
  expect(errorIn(calc, "1 )").expected.sort()).toEqual(["'*'", "'+'", "'-'", "'/'", "'^'", "_eof"]);
  expect(errorIn(calc, "(1").expected.sort()).toEqual(["')'", "'*'", "'+'", "'-'", "'/'", "'^'"]);
});

test("no rule ends on a token that is an error", () => {
  const values = [];
  const parser = createParser(calc).production("Sum", (_input, _data, { emit }) => emit("Sum"));
  expect(failure(() => parser.parse("1 )", { onEmit: (value) => values.push(value) })).offset).toBe(
    2,
  );
  expect(values).toEqual([]);
});

describe("the excerpt", () => {
  test.each([
    ["tabs", "[\t1,\t?]", 1, 6, " 1 | [  1,  ?]\n   |        ^"],
    ["CRLF", "[1,\r\n2,\r\n ?]\r\n", 3, 2, " 3 |  ?]\n   |  ^"],
    ["lone CR", "[1,\r2,\r ?]\r", 3, 2, " 3 |  ?]\n   |  ^"],
    ["wide characters", '["😀構",?]', 1, 8, ' 1 | ["😀構",?]\n   |         ^'],
    ["narrow astral characters", '["𝒳",?]', 1, 7, ' 1 | ["𝒳",?]\n   |      ^'],
    [
      "control characters",
      '["\u009b",\u001b[2J]',
      1,
      6,
      ' 1 | ["\\u009b",\\u001b[2J]\n   |           ^',
    ],
    ["the end", "[1,\n", 2, 1, " 2 | \n   | ^"],
  ])("stays right with %s", (_name, text, line, column, excerpt) => {
    expect(errorIn(json, text)).toMatchObject({ line, column, excerpt });
    expect(errorIn(json, text).message).not.toContain("\u001b");
  });

  test("cuts a long line around the caret, between characters", () => {
    for (const pad of ["", " "]) {
      const { excerpt, column } = errorIn(
        json,
        `["${"𝒳".repeat(1e5)}"${pad}?${pad}${"𝒳".repeat(1e5)}]`,
      );
      const [line, caret] = excerpt.split("\n");
      expect(column).toBe(200_004 + pad.length);
      expect(line).toMatch(/^ 1 \| …𝒳+" ?\? ?𝒳+…$/u);
      expect([...line].indexOf("?")).toBe(caret.indexOf("^"));
    }
  });
});

test("an unterminated token points at its opening", () => {
  expect(errorIn(json, '[1, "abc\n]').message).toMatch(/^1:5: unterminated STRING/);
  expect(errorIn(turtle, '<a> <b> """abc\ndef .').message).toMatch(
    /^1:9: unterminated LONG_STRING/,
  );
  const commented = parserOf("s ::= 'a' ('/' 'a')*  @pass ' ' | '/*' [^*]* '*/'");
  expect(failure(() => commented.parse("a /* b")).message).toMatch(/^1:3: unterminated comment/);
  expect(errorIn(json, '["a\\qb"]').message).toMatch(/^1:2: malformed STRING: 'q' cannot follow/);
});

test("whitespace gets a hint if the grammar skips none", () => {
  expect(failure(() => parserOf("s ::= 'a' 'b'").parse("a b")).message).toContain("no @pass");
  expect(errorIn(calc, "1\u00a0").message).not.toContain("@pass");
});

test.each([
  "file = 1*(1*ALPHA CRLF)\n",
  "file ::= ([a-z]+ #xD #xA)+  @characters",
  "file ::= (('ab' | [a-z]) #xD #xA)+  @characters",
])("a grammar over characters is not told to skip whitespace: %s", (grammar) => {
  const { message } = failure(() => parserOf(grammar).parse("ab\n"));
  expect(message).toMatch(/^1:3: unexpected/);
  expect(message).not.toContain("@pass");
});

describe("limits", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);

  test("depth is bounded by maxDepth, not by the call stack", () => {
    expect(errorIn(json, nested(99_000))).toBeUndefined();
    expect(errorIn(json, nested(1e6)).reason).toMatch(/more than 100000 rules.*maxDepth/);
    expect(errorIn(json, nested(1e6), { recover: true }).errors).toHaveLength(1);
    expect(errorIn(json, nested(2e5), { maxDepth: Infinity })).toBeUndefined();
    expect(errorIn(json, `[${"1,".repeat(2e5)}1]`, { maxDepth: 3 })).toBeUndefined();
  });

  test("a right-recursive rule with handlers counts as depth", () => {
    const parser = parserOf("list ::= 'a' list?");
    expect(failure(() => parser.parse("a".repeat(100), { maxDepth: 10 }))).toBeUndefined();
    expect(
      failure(() => parser.production("list", () => {}).parse("a".repeat(100), { maxDepth: 10 }))
        .reason,
    ).toContain("maxDepth");
  });

  test("a 50 MB string token parses", () => {
    const parser = createParser(json).terminal("STRING", (_rule, { value }, _input, { emit }) =>
      emit(value.length),
    );
    expect(emitted(parser, `"${"x".repeat(5e7)}"`)).toEqual([5e7 + 2]);
  });

  test("unclosed comments do not make scanning quadratic", () => {
    const grammar = "s ::= ('/' | '*' | 'a')*  @pass ' ' | '/*' ([^*] | '*'+ [^*/])* '*'+ '/'";
    for (const extra of ["", " @contextual"]) {
      const parser = parserOf(grammar + extra).terminal("'a'", (_rule, _token, _input, { emit }) =>
        emit(1),
      );
      expect(emitted(parser, `/* a */${"/* a ".repeat(2e5)}`)).toHaveLength(2e5);
    }
  });
});

test("each kind of error has its code", () => {
  const failing = createParser(json).terminal("NUMBER", (_rule, _token, _input, { fail }) =>
    fail("no"),
  );
  const stream = createParser(json).stream({ maxTokenLength: 3 });
  const errors = [
    errorIn(json, "[1 2]"),
    errorIn(json, '"a'),
    errorIn(json, '"\\q"'),
    failure(() => failing.parse("1")),
    errorIn(json, Uint8Array.of(0x31, 0xff)),
    errorIn(json, "[[[[]]]]", { maxDepth: 2 }),
    failure(() => stream.write("12345\n")),
  ];
  expect(errors.map(({ code }) => code).join(" ")).toBe(
    "unexpected unterminated malformed fail encoding max-depth max-token-length",
  );
});

test("a mark that was taken whole tells of the shorter one that would fit, and the advice works", () => {
  const grammar =
    "s ::= type ('=' N '>>' N)?  type ::= [A-Z] ('<' type '>')?  N ::= [0-9]  @pass ' '";
  expect(failure(() => parserOf(grammar).parse("L<L<T>>")).reason).toMatch(
    /^unexpected '>>'.*The shorter '>' would fit: put a space behind it, or add @contextual/,
  );
  expect(failure(() => parserOf(grammar).parse("L<L<T> >"))).toBeUndefined();
  expect(
    failure(() => parserOf(`${grammar} @contextual`).parse("L<L<T>> = 1 >> 2")),
  ).toBeUndefined();
  expect(failure(() => parserOf(grammar).parse(">>")).reason).not.toContain("shorter");
});

test.each(["", "@resolve all"])("a reason holds no control character, under %j", (more) => {
  const { reason } = failure(() => parserOf(`s ::= 'a' 'b' ${more}`).parse("a\n"));
  expect(reason).toMatch(/^unexpected '\\n' in s/);
});

test("a list that is cut begins with what closes the open rule", () => {
  const operators = Array.from({ length: 25 }, (_, index) => `'+${index}'`).join(" | ");
  const parser = parserOf(`s ::= e ';'  e ::= t ((${operators}) t)*  t ::= 'n' | 'f' '(' e ')'`);
  expect(failure(() => parser.parse("f(n;")).reason).toMatch(
    /expected '\)', '\+0', .* or 14 more$/,
  );
});
