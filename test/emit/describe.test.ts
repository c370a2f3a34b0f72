import { expect, test } from "vitest";
import { compile, describeTables } from "../../src/builder/index.js";
import { readableTables } from "../../src/cli/tables-text.js";

const RESOLVED = "s ::= n | sum | '!'  sum ::= n '+' n?  n ::= 'a' 'b'  @resolve s  @text n";

test("a cell with several alternatives is a decision, and no branch", () => {
  const { BRANCH, RESOLVE } = describeTables(compile(RESOLVED));
  expect(BRANCH.s).toEqual({ "'!'": ["'!'"] });
  expect(RESOLVE).toEqual({
    MODE: "ties",
    TEXT: ["n"],
    DECISIONS: { s: { "'a'": [["n"], ["sum"]] } },
  });
});

test("a turn, and left recursion, come before the other ways", () => {
  const { RESOLVE } = describeTables(compile("s ::= 'a' | s 'b'? 'b'  @resolve all"));
  expect(RESOLVE.DECISIONS).toEqual({
    s: { "'a'": [["_s_1"], ["'a'"]] },
    _s_2: { "'b'": [["'b'"], []] },
  });
});

test("terminals that overlap keep their branches, in a rule that is listed", () => {
  const { BRANCH, RESOLVE } = describeTables(compile("s ::= 'a' | 'ab'  @characters"));
  expect(Object.keys(BRANCH.s)).toEqual(["'a'", "'ab'"]);
  expect(RESOLVE).toEqual({ MODE: "characters", TEXT: [], DECISIONS: { s: {} } });
});

test("plain tables have no RESOLVE", () => {
  expect(describeTables(compile("s ::= 'a' | 'b'  @resolve all"))).not.toHaveProperty("RESOLVE");
});

test("the text shows the mode, the texts and the decisions", () => {
  const text = readableTables(describeTables(compile(RESOLVED)));
  expect(text).toMatch(/^MODE +ties .*\nTEXT +n\n\ns \(may look further\)$/m);
  expect(text).toContain("  BRANCH  '!' → '!'\n  DECIDE  'a' → n | sum\n");
});

test("rules with operators, and nodes that collapse, are named", () => {
  const description = describeTables(
    compile(
      "list ::= e (',' e)*  e ::= e '+' e -> add | 'n'  @precedence left '+'  @collapse list",
    ),
  );
  expect(description.SHAPES).toEqual({ OPERATORS: ["e"], COLLAPSE: ["list"] });
  expect(description.FIRST.add).toEqual(["'+'"]);
  expect(readableTables(description)).toContain("\nOPERATORS  e\nCOLLAPSE   list\n");
  expect(describeTables(compile("s ::= 'a'"))).not.toHaveProperty("SHAPES");
});
