import { expect, test } from "vitest";
import { check, readGrammar } from "../../src/builder/index.js";
import {
  DIRECTIVES,
  inheritDirectives,
  missingDirectives,
  renameInDirectives,
} from "../../src/grammar/directives.js";

const RULES = "s ::= t U E  t ::= 'a'  U ::= 'b'\n";
const LINES = [
  "@start t",
  "@tokens t",
  "@rules U",
  "@external E",
  "@indent IN OUT NL",
  "@greedy t",
  "@left s",
  "@ignore-case double-quoted except 'a'",
  "@loose-spaces",
  "@contextual",
  "@resolve t",
  "@characters",
  "@text t",
  "@escapes",
  "@reserve U except 'a'",
  "@delimit 'a' U by t",
  "@prefer 'a' over U",
  "@no-pass t",
  "@precedence left t 'a'",
  "@collapse t",
  "@pass ' '",
];

test("each directive is written as it was read, and only where it is missing", () => {
  const full = readGrammar(RULES + LINES.join("\n"));
  expect(missingDirectives(full, readGrammar(RULES))).toEqual(LINES);
  expect(missingDirectives(full, full)).toEqual([]);
  expect(LINES).toHaveLength(DIRECTIVES.filter(({ missing }) => missing).length);
});

test("a later file replaces @start, adds to a list, and can turn a switch off", () => {
  const first = `${RULES} @start s  @greedy s  @contextual`;
  expect(readGrammar([first, "@start t  @start U  @greedy t s  @contextual off"])).toMatchObject({
    start: ["t", "U"],
    greedy: ["s", "t"],
    contextual: false,
  });
});

test("names in directives follow a renaming", () => {
  const grammar = readGrammar(`${RULES} @external E  @greedy t  @left s`);
  expect(renameInDirectives(grammar, (name) => `${name}2`)).toMatchObject({
    start: ["s2"],
    externals: ["E2"],
    greedy: ["t2"],
    left: ["s2"],
  });
});

test("a rule that is split off inherits @greedy, and not @left", () => {
  const grammar = readGrammar(`${RULES} @greedy t  @left t`);
  const parents = new Map(Object.entries({ s_part: "s", t_part: "t" }));
  expect(inheritDirectives(grammar, parents)).toMatchObject({
    greedy: ["t", "t_part"],
    left: ["t"],
  });
});

test.each([
  ["@gredy s", 'There is no directive @gredy. Did you mean "@greedy"?'],
  ["@precedence '+'", "@precedence takes left, right or none"],
  ["@precedence left", "@precedence takes left, right or none"],
  ["@contextual [a]", "@contextual takes no arguments."],
  ["@left", "@left takes one or more names."],
  ["@terminals s", "@terminals takes no arguments."],
  ["@contextual 'a'", "@contextual takes no arguments."],
  ["@ignore-case all 'a'", "@ignore-case takes all or double-quoted"],
])("%s is refused", (line, message) => {
  expect(check(`s ::= 'a'\n${line}`)[0].message).toContain(message);
});
