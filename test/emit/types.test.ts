import { expect, test } from "vitest";
import { compile, compileModule } from "../../src/builder/index.js";
import { parseFold, parseTree } from "../../src/index.js";
import { Symbols } from "../../src/runtime/parse/symbols.js";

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
  expect(unionsIn(grammar).SNode).toEqual(["SOwnNode", A, B]);
});

/** The lines of an interface, without its head and its `type`. */
function fieldsIn(grammar, name) {
  const pattern = new RegExp(`interface ${name} extends Span \\{\\n.*\\n([^}]*)\\}`);
  return pattern.exec(compileModule(grammar).typescript)?.[1].match(/\S.*(?=;)/g);
}

test("a rule with named alternatives is a union of their nodes, its own and its lone symbols", () => {
  const grammar = "s ::= '-' operand:s -> negate | '(' s ')' | 'a'";
  expect(unionsIn(grammar)).toEqual({ SNode: ["NegateNode", "SOwnNode", A] });
  expect(fieldsIn(grammar, "NegateNode")).toEqual(["operand: SNode"]);
  expect(fieldsIn(grammar, "SOwnNode")).toEqual(["s: SNode"]);
});

test("a rule keeps the name of its type where an alternative would have the same", () => {
  const grammar = "s ::= 'b' one_two -> oneTwo | 'c'  one_two ::= first:'a'";
  expect(fieldsIn(grammar, "OneTwoNode")).toEqual([`first: ${A}`]);
});

test("a node that can collapse is a union, and one that always does has no interface", () => {
  const grammar = "s ::= t  t ::= u ('+' u)*  u ::= 'a' | 'b'  @collapse all";
  expect(unionsIn(grammar)).toEqual({
    SNode: ["TNode"],
    TNode: ["TOwnNode", "UNode"],
    UNode: [A, B],
  });
  expect(fieldsIn(grammar, "SOwnNode")).toBeUndefined();
});

test.each(["_empty | 'a'", "'a' | _empty", "v | 'b'  v ::= _empty | 'a'"])(
  "a union with _empty leaves its field out, and the field is optional: %s",
  (members) => {
    const grammar = `s ::= 'x' u  u ::= ${members}  _empty ::= ()`;
    const tables = compile(grammar);
    expect(parseTree(tables, "x")).toEqual({ type: "s", start: 0, end: 1 });
    expect(parseTree(tables, "xa").u).toEqual({ type: "'a'", value: "a", start: 1, end: 2 });
    expect(fieldsIn(grammar, "SNode")).toEqual(["u?: UNode"]);
  },
);

test("the bare root of a union that matched nothing takes a handler", () => {
  const tables = compile("s ::= _empty | 'a'  _empty ::= ()");
  const folder = { s: () => "none", "'a'": () => "one" };
  expect(["", "a"].map((text) => parseFold(tables, text, folder))).toEqual(["none", "one"]);
});

test("beside named alternatives, _empty makes the rule's own node, as () does", () => {
  const tables = compile("s ::= 'x' u  u ::= _empty | 'a' -> some  _empty ::= ()");
  expect(["x", "xa"].map((text) => parseTree(tables, text).u.type)).toEqual(["u", "some"]);
});

test.each([
  "s ::= 'a' 'x'? -> one | 'b' 'y'* -> one | 'c' 'd' | 'e'",
  "s ::= s '-' 'a' -> minus | 'a' 'b'?  @left s",
  `s ::= s ('+' | '*') s -> binary | '-' s -> negate | s '!' | 'a'
   @precedence left '+'  @precedence left '*' '!'  @precedence right negate`,
])("RuleName has just the names that the runtime knows: %s", (grammar) => {
  const { names, terminalCount } = new Symbols(compile(grammar));
  const [, union] = /RuleName =([^;]*);/.exec(compileModule(grammar).typescript);
  expect(union.match(/\w+/g).sort()).toEqual(names.slice(terminalCount).sort());
});
