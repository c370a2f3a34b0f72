export const GRAMMAR = `
@start query value
query ::= 'SELECT' 'DISTINCT'? NAME (',' NAME)* type:where?
where ::= 'WHERE' value ('<' | '>') value
value ::= NAME | group
group ::= '(' value ')'
NAME  ::= [a-z]+
@pass ' '`;

/** Compiles only if the types are exact, and prints what it parsed. */
export const PROGRAM = `
import { createParser, type Folder, fold, type NodeOf, ParseError, parseTree, visit } from "ebnf-ll1";
import { compile, describeTables } from "ebnf-ll1/grammar";
import tables, { type GroupNode, type QueryNode, type Token, type ValueNode, type WhereNode } from "./tables.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const same = <A, B>(proof: Same<A, B>): boolean => proof;

same<QueryNode["NAME"], Token<"NAME">[]>(true);
same<QueryNode["DISTINCT"], Token<"'DISTINCT'"> | undefined>(true);
same<QueryNode["type_"], WhereNode | undefined>(true);
same<keyof WhereNode, "type" | "start" | "end" | "value1" | "operator" | "value2">(true);
same<WhereNode["operator"]["type"], "'<'" | "'>'">(true);
same<ValueNode, Token<"NAME"> | GroupNode>(true);
same<NodeOf<GroupNode>["type"], "group" | "NAME">(true);

const root = parseTree(tables, "SELECT a, b WHERE (c) < d");
const value = parseTree(tables, "(x)", { start: "value" });
same<typeof root.type, "query">(true);
same<typeof value.type, "NAME" | "group">(true);

const seen: string[] = [];
visit(root, {
  enter(node) {
    if (node.type === "where") seen.push(node.operator.value);
  },
});

const printer: Folder<QueryNode, string> = {
  query: ({ NAME, type_ = "" }) => NAME.join("") + type_,
  where: ({ value1, operator, value2 }) => value1 + operator.value + value2,
  group: ({ value }) => value.toUpperCase(),
  NAME: ({ value }) => value,
};

const parser = createParser<typeof tables, { names: string[] }, { count: number }, string>(tables)
  .terminal("NAME", (rule, token, input, { state, emit }) => {
    same<typeof token.type, "NAME">(true);
    if (rule === "query") (input.names ??= []).push(token.value);
    emit(String(state.count++));
  })
  .production("_query_1", () => {});

export function mistakes(): void {
  // @ts-expect-error a misspelt rule
  parser.production("qeury", () => {});
  // @ts-expect-error a misspelt terminal
  parser.terminal("NAMES", () => {});
  // @ts-expect-error a rule is no terminal
  parser.terminal("query", /a/);
  // @ts-expect-error no such field in the frame
  parser.production("where", (input) => input.nmaes);
  // @ts-expect-error the state has a type
  parser.parse("", { state: { count: "0" } });
  // @ts-expect-error not a start rule
  parseTree(tables, "", { start: "where" });
  // @ts-expect-error a fold must be exhaustive
  fold<QueryNode, string>(root, { query: printer.query, where: printer.where, NAME: printer.NAME });
}

let place = "";
try {
  parser.parse("SELECT ,", { state: { count: 0 } });
} catch (error) {
  if (error instanceof ParseError) place = error.line + ":" + error.column;
}
const loose = compile("s ::= 'a'");
createParser(loose).production("s", () => {}).parse("a", { start: "s" });
const { names } = parser.parse("SELECT x, y", { state: { count: 0 } });
console.log(fold(root, printer), seen.join(), names?.join(), place, describeTables(loose).START[0], parseTree(loose, "a").type);
`;

export const OUTPUT = "abC<d < x,y 1:8 s s\n";

/** Builds the grammar with the installed bin, then compiles and runs the program in both ways. */
export function useInstalledPackage({ write, node, tsc, run }, expect, bin) {
  write("query.ebnf", GRAMMAR);
  write("main.ts", PROGRAM);
  expect(run(bin, ["build", "query.ebnf", "-o", "tables.js"])).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(tsc("--noEmit --module esnext --moduleResolution bundler main.ts").stdout).toBe("");
  expect(tsc("--module nodenext main.ts").stdout).toBe("");
  expect(node("main.js")).toMatchObject({ stdout: OUTPUT, stderr: "" });
  expect(run(bin, ["build", "query.ebnf", "-o", "tables.ts"]).status).toBe(0);
  expect(
    tsc("--module nodenext --noUnusedLocals --exactOptionalPropertyTypes main.ts").stdout,
  ).toBe("");
  expect(node("main.js").stdout).toBe(OUTPUT);
}
