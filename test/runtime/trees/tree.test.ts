import { expect, test } from "vitest";
import { compile } from "../../../src/builder/index.js";
import { fold, parseTree, visit } from "../../../src/index.js";
import json from "../../../tables/json.js";
import turtle from "../../../tables/turtle.js";
import { failure, outline, SPACES } from "../../support/parsing.js";

test("nodes are plain, with spans that leave out skipped text", () => {
  expect(parseTree(json, ' {"a": 1} ')).toStrictEqual({
    type: "json",
    start: 1,
    end: 9,
    value: {
      type: "object",
      start: 1,
      end: 9,
      member: [
        {
          type: "member",
          start: 2,
          end: 8,
          key: { type: "STRING", value: '"a"', start: 2, end: 5 },
          value: { type: "NUMBER", value: "1", start: 7, end: 8 },
        },
      ],
    },
  });
});

test("empty nodes lie inside their parents", () => {
  const root = parseTree(
    compile(`s ::= 'x' t 'y'  t ::= e 'a' e  e ::= 'e'? ${SPACES}`),
    "x  a  y",
  );
  expect([root.t, root.t.e1, root.t.e2].map(({ start, end }) => [start, end])).toEqual([
    [3, 4],
    [3, 3],
    [4, 4],
  ]);
});

test("keepPass keeps all the text that is skipped", () => {
  const { _pass } = parseTree(turtle, "# a\n<s> <p> <o>. #b", { keepPass: true });
  expect(_pass.map(({ value }) => value)).toEqual(["# a", "\n", " ", " ", " ", "#b"]);
  expect(_pass.at(-1)).toEqual({ type: "COMMENT", value: "#b", start: 17, end: 19 });
});

test("patterns supply external terminals", () => {
  expect(
    outline(
      parseTree(compile("s ::= W+ @external W @pass ' '"), "é ü", { patterns: { W: /\p{L}/u } }),
    ),
  ).toBe("s(W=[é ü])");
});

test("without recovery, the partial root reaches to the last token that was taken", () => {
  const tables = compile("s ::= l*\nl ::= '(' N* ')'\nN ::= [0-9]+\n@pass ' '");
  const { partial } = failure(() => parseTree(tables, " (1) (2 $"));
  expect(partial).toMatchObject({ start: 1, end: 7, l: [{ start: 1, end: 4 }] });
});

test("a partial tree holds error nodes", () => {
  const { partial } = failure(() => parseTree(json, '[1, {"a" 2}, ? 3]', { recover: true }));
  expect(outline(partial)).toBe(
    'json(value=array(_errors=[_error()] value=[1 object(member=[member(_errors=[_error()] key="a" value=2)]) 3]))',
  );
  expect(partial.value._errors[0]).toMatchObject({
    start: 13,
    end: 14,
    message: expect.stringContaining("unexpected '?'"),
  });
});

test("visit goes in source order, and can skip", () => {
  const log = [];
  visit(parseTree(compile("s ::= N (('+' | '-') N)* t  t ::= '!' N  N ::= [0-9]"), "1+2-3!4"), {
    enter: (node) => log.push(node.value ?? `<${node.type}`) && node.type !== "t",
    leave: (node, parent) => node.value ?? log.push(`${node.type} in ${parent?.type}>`),
  });
  expect(log.join(" ")).toBe("<s 1 + 2 - 3 <t t in s> s in undefined>");
});

test("visit and fold do not overflow on deep trees", () => {
  const root = parseTree(
    compile("sum ::= sum '-' N | N  N ::= [0-9]  @left sum"),
    `9${"-1".repeat(2e5)}`,
  );
  let count = 0;
  visit(root, { leave: () => count++ });
  expect(count).toBe(600_002);
  expect(fold(root, { sum: ({ sum, N }) => (sum === undefined ? +N.value : sum - N.value) })).toBe(
    9 - 2e5,
  );
  expect(() => fold(root, {})).toThrow('no handler for "sum"');
});

test.each(["constructor", "toString", "valueOf"])(
  "an absent field called %s is undefined",
  (name) => {
    const tables = compile(`cls ::= 'class' ${name}?  ${name} ::= '(' ')'`);
    expect(parseTree(tables, "class")[name]).toBeUndefined();
    expect(parseTree(tables, "class()")[name]).toMatchObject({ type: name, start: 5 });
    expect(fold(parseTree(tables, "class"), { cls: (folded) => typeof folded[name] })).toBe(
      "undefined",
    );
  },
);
