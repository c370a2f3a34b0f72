import { readdirSync, readFileSync } from "node:fs";
import { compileFunction } from "node:vm";
import { expect, test } from "vitest";
import { compile, compileModule, describeTables } from "../../src/builder/index.js";
import * as runtime from "../../src/index.js";
import { createParser, parseTree } from "../../src/index.js";
import { emitted, emitting, outline } from "../support/parsing.js";

const load = (javascript) => import(`data:text/javascript,${encodeURIComponent(javascript)}`);

test("rebuilding the committed tables, the readers' among them, is a fixed point", () => {
  for (const name of readdirSync("grammars").filter((file) => !file.includes(".extra."))) {
    const extra = readdirSync("grammars").filter(
      (file) => file === name.replace(/\.\w+$/, ".extra.ebnf"),
    );
    const { typescript } = compileModule(
      [name, ...extra].map((file) => readFileSync(`grammars/${file}`)),
    );
    const committed = readFileSync(`tables/${name.replace(/\.\w+$/, ".ts")}`, "utf8");
    expect(typescript, name).toBe(committed.replace('"../src/index.js"', '"ebnf-ll1"'));
  }
});

test("a module is deeply frozen, imports nothing, and exports the tables that it runs on", async () => {
  const text = readFileSync("grammars/json.ebnf");
  const { javascript } = compileModule(text);
  const module = await load(javascript);
  const isFrozen = (value) =>
    Object.isFrozen(value) && (typeof value !== "object" || Object.values(value).every(isFrozen));
  expect([isFrozen(module.default), isFrozen(compile(text))]).toEqual([true, true]);
  expect(javascript).not.toMatch(/\b(import|require)\b/);
  expect(module.default).toEqual(compile(text));
  for (const name of [
    "START",
    "PASS",
    "BRANCH",
    "FIRST",
    "FOLLOW",
    "TERMINALS",
    "CLEANUP",
    "SCANNER",
  ]) {
    expect(module[name]).toBeDefined();
    expect(module.default[name]).toBe(module[name]);
  }
});

test.each([
  "s ::= 'a'+",
  "e ::= e '+' e | N\nN ::= [0-9]+ !'.'\n@precedence left '+'",
  "s ::= 'a' 'b' | 'a' 'c'\n@resolve all",
])("the CommonJS module of %j is its frozen tables", (grammar) => {
  const exports = {};
  const require = (name) => ({ "ebnf-ll1": runtime })[name];
  compileFunction(compileModule(grammar).commonjs.javascript, ["exports", "require"])(
    exports,
    require,
  );
  expect(exports).toEqual(compile(grammar));
  expect(Object.isFrozen(exports)).toBe(true);
});

test("names and literals are just text", async () => {
  const literals = [`\`\${x}\``, "*/", '"', "\\", "</script>", "\u2028", "'"];
  const quote = (text) => (text === "'" ? `"'"` : `'${text}'`);
  const grammar = `__proto__ ::= constructor <a*/b "c\u2028>  constructor ::= ${literals.map(quote).join(" ")}  <a*/b "c\u2028> ::= 'z'?`;
  const { javascript } = compileModule(grammar);
  const { default: tables } = await load(javascript);
  expect(javascript).not.toContain("</script>");
  expect(emitted(emitting(createParser(tables), null), literals.join(""))).toEqual(
    literals.map((text) => `'${text}':${text}`),
  );
  expect(Object.keys(describeTables(tables).BRANCH)).toContain("__proto__");
});

test("the automaton is minimal", () => {
  const states = (text) => compile(text).SCANNER.states.length;
  expect(states("T ::= 'a' ('b' | 'c')* | 'a' 'b'* ('c' 'b'*)* | 'd' [bc]*")).toBe(2);
  expect(states("T ::= [ab]* 'a' [ab] [ab]")).toBe(9);
});

test("a stored module of format 1 still parses", async () => {
  const { default: tables } = await import("../formats/version-1.js");
  expect(outline(parseTree(tables, "LET  x = 8 - 3 /* c */ - 😀; let y;"))).toBe(
    "file(statement=[statement(name=x sum=sum(operator=- sum=sum(operator=- sum=sum(value=8) value=3) value=😀)) statement(name=y)])",
  );
});
