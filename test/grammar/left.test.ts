import { expect, test } from "vitest";
import { check, compile, convert } from "../../src/builder/index.js";
import { createParser, parseTree } from "../../src/index.js";
import { accepted, outline } from "../support/parsing.js";
import { allStrings } from "../support/random.js";

const grammarOf = (body, greedy = "@greedy e") => `e ::= ${body}\nN ::= [0-9]\n@left e\n${greedy}`;

/** The text, with brackets around each match of `e` that is more than one character. */
function groupedByHandlers(tables, text) {
  const put = (frame, part) => {
    frame.text = (frame.text ?? "") + part;
  };
  const parser = createParser(tables);
  for (const name of ["N", null])
    parser.terminal(name, (_rule, { value }, input) => put(input, value));
  parser.production("e", (input, { text }) => put(input, text.length > 1 ? `[${text}]` : text));
  return parser.parse(text).text;
}

function groupedByTree(node, text) {
  const children = Object.values(node)
    .flat()
    .filter((child) => child.type === "e")
    .sort((a, b) => a.start - b.start);
  let grouped = "";
  let offset = node.start;
  for (const child of children) {
    grouped += text.slice(offset, child.start) + groupedByTree(child, text);
    offset = child.end;
  }
  grouped += text.slice(offset, node.end);
  return grouped.length > 1 ? `[${grouped}]` : grouped;
}

test.each([
  ["e '-' e | N", "[[9-3]-2]"],
  ["e '-' e | e '+' e | N", "[[[9-3]+2]-1]"],
  ["e '-' e | '-' e | N", "[[[-1]-[-[-3]]]-2]"],
  ["e '?' e ':' e | N", "[[1?[2?3:4]:5]?6:7]"],
  ["e e | N", "[[12]3]"],
  ["e '-' e? | N", "[[[9-3]-]-2]"],
  ["e ('-' e | '+' e) | N", "[[9-3]+2]"],
  ["e '-' e | '(' e ')' | N", "[[9-[([[3-2]-1])]]-4]"],
  ["left:e op:'-' right:e | N", "[[9-3]-2]"],
])("%s leans left", (body, grouped) => {
  const text = grouped.replace(/[[\]]/g, "");
  for (const grammar of [grammarOf(body), grammarOf(body, "")]) {
    expect(check(grammar)).toEqual([]);
    const tables = compile(grammar);
    expect(groupedByHandlers(tables, text)).toBe(grouped);
    expect(groupedByTree(parseTree(tables, text), text)).toBe(grouped);
  }
});

test.each([
  ["e '.' N | '-' e | N", "[-[[1.2].3]]"],
  ["e '-' e | e '!' | N", "[[9-[[3!]!]]-2]"],
  ["e '+' e | e '.' N | e '(' e ')' | '-' e | N", "[[[-[1.2]]+[[3.4]([5+6])]]+7]"],
  ["e ('+' e | '.' N) | N", "[[[1.2]+[3.4]]+5]"],
  ["e '.' N | r | N\nr ::= '-' e", "[-[1.2]]"],
])("under @greedy, an operand of %s takes the postfix operators", (body, grouped) => {
  const text = grouped.replace(/[[\]]/g, "");
  expect(check(grammarOf(body))).toEqual([]);
  const tables = compile(grammarOf(body));
  if (!body.includes("r ::=")) expect(groupedByTree(parseTree(tables, text), text)).toBe(grouped);
  expect(groupedByHandlers(tables, text)).toBe(grouped);
  const [{ code, remedies }] = check(grammarOf(body, ""));
  const { title } = remedies.find(({ kind }) => kind === "add-greedy");
  expect([code, /rejects the|leans right/.test(title)]).toEqual(["first-follow", false]);
});

test.each([
  ["e '+' e | e '*' e | N", true],
  ["e ('+' | '*') e | N", true],
  ["e '+' e | '-' e | N", true],
  ["e '+' e | '(' e ')' | N", false],
])("the advice for %s tells whether operators share a level", (body, isShared) => {
  const [{ remedies }] = check(`e ::= ${body}\nN ::= [0-9]`);
  const { title } = remedies.find(({ kind }) => kind === "add-left");
  expect(title.includes("one level")).toBe(isShared);
});

test("the operands keep their fields", () => {
  const tables = compile(grammarOf("left:e op:'-' right:e | N"));
  expect(outline(parseTree(tables, "9-3-2"))).toBe(
    "e(left=e(left=e(N=9) op=- right=e(N=3)) op=- right=e(N=2))",
  );
});

test("it accepts what the plain loop does, also when it is lowered", () => {
  const grammar = grammarOf("e '-' e | e '!' | '-' e | '(' e ')' | N");
  const loop = "e ::= ('-' e | '(' e ')' | N) ('-' e | '!')*\nN ::= [0-9]\n@greedy e";
  const texts = allStrings([..."1-!()"], 5);
  const wanted = accepted(createParser(compile(loop)), texts);
  for (const text of [grammar, convert(grammar, { to: "w3c", form: "bnf" }).text]) {
    expect(accepted(createParser(compile(text)), texts)).toEqual(wanted);
  }
});

test("only a rule with such an operand needs format 2", () => {
  expect(compile(grammarOf("e '-' e | N")).formatVersion).toBe(2);
  expect(compile(grammarOf("e '-' N | '(' e ')' | N")).formatVersion).toBe(1);
  expect(compile(grammarOf("e '.' N | '-' e | N")).formatVersion).toBe(1);
});

test.each([
  "e '-' r | N\nr ::= e",
  "e '-' e '!'? | N",
  "e ('-' e)+ | N",
  "e '-' e | r | N\nr ::= '-' e",
])("%s cannot lean left, and says so", (body) => {
  expect(check(grammarOf(body))).toMatchObject([
    { severity: "warning", message: expect.stringContaining("e leans right") },
  ]);
  expect(check(grammarOf(body, "")).map(({ code }) => code)).toContain("first-follow");
});

test.each([
  ["e '-' e | 'a'? e | N", "left-recursion"],
  ["e '-' e | '-' e", "unproductive"],
])("a fault in the operand of %s is told of the rule", (body, code) => {
  const diagnostics = check(grammarOf(body));
  expect(diagnostics).toContainEqual(expect.objectContaining({ code, rule: "e" }));
  expect(JSON.stringify(diagnostics)).not.toContain("_e_");
});
