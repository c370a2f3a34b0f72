import { describe, expect, test } from "vitest";
import {
  check,
  compile,
  convert,
  equalRules,
  GrammarError,
  readGrammar,
  ruleFromSxp,
  ruleToSxp,
  toBnf,
  toLl1,
  toPeg,
} from "../../src/builder/index.js";
import { parseTurtle } from "../../src/examples/turtle.js";
import { EXPRESSIONS, treeOf } from "../support/operators.js";

const INPUTS = ["1-2-3*4", "-2^-3^4", "2^-3*4", "1(2,3)(4)", "(1<2)<3", "1<2<3", "1+", "1"];
const causesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message.split("\n")[0]);
const built = new Map();
const treesOf = (grammar, inputs) => {
  const tables = built.get(grammar) ?? compile(grammar);
  built.set(grammar, tables);
  return inputs.map((input) => treeOf(tables, input));
};
const verdictsOf = (grammar, inputs) => treesOf(grammar, inputs).map(Boolean);

describe.each(["w3c", "bnf", "iso", "abnf", "sxp"])("%s", (to) => {
  test.each([
    ["levels", EXPRESSIONS, INPUTS],
    [
      "operators that ignore case",
      "e ::= l:e ('or' | 'and') r:e -> logic | '1'  @precedence left 'or'  @precedence left 'and'  @ignore-case all",
      ["1OR1and1", "1AND1or1"],
    ],
    [
      "collapsed nodes",
      "s ::= e (',' e)*  e ::= '1' '!' -> bang | w '?'* -> ask  w ::= 'w'  @collapse s ask",
      ["w", "w?", "1!,w"],
    ],
    ["an empty and a lone alternative", "s ::= () -> none | t -> one  t ::= 't'", ["", "t"]],
  ])("keeps the trees of %s", (_, grammar, inputs) => {
    const { text } = convert(grammar, { to });
    expect(treesOf(text, inputs), text).toEqual(treesOf(grammar, inputs));
  });
});

test.each([
  ["bnf", "[+-]", "", "+"],
  ["bnf", "%i'or'", "", "OR"],
  ["iso", "%i'or'", "-> loose", "OR"],
  ["iso", "'*)'", "", "*)"],
  ["iso", "'*)'", "-> loose", "*)"],
  ["abnf", "'é'", "", "é"],
  ["abnf", "#xA", "-> loose", "\n"],
])("%s keeps the level of %s %s", (to, operator, name, written) => {
  const rule = `e ::= e ${operator} e ${name} | e '<' e | '1'`;
  const { text } = convert(`${rule}  @precedence left ${operator}  @precedence none '<'`, { to });
  expect(verdictsOf(text, [`1<1${written}1<1`, "1<1<1"]), text).toEqual([true, false]);
});

test("a notation says what only a comment keeps", () => {
  const grammar = "e ::= left:e '+' right:e -> add | '1'  @precedence left '+'";
  const written = convert(grammar, { to: "abnf" });
  expect(written.text).toContain(
    `e = e "+" e / "1"\n\n; ebnf-ll1: e ::= left:e '+' right:e -> add`,
  );
  expect(causesOf(written)).toContain("abnf cannot say the named alternatives of e.");
  expect(causesOf(written)).toContain("abnf cannot say @precedence left '+'.");
  expect(convert(EXPRESSIONS, { to: "w3c" }).diagnostics).toEqual([]);
});

test("a label that is lost is reported, although a rule with names keeps its like", () => {
  const written = convert("s ::= body:t  t ::= body:'a' -> x | 'b'", { to: "bnf" });
  expect(causesOf(written)).toContain("bnf cannot say the labels in s.");
});

test("a rule that lowering copies into a terminal leaves its names behind", () => {
  const grammar = "s ::= W '=' d  W ::= 'w' d  d ::= [0-9]+ -> number | 'x' -> unknown";
  const { text } = convert(grammar, { to: "w3c", form: "bnf" });
  expect(verdictsOf(text, ["w12=x", "w=x"])).toEqual([true, false]);
});

