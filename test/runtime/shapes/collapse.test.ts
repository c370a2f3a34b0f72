import { expect, test } from "vitest";
import { compile } from "../../../src/builder/index.js";
import { parseFold, parseTree } from "../../../src/index.js";

test("a node that turns out empty collapses in a fold as it does in a tree", () => {
  const tables = compile(`
    s ::= 'a' outer 'b'  outer ::= middle  middle ::= inner  inner ::= ('b' 'c')?
    @collapse outer middle  @resolve all  @pass ' '`);
  const inner = { type: "inner", start: 1, end: 1 };
  expect(parseTree(tables, "a b").outer).toEqual(inner);
  const folder = { inner: () => "none", s: (folded, node) => [folded.outer, node.outer] };
  expect(parseFold(tables, "a b", folder)).toEqual(["none", inner]);
});
