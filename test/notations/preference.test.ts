import { describe, expect, test } from "vitest";
import { check, compile, convert, fix, readGrammar } from "../../src/builder/index.js";
import { createParser, ParseError } from "../../src/index.js";
import { NOTATIONS } from "../../src/notations/registry.js";
import { accepted } from "../support/parsing.js";

const TEXTS = [""];
for (const text of TEXTS) {
  if (text.length < 3) TEXTS.push(...[..."ab\n"].map((character) => text + character));
}

/** Each grammar's rules `x` and `y` show which parse was taken, and `t` is `@text`. */
const GRAMMARS = {
  "options and loops": "s ::= x? x* y*  x ::= 'a'  y ::= 'a' | 'b'  @resolve s",
  "a loop in a text": "s ::= t y*  t ::= ('a' 'b'?)+  y ::= 'a' | 'b'  @resolve s t  @text t",
  "an operand": "s ::= s y s | s 'b' | x | x x  x ::= 'a'  y ::= 'b'  @left s  @resolve s",
  capitals: "s ::= WORD x  WORD ::= [ab]+  x ::= 'ab' | 'b'  @characters  @resolve WORD",
  "a literal in parts": "s = x / y\nx = %x61.0A.62\ny = 1*(%x61-62 / %x0A)\n",
  "ABNF with a text": 's = t *y\nt = 1*2("a" / "ab")\ny = "b"\n; ebnf-ll1: @resolve t  @text t\n',
  "contextual tokens": "s ::= x | y  x ::= 'a'  y ::= WORD  WORD ::= [ab] [ab]?  @contextual",
};

function behaviour(input, options?) {
  const tables = compile(input, options);
  const parser = createParser(tables);
  for (const name of ["x", "y"].filter((rule) => tables.RULES.includes(rule))) {
    parser.startProduction(name, (_input, _data, { emit }) => emit(`<${name}`));
    parser.production(name, (_input, _data, { emit }) => emit(">"));
  }
  return TEXTS.map((text) => {
    const events = [];
    try {
      const trace = ({ token }) => token && events.push(token.value);
      parser.parse(text, { trace, onEmit: (event) => events.push(event) });
      return `${text}: ${events.join(" ")}`;
    } catch (thrown) {
      if (thrown instanceof ParseError) return `${text} is rejected`;
      throw thrown;
    }
  });
}

describe.each(Object.entries(GRAMMARS))("%s", (_name, grammar) => {
  const conversions = [
    ...NOTATIONS.map((to) => ({ to })),
    { to: "w3c", form: "bnf" },
    { to: "w3c", form: "peg" },
    { to: "sxp", form: "ll1" },
  ];
  test("every notation and form takes the same parses", () => {
    const expected = behaviour(grammar);
    expect(expected.filter((line) => line.includes(":")).length).toBeGreaterThan(2);
    for (const options of conversions) {
      const { text } = convert(grammar, options);
      expect(behaviour(text, { from: options.to }), text).toEqual(expected);
    }
  });
});

test("ABNF comes back from W3C EBNF with no pragma", () => {
  const home = convert('s = "ab" / 1*DIGIT\n', { to: "w3c" }).text;
  expect(home).toContain("@characters");
  expect(convert(home, { to: "abnf" }).diagnostics).toEqual([]);
  expect(convert("s ::= 'a'  @characters", { to: "abnf" }).diagnostics).toEqual([]);
});

test.each(["w3c", "sxp"])("a lowered turn that could be empty is reported in %s", (to) => {
  const grammar = "s ::= x? 'a'?  x ::= () | 'a'  @resolve all";
  const { diagnostics } = convert(grammar, { to, form: "bnf" });
  expect(diagnostics.at(-1).message).toContain("a turn of _s_1 must consume something");
});

test.each([
  ["s ::= (t? #xA+)?  t ::= 'a'* | #xA  @resolve s t", { to: "w3c", form: "bnf" }, "\n"],
  ["s ::= t* 'a'  t ::= 'a'?  @resolve all", { to: "w3c", form: "ll1" }, "a"],
  ["s ::= s 'd' s | t?  t ::= s 'a'  @left s  @resolve all", { to: "w3c", form: "peg" }, "dda"],
  ["s ::= s 'd' s | t?  t ::= s 'a'  @left s  @resolve all", { to: "sebnf" }, "dda"],
])("a conversion warns where @greedy commits otherwise: %s, %j", (rules, options, input) => {
  const grammar = `${rules}  @greedy s`;
  const warnings = (text) => convert(text, options).diagnostics.map(({ message }) => message);
  const verdict = (text) => accepted(createParser(compile(text)), [input]);
  expect(verdict(convert(grammar, options).text)).not.toEqual(verdict(grammar));
  expect(warnings(grammar).join()).toContain("may accept other texts");
  expect(warnings(grammar).join()).not.toContain("language is the same");
  expect(warnings(rules).join()).not.toContain("other texts");
});

test("a greedy @left rule with no other left recursion keeps its language as a loop", () => {
  const grammar = "e ::= e '-' e | 'n' '!'?  @left e  @greedy e  @resolve all";
  const [{ message }] = convert(grammar, { to: "w3c", form: "peg" }).diagnostics;
  expect(message).toContain("The language is the same");
});

test("fix leaves resolved rules alone, and takes none apart", () => {
  const resolved = "e ::= e '+' 'n' | 'n' | 'n' '!'";
  const { text } = fix(`s ::= 'a' e | 'a' 'b'\n${resolved}\n@resolve e\n`);
  expect(text).toContain(resolved);
  expect(check(text).filter(({ severity }) => severity === "error")).toEqual([]);
  const needsOpening = "s ::= x | 'a' 'c'\nx ::= 'a' | 'a' 'b'\n@resolve x\n";
  expect(fix(needsOpening).text).toBe(needsOpening);
  expect(readGrammar(fix(resolved, { resolve: true }).text).resolve).toBe("all");
});
