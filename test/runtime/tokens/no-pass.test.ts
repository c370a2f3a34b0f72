// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the inputs are templates.
import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import {
  check,
  compile,
  convert,
  fix,
  generate,
  readGrammar,
  toBnf,
} from "../../../src/builder/index.js";
import { createParser } from "../../../src/index.js";
import { Scanner } from "../../../src/runtime/scan/scanner.js";
import { accepted, emitted, emitting, failure, parserOf } from "../../support/parsing.js";

const TEMPLATE = readFileSync("test/formats/version-2-no-pass.ebnf", "utf8");
const NUMBERS = "sum ::= n ('+' n)*  n ::= INT ('.' INT)?  INT ::= [0-9]+  @pass ' '+  @no-pass n";
const codesOf = (grammar) => check(grammar).map(({ code }) => code);

test("spaces are text in a template, and are skipped in its holes", () => {
  const parser = emitting(parserOf(TEMPLATE), "CHARS", "NAME");
  expect(emitted(parser, " ` a ${ b + `${c} ` }d` + e")).toEqual([
    "CHARS: a ",
    "NAME:b",
    "NAME:c",
    "CHARS: ",
    "CHARS:d",
    "NAME:e",
  ]);
});

test("a RegExp that stands only in tight gaps competes nowhere else", () => {
  const parser = emitting(parserOf(TEMPLATE).terminal("CHARS", /[^`$]+/), "CHARS", "NAME");
  expect(emitted(parser, "a + ` b` + c")).toEqual(["NAME:a", "CHARS: b", "NAME:c"]);
});

test("text outside tight rules stays in the hot loop", () => {
  const parser = parserOf(TEMPLATE);
  const read = vi.spyOn(Scanner.prototype, "read");
  parser.parse(`\`a\`${" + b".repeat(500)}`);
  expect(read.mock.calls.length).toBeLessThan(30);
  read.mockRestore();
});

test("an error says where nothing is skipped", () => {
  const parser = parserOf(NUMBERS);
  expect(failure(() => parser.parse("1. 5")).reason).toBe(
    "unexpected ' ' (with @no-pass, nothing is skipped here) in n; expected INT",
  );
  expect(failure(() => parser.parse("1 .5")).reason).toBe(
    "unexpected '.' (with @no-pass, nothing is skipped before it) in sum; expected '+' or end of input",
  );
});

test("completion offers a tight token only while nothing has been skipped", () => {
  const parser = parserOf(NUMBERS);
  expect(parser.complete("1").expected).toContain("'.'");
  expect(parser.complete("1 ").expected).not.toContain("'.'");
  expect(parserOf(TEMPLATE).complete("`a$").partial).toEqual({
    start: 2,
    end: 3,
    literals: ["'${'"],
  });
});

test("recovery goes on inside a template and behind it", () => {
  const parser = parserOf(TEMPLATE);
  const { errors } = failure(() => parser.parse("`a $ b ${ c } d` + e + + f", { recover: true }));
  expect(errors.map(({ offset }) => offset)).toEqual([3, 23]);
});

test("check has no false warnings", () => {
  expect(codesOf(TEMPLATE)).toEqual([]);
  expect(codesOf(NUMBERS)).toEqual([]);
  expect(codesOf("s ::= word+  word ::= '<' [a-z]+ '>'  @pass ' '  @no-pass word")).toEqual([]);
});

test("an example of ambiguity has both readings", () => {
  const directives = "NAME ::= [a-z]+  @pass ' '  @no-pass tight  @resolve all";
  const [{ message }] = check(`s ::= NAME ':' '*' | tight  tight ::= NAME ':' '*'  ${directives}`);
  expect(message).toContain('"a:*" can be read in two ways');
  // Two names need a space between them, which leaves one reading.
  expect(codesOf(`s ::= NAME NAME | tight  tight ::= NAME NAME  ${directives}`)).not.toContain(
    "ambiguous-input",
  );
});

test("check says where @no-pass cannot work", () => {
  expect(check(`${NUMBERS} INT`)).toMatchObject([{ code: "unsupported", severity: "warning" }]);
  const lines = "s ::= 'a' NEWLINE  @pass ' '  @indent INDENT DEDENT NEWLINE  @no-pass s";
  expect(check(lines)).toContainEqual(
    expect.objectContaining({ code: "unsupported", severity: "error" }),
  );
});

test("generate writes nothing in tight gaps", () => {
  const text = generate(NUMBERS, { count: 20 }).sentences.join("\n");
  expect(text).toMatch(/\d\.\d/);
  expect(text).toContain(" + ");
  expect(generate(TEMPLATE).uncovered).toEqual([]);
});

test("other forms and notations keep the gaps", () => {
  const texts = ["1.5 + 2", "1 .5", "1. 5"];
  const forms = ["w3c", "bnf", "iso", "sebnf", "sxp"].map((to) => convert(NUMBERS, { to }).text);
  for (const form of [...forms, toBnf(readGrammar(NUMBERS))]) {
    expect(accepted(createParser(compile(form)), texts), form).toEqual(["1.5 + 2"]);
  }
});

test("fix keeps the gaps, and merges no tight rule into a loose one", () => {
  const directives = "@pass ' '  @no-pass t";
  const own = fix(`s ::= t+  t ::= t '.' 'b' | 'a' '!' | 'a' '?'  ${directives}`).text;
  expect(accepted(parserOf(own), ["a!.b a?", "a !", "a! .b", "a!. b"])).toEqual(["a!.b a?"]);
  const mixed = fix(`s ::= t | 'a' 'c'  t ::= 'a' 'b'  ${directives}`).text;
  expect(mixed).toContain("s ::= t | 'a' 'c'");
});
