/** A program as a user of 0.1.0 could write it. It may grow, but no line of it may change. */

export const CONSUMER_GRAMMAR = `
@start list item
list ::= '[' (item (',' item)*)? ']'
item ::= NAME | list
NAME ::= [a-z]+`;

export const CONSUMER = `
import * as runtime from "ebnf-ll1";
import * as builder from "ebnf-ll1/grammar";
import esbuildPlugin from "ebnf-ll1/esbuild";
import vitePlugin from "ebnf-ll1/vite";
import tables, { type ListNode } from "./tables.js";

export const plugins: string[] = [esbuildPlugin().name, vitePlugin().name];

const lexer = { reset: (_chunk?: string) => 0, next: () => ({ type: "NAME", value: "a", text: "a" }) };
const options: runtime.Options<"list", number[], string> = {
  start: "list", state: [], onEmit: (value) => value.length, recover: true, file: "a", encoding: "utf-8",
  lexer, maxErrors: 1, maxDepth: 1, maxTokenLength: 1, lookahead: 1,
  trace: (event) => (event.kind === "match" ? event.token.value : event.symbols.join(event.rule)),
};
const parser = runtime
  .createParser<typeof tables, { names: string[] }, number[], string>(tables, { recover: false })
  .terminal(null, (_rule, token) => token.end - token.start)
  .terminal("NAME", /[a-z]+/, (rule, token, input, { state, emit, fail, locate }) => {
    const { line, column }: runtime.Position = locate(token.start);
    state.push(line, column);
    emit(rule);
    input.names = token.value ? [token.value] : fail("empty", token);
  }, { map: { a: "A" }, unescape: true })
  .startProduction("list", (_input, data) => { data.names = []; })
  .production("_list_1", (_input, data, context) => context.isBroken(data), { recover: true });
// @ts-expect-error a misspelt rule
parser.production("lsit", () => {});

export const names: string[] | undefined = parser.parse(new Uint8Array(), options).names;
export const stream: runtime.ParseStream<{ names?: string[] }> = parser.stream(options);
export const later: Promise<{ names?: string[] }> = parser.parseStream(["[", "]"], options);
export const values: AsyncIterable<string> = parser.iterate(["[]"], options);
export const completion: runtime.Completion = parser.complete("[", { start: "item", lexer });
export const literals: string[] | undefined = completion.partial?.literals;
export const mock: runtime.Context<number, string> = {
  state: 1, emit() {}, fail() { throw new Error(); }, locate: () => ({ line: 1, column: 1 }), isBroken: () => false,
};

const root: ListNode = runtime.parseTree(tables, "[]", { keepPass: true, patterns: { NAME: /a/ } });
const counter: runtime.Folder<ListNode, number> = { list: ({ item }) => item.length, NAME: () => 1 };
export const count: number = runtime.fold(root, counter);
runtime.visit(root, { enter: (node: runtime.NodeOf<ListNode>) => node.type === "list" });

const details = { reason: "", file: undefined, offset: 0, line: 1, column: 1, found: "", expected: [], rule: "", excerpt: "" };
const error = new runtime.ParseError([details]);
export const texts: string[] = [error.reason, error.found, error.rule, error.excerpt, ...error.errors[0].expected];

const a: builder.Expression = { op: "literal", text: "a" };
const rule: builder.Rule = {
  kind: "rule", name: "s", id: "1",
  expression: { op: "alt", items: [a, { op: "rept", items: [{ op: "ref", name: "s" }], min: 1, max: 2 }] },
};
const grammar: builder.Grammar = builder.grammarOf([rule], { start: ["s"] });
export const byHand: builder.Grammar = {
  rules: [rule], start: [], externals: [], greedy: [], left: [], comments: [], looseSpaces: false, contextual: false,
  ignoreCase: { literals: "all", except: [] },
};
const read: builder.ReadOptions = {
  from: "w3c", start: ["s"], tokens: "t", pass: "' '", encoding: "latin1", maxNesting: 1, maxRepeat: 1, maxStates: 1,
};
const compiled: runtime.Tables = builder.compile([{ name: "a", text: "" }, "", new Uint8Array()], read);
export const node: runtime.SyntaxNode = runtime.parseTree(compiled, "");
export const first: readonly string[] = builder.describeTables(compiled).FIRST.s;
export const diagnostics: builder.Diagnostic[] = [
  ...builder.check(grammar, read), ...builder.validateRule(rule, grammar), ...builder.fix("", read).diagnostics,
];
export const isConflict: boolean = diagnostics[0].code === "first-first" && diagnostics[0].severity === "error";
export const forms: builder.Grammar[] = [
  builder.toBnf(grammar), builder.toPeg(grammar), builder.toLl1(grammar), builder.renumber(builder.readGrammar("")),
];
export const written: string[] = [
  builder.compileModule(grammar).typescript,
  builder.convert(grammar, { to: "sxp", form: "ll1", renumber: true }).text,
  builder.formatDiagnostic(new builder.GrammarError(diagnostics).diagnostics[0]),
  builder.ruleToSxp(builder.deriveRule(rule, a, 1)),
  builder.ruleToTurtle(builder.ruleFromSxp("")),
  builder.toTypeScript(grammar),
  builder.toRegExp("s", grammar).source,
  ...builder.generate(grammar, { count: 1, seed: 1, maxTokens: 1, oneLine: true, samples: { A: ["a"] } }).sentences,
  ...builder.symbolsOf(rule), ...builder.terminalsOf(rule, grammar), ...builder.nonTerminalsOf(rule, grammar),
];
export const order: number = builder.compareRules(rule, rule);
export const isSame: boolean = builder.equalRules(rule, rule) && builder.equivalentRules(rule, rule);
`;