test("new names reach @precedence and @collapse, and keep clear of the alternatives", () => {
  const { text } = convert(
    `my_list ::= e (',' e)*  e ::= e my_op e | e '!' -> <my-op> | '1'  my_op ::= '+' | '-'
    @precedence left my_op  @precedence left <my-op>  @collapse my_list`,
    { to: "abnf" },
  );
  expect(text).toContain("@precedence left <my-op>\n; ebnf-ll1: @precedence left <my-op2>\n");
  expect(text).toContain("@collapse <my-list>");
  expect(check(text)).toEqual([]);
});

describe("levels as ordinary rules", () => {
  const targets = [{ to: "sebnf" }, ...["bnf", "peg", "ll1"].map((form) => ({ to: "w3c", form }))];

  test.each(targets)("%o accepts the same texts, and says what is lost", (options) => {
    const written = convert(EXPRESSIONS, options);
    expect(verdictsOf(written.text, INPUTS)).toEqual(verdictsOf(EXPRESSIONS, INPUTS));
    expect(causesOf(written).join("\n")).toMatch(
      /the @precedence of expr.*\n.*named alternatives of expr/,
    );
  });

  test.each([toBnf, toPeg, toLl1])("%o builds", (lower) => {
    expect(verdictsOf(lower(readGrammar(EXPRESSIONS)), INPUTS)).toEqual(
      verdictsOf(EXPRESSIONS, INPUTS),
    );
  });

  test.each(targets)("%o does not guess a level that is missing", (options) => {
    const grammar = EXPRESSIONS.replace("@precedence left '*'", "");
    expect(() => convert(grammar, options)).toThrow("one of its operators has no level");
  });

  test("only the loops of the levels become greedy", () => {
    const { text } = convert(
      "e ::= e '*' e | '~' e | '(' 'x'? 'x' ')'  @precedence right '~'  @precedence left '*'",
      { to: "w3c", form: "bnf" },
    );
    expect(check(text).map(({ message }) => /'x' can both/.test(message))).toEqual([true]);
  });

  test("a chain that only the levels can reject gets a warning", () => {
    const grammar = `e ::= e '<' e | e '*' e | '~' e | '1'
      @precedence right '~'  @precedence none '<'  @precedence left '*'`;
    const { text, diagnostics } = convert(grammar, { to: "w3c", form: "bnf" });
    const verdicts = [grammar, text].map((one) => verdictsOf(one, ["1*~1<1", "1*~1<1<1"]));
    expect(verdicts).toEqual([
      [true, false],
      [true, true],
    ]);
    expect(diagnostics[0].message).toContain("may no longer reject a chain");
  });
});

test("an S-expression says names and labels, and equality sees them", () => {
  const [rule] = readGrammar("s ::= key:a b -> pair | a -> one | b").rules;
  const text = "(rule s (alt (named pair (seq (label key a) b)) (named one (seq a)) b))";
  expect(ruleToSxp(rule)).toBe(text);
  expect(equalRules(ruleFromSxp(text), rule)).toBe(true);
  expect(equalRules(ruleFromSxp(text.replace("pair", "two")), rule)).toBe(false);
  expect(ruleFromSxp("(rule s (named one a))").expression.nodeType).toBe("one");
});

test.each([
  ["(rule s (opt (named x a)))", "only for an alternative at the top"],
  ["(terminal s (named x a))", "only for an alternative at the top"],
  ["(rule s (named a))", "named takes a name and an expression"],
  ["(rule s (label 'x' a))", "label takes a name and an expression"],
])("%s is refused", (text, cause) => {
  expect(() => ruleFromSxp(text)).toThrow(GrammarError);
  expect(() => ruleFromSxp(text)).toThrow(cause);
});

test("Turtle and the page show names and levels", () => {
  const turtle = convert(EXPRESSIONS, { to: "ttl" }).text;
  const values = parseTurtle(turtle).map(({ object }) => object.value);
  expect(values).toEqual(expect.arrayContaining(["negate", "@precedence right negate"]));
  const page = convert(EXPRESSIONS, { to: "html" }).text;
  expect(page).toMatch(/<text[^>]*>negate<\/text>/);
  expect(page).toContain('<td>4</td><td>right</td><td><a href="#rule-expr">negate</a></td>');
  expect(page).toContain("<td>1</td><td>none</td><td>&#39;&#60;&#39;</td>");
});
