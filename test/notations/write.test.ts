import { describe, expect, test } from "vitest";
import { compile, compileModule, convert } from "../../src/builder/index.js";
import { parseTree } from "../../src/index.js";
import { NOTATIONS } from "../../src/notations/registry.js";
import { accepted, parserOf } from "../support/parsing.js";

const FORMS = ["bnf", "peg", "ll1"];
const TARGETS = [
  ...NOTATIONS.map((to) => ({ to })),
  ...FORMS.map((form) => ({ to: "w3c", form })),
  { to: "iso", form: "bnf" },
];

const CASES = [
  {
    name: "a keyword in any case outranks a name",
    grammar: "s ::= ID '=' | kw  ID ::= [a-z]+  kw ::= %i'print' ID  @pass ' '",
    good: ["print x", "PRINT x", "x ="],
    bad: ["print ="],
  },
  {
    name: "a hex letter outranks a name",
    grammar: "s ::= ID '=' | t  ID ::= [a-z]+  t ::= #x61 '!'",
    good: ["a!", "b="],
    bad: ["a="],
  },
  {
    name: "@ignore-case leaves classes and hex characters alone",
    grammar: "s ::= 'k' [a_] #x42  @ignore-case all",
    good: ["KaB", "k_B"],
    bad: ["kAb", "kab", "kAB"],
  },
  {
    name: "a character that cannot be seen stays itself",
    grammar: "s ::= T '\xa0;'  T ::= ([a\xa0] | '\u200b(*')+ - 'aa'  @pass [\ufeff]",
    good: ["a\ufeff\xa0;", "\xa0\u200b(*\ufeff\xa0;"],
    bad: ["u\ufeff\xa0;", "0\ufeff\xa0;"],
  },
  {
    name: "spaces stay loose",
    grammar: "s ::= %i'insert data' #x20?  @loose-spaces  @pass [ _]",
    good: ["insert data", "INSERT _ data"],
    bad: ["insertdata"],
  },
  {
    name: "@greedy settles a dangling else",
    grammar: "s ::= 'if' s ('else' s)? | 'x'  @greedy s",
    good: ["ififxelsex"],
    bad: ["xelsex"],
  },
  { name: "a class stays one terminal", grammar: "s ::= [bd]* 'b'", good: ["db"], bad: ["bb"] },
  {
    name: "two spellings of a class stay two terminals",
    grammar: "s ::= [a-c] 'x' | [abc] 'y'",
    good: ["ax"],
    bad: ["ay"],
  },
  {
    name: "the less nested class wins a tie",
    grammar: "s ::= [0-1] 'x' | [^a]",
    good: ["0"],
    bad: ["0x"],
  },
  {
    name: "a class loses to a terminal that is defined earlier",
    grammar: "s ::= t  LOW ::= [a-m]  t ::= [a-z]+ '!' | LOW '?'  @rules t",
    good: ["a?", "za!"],
    bad: ["a!"],
  },
  { name: "@left builds", grammar: "s ::= s 'a' | 'b'  @left s", good: ["b", "baa"], bad: ["a"] },
  {
    name: "a long counted repeat builds",
    grammar: ["label = 1*70DIGIT", "@start label"],
    good: [1, 33, 34, 70].map((count) => "7".repeat(count)),
    bad: ["", "7".repeat(71)],
  },
  {
    name: "a repeated @pass skips one part at a time",
    grammar: "s ::= 'a' NL NL  NL ::= #xA  SP ::= ' '  @pass (SP | NL)+",
    good: ["a \n\n"],
    bad: ["a\n"],
  },
  {
    name: "a literal beyond ASCII outranks a class",
    grammar: "s ::= L '?' | t  L ::= [a-ÿ]  t ::= 'é' '!' | %i'ñ' '!'",
    good: ["é!", "ñ!", "Ñ!", "a?"],
    bad: ["é?", "ñ?"],
  },
  {
    name: "a literal that no quotes can hold keeps its case and priority",
    grammar: [
      `((rule s (alt (seq T "?") t)) (terminal T (plus (range "^?!"))) (rule t (seq "a'\\"" "!")))`,
      "@ignore-case all",
    ],
    good: [`A'"!`, "b?"],
    bad: [`a'"?`],
  },
];

describe.each(CASES)("$name", ({ grammar, good, bad }) => {
  test("in the original, each notation and each form", () => {
    const inputs = [...good, ...bad];
    expect(accepted(parserOf(grammar), inputs)).toEqual(good);
    for (const options of TARGETS) {
      const { text, diagnostics } = convert(grammar, options);
      expect(accepted(parserOf(text), inputs), text).toEqual(good);
      expect(
        diagnostics.filter(({ message }) => /other texts/.test(message)),
        text,
      ).toEqual([]);
    }
  });
});

const causes = (grammar, options) =>
  convert(grammar, options).diagnostics.map(({ message }) => message.split("\n")[0]);

describe.each(FORMS)("the form %s", (form) => {
  const lowered = (grammar) => convert(grammar, { to: "w3c", form }).text;

  test("builds a module where a rule is optional", () => {
    const { declarations } = compileModule(lowered("s ::= 'a'?"));
    expect(declarations).toContain(`Token<"'a'">`);
  });

  test("keeps a label on the tokens that it held", () => {
    expect(parseTree(compile(lowered("s ::= x:[ab] 'c'")), "ac").x).toMatchObject({ end: 1 });
    const tree = parseTree(compile(lowered("s ::= x:'a'+ 'b'")), "aab");
    expect(JSON.stringify(tree)).toContain('"x":');
  });

  test("tells that @left and the label of its operand are gone", () => {
    expect(causes("s ::= left:s 'a' | 'b'  @left s", { to: "w3c", form })).toEqual([
      `The form ${form} cannot say @left s, and has a loop in its place, without the label left.`,
    ]);
  });

  test("does not hide a conflict between a class and itself", () => {
    expect(() => compile(lowered("s ::= [a-z] 'x' | [a-z] 'y'"))).toThrow("begin with");
  });
});

test("a label that is lost in one rule is reported, though another keeps it", () => {
  expect(causes(["s -c> _x t", "t ::= x:'a'"], { to: "sebnf" })).toEqual([
    "sebnf cannot say the labels in s, t.",
  ]);
});

test("what no pragma can keep is reported", () => {
  const unquotable = `((rule s (alt "a '\\"" E)))`;
  expect(causes([unquotable, "@external E  @loose-spaces"], { to: "w3c" })).toEqual([
    `w3c cannot say that the spaces in 'a '"' are loose.`,
    `w3c cannot say that 'a '"' wins a tie with E.`,
  ]);
});

test("classes get no names where their order does not matter", () => {
  expect(convert("s ::= [a-z]+ | [0-9]", { to: "abnf" }).text).toContain("s = 1*%x61-7A / %x30-39");
});
