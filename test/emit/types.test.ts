import { expect, test } from "vitest";
import { compile, compileModule } from "../../src/builder/index.js";
import { parseTree } from "../../src/index.js";

/** The members of each rule's union type, sorted. */
function unionsIn(grammar) {
  const aliases = compileModule(grammar).typescript.matchAll(/export type (\w+Node) = (.*);/g);
  return Object.fromEntries([...aliases].map(([, name, type]) => [name, type.split(" | ").sort()]));
}

const [A, B] = [`Token<"'a'">`, `Token<"'b'">`];

test.each([
  ["s ::= s | 'a'", { SNode: [A] }],
  ["s ::= t | 'a'  t ::= s | 'b'", { SNode: [A, B], TNode: [A, B] }],
  ["r ::= s | 'b'  s ::= s | 'a'", { RNode: ["SNode", B], SNode: [A] }],
  ["s ::= s | t  t ::= 'a' | 'b'", { SNode: ["TNode"], TNode: [A, B] }],
  ["s ::= t | 'a'  t ::= s | 'b'  @text t", { SNode: [A, 'Token<"t">'] }],
  ["s ::= t | 'a'  t ::= s", { SNode: ["TNode", A] }],
])("no union type is its own member: %s", (rules, unions) => {
  expect(unionsIn(`${rules}  @resolve all`)).toEqual(unions);
});

test("the type of a cycle of unions is what its trees can be", () => {
  const grammar = "s ::= t | 'a'  t ::= s | 'b' | _empty  _empty ::= ()  @resolve all";
  const tables = compile(grammar);
  const types = ["", "a", "b"].map((text) => parseTree(tables, text).type);
  expect(types).toEqual(["s", "'a'", "'b'"]);
  expect(unionsIn(grammar).SNode).toEqual(['(Span & { type: "s" })', A, B]);
});
