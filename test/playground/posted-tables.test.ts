import { expect, test } from "vitest";
import { compile } from "../../src/builder/index.js";
import * as runtime from "../../src/index.js";
import { packTables, unpackTables } from "../../src/playground/posted-tables.js";

test.each([
  "s ::= 'a' 'b' _eof",
  "s ::= 'a' 'b' -> one | 'a' 'c' -> other  @resolve s",
  "s ::= A NL (IN s OUT)?  A ::= 'a' !'b'  @indent IN OUT NL",
  "s ::= 'a' 'b'  c ::= '<' (c | 'x')* '>'  @pass c  @no-pass s",
])("tables come back whole: %s", (grammar) => {
  const tables = compile(grammar);
  expect(unpackTables(packTables(tables))).toEqual(tables);
});

test("every part that the package exports can be posted", () => {
  const parts = Object.values(runtime).filter((value) => typeof value === "object");
  const { TOKENS } = unpackTables(packTables({ TOKENS: parts.map((part) => ({ runtime: part })) }));
  expect(parts.length).toBeGreaterThan(6);
  for (const [index, part] of parts.entries()) expect(TOKENS[index].runtime).toBe(part);
});
