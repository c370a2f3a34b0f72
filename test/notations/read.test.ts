import { describe, expect, test } from "vitest";
import {
  check,
  compile,
  convert,
  describeTables,
  readGrammar,
  ruleFromSxp,
  ruleToSxp,
} from "../../src/builder/index.js";
import { createParser, ParseError } from "../../src/index.js";

const briefly = (input, options) =>
  check(input, options).map(
    ({ severity, code, line, column }) => `${severity} ${code} ${line}:${column}`,
  );

function accepts(grammar, text) {
  try {
    createParser(compile(grammar)).parse(text);
    return true;
  } catch (thrown) {
    if (thrown instanceof ParseError) return false;
    throw thrown;
  }
}

/** The text after each remedy of the first diagnostic that has edits. */
function mendings(text) {
  const editing = check(text)[0].remedies.filter(({ edits }) => edits.length);
  return editing.map(
    ({ edits: [edit] }) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
  );
}

describe("=/", () => {
  test.each(["VCHAR", "vchar"])("%s adds to the core rule", (name) => {
    const grammar = `word = 1*VCHAR\n${name} =/ %x80-FF\n${name} =/ %x100`;
    expect(check(grammar)).toEqual([]);
    expect(["abc", "aéĀ", "a b"].map((text) => accepts(grammar, text))).toEqual([
      true,
      true,
      false,
    ]);
  });

  test("the core rules that use an extended one follow it", () => {
    const grammar = 's = 1*HEXDIG\ndigit =/ "_"\nHEXDIG =/ "g"';
    expect(["1_aG", "h"].map((text) => accepts(grammar, text))).toEqual([true, false]);
  });

  test("an earlier file's rule comes before the core rule", () => {
    const files = [
      { name: "a.abnf", text: 's = DIGIT\nDIGIT = "0"' },
      { name: "b.abnf", text: 'DIGIT =/ "1"' },
    ];
    expect(check(files)).toEqual([]);
    expect(["0", "1", "2"].map((text) => accepts(files, text))).toEqual([true, true, false]);
  });

  test("a misspelt base is warned of, and corrected", () => {
    const text = 'value = "a"\nvalu =/ "b"';
    expect(briefly(text)).toContain("warning undefined 2:1");
    expect(mendings(text)[0]).toBe('value = "a"\nvalue =/ "b"');
  });

  test("a base with a syntax error is not missed", () => {
    expect(briefly({ name: "a.abnf", text: 's = ("a"\ns =/ "b"' })).toEqual(["error syntax 2:1"]);
  });
});

describe("constraints", () => {
  test.each([
    "[WFC: Legal Character]",
    "[ vc: ID ]",
    "[NSC: No < here]",
    "\n  [VC: A]\n  [VC: B's]",
  ])("%j is a note on its rule", (annotation) => {
    const text = `[1] ref ::= '&#x' t ';' ${annotation}\n[2] t ::= [0-9]+`;
    expect(check(text)).toEqual([]);
    expect(accepts(text, "&#x12;")).toBe(true);
    expect(readGrammar(text).rules[0].notes).toEqual(annotation.trim().split(/\n */));
    expect(accepts(convert(text, { to: "w3c" }).text, "&#x12;")).toBe(true);
  });

  test("a class that looks like one is written in hex", () => {
    const { text } = convert('((rule s (seq "a" (range "vc: x"))))', { to: "w3c" });
    expect(["ax", "a"].map((input) => accepts(text, input))).toEqual([true, false]);
  });

  test("one may stand between alternatives", () => {
    expect(accepts("s ::= 'a' [VC: A]\n | 'b' [WFC: B]", "b")).toBe(true);
  });

  test.each(["[vc:]", "[vc: ]", "[vc:a-z]"])("%s is still a class", (members) => {
    expect(check(`s ::= 'x' ${members}`)).toEqual([]);
    expect(accepts(`s ::= 'x' ${members}`, "x:")).toBe(true);
  });
});

test.each([
  ['s =/ "a"', "warning undefined 1:1", 's = "a"'],
  ["s ::= 'a' [http://a.org/b]", "warning ambiguous 1:11", "s ::= 'a' /* http://a.org/b */"],
  ["s ::= 'a' [VC:Name]", "warning ambiguous 1:11", "s ::= 'a' /* VC:Name */"],
  ["s ::= ret [ret]\nret ::= 'x'", "warning ambiguous 1:11", "s ::= ret ret?\nret ::= 'x'"],
  ["s ::= t k:[t ',']\nt ::= 'x'", "warning ambiguous 1:11", "s ::= t k:(t ',')?\nt ::= 'x'"],
  ["s ::= ret [ret]+\nret ::= 'x'", "warning ambiguous 1:11", "s ::= ret ret+\nret ::= 'x'"],
  ["<a> ::= 'x' #x1 is the first", "warning ambiguous 1:13", "<a> ::= 'x' # x1 is the first"],
  ["<a> ::= 'x'\n#x2: second", "warning ambiguous 2:1", "<a> ::= 'x'\n# x2: second"],
  ["<a> ::= 'x' #xample", "warning ambiguous 1:13", "<a> ::= 'x' # xample"],
  ["<a> ::= 'x' #0A", "warning suspicious-hex 1:13", "<a> ::= 'x' #x0A"],
  ["a ::= 'x' #X0a", "warning suspicious-hex 1:11", "a ::= 'x' #x0a"],
  ["<a> ::= 'x' [ < a > ]", "warning ambiguous 1:15", "<a> ::= 'x' [ <a> ]"],
  ["<a> ::= [a-z]", "error ambiguous 1:9", "<a> ::= ('a'..'z')"],
  ["s ::= 'a' |\n@pass ' '", "error syntax 2:1", "s ::= 'a' | ()\n@pass ' '"],
  ["s = %x61 | %x62", "error syntax 1:10", "s = %x61 / %x62"],
])("%j gets one %s, which its remedy mends", (text, diagnostic, mended) => {
  expect(briefly(text)).toEqual([diagnostic]);
  expect(mendings(text)[0]).toBe(mended);
  for (const mending of mendings(text)) expect(check(mending)).toEqual([]);
});

test.each([
  "s ::= [ret] [eE] e\ne ::= [e]",
  "s ::= [+e] e\ne ::= 'x'",
  "<a> ::= #x20 'a' #x21..#x7E #x9 # a tab",
  "a ::= #x20 b { 'c' }\nb ::= 'b'",
  "a ::= 1{0}",
  "<a> ::= x < y > z",
])("%j is quiet", (text) => {
  expect(check(text)).toEqual([]);
});

test("a class may name a rule of another file", () => {
  const files = [
    { name: "a.ebnf", text: "s ::= tail [tail]" },
    { name: "b.ebnf", text: "tail ::= 'x'" },
  ];
  expect(briefly(files)).toEqual(["warning ambiguous 1:12"]);
});

test("a notation that lacks {2,3} says what it has", () => {
  expect(check("<n> ::= 'a'{2,3}", { from: "bnf" })[0].message).toMatch(/^BNF has no counted/);
  expect(check("n = DIGIT{2,3}", { from: "abnf" })[0].message).toContain("2*3DIGIT");
});

test.each([
  ["a.abnf", 's = "x"\n  LWSP SP'],
  ["a.abnf", 's = "x"\n  (HEXDIG / DIGIT "2")'],
  ["a.abnf", 's = "x"\n  HEXDIG\nHEXDIG =/ DIGIT "2"'],
  ["a.sebnf", "s -s> _a\n  #b\n// ebnf-ll1: @left IDENTIFIER"],
])("what is wrong in a built-in rule is shown in %s: %j", (name, text) => {
  const diagnostics = check({ name, text });
  const places = diagnostics.flatMap((diagnostic) => [diagnostic, ...diagnostic.related]);
  expect(new Set(places.map(({ file }) => file))).toEqual(new Set([name]));
});

test("a conflict inside a core rule points at its use", () => {
  const [{ start, end }] = check({ name: "a.abnf", text: 's = "x" LWSP SP' });
  expect([start, end]).toEqual([8, 12]);
});

describe.each(["_eps", "_error", "_pass", "_terminals"])("%s", (name) => {
  test.each([
    "s ::= 'a'\n@external NAME",
    "s ::= 'a'\n@pass ' '\n@terminals\n@start NAME",
    "s ::= 'a'\n@pass ' '\n@tokens NAME",
    "s ::= 'a' NAME\n@pass ' '\n@terminals",
    "s ::= 'a'\n@pass NAME",
    's = "a" <NAME>',
    "((rule s (seq 'a' NAME)))",
  ])("is refused in %j", (template) => {
    const diagnostics = check(template.replace("NAME", name));
    const causes = new Set(diagnostics.map(({ message }) => message.split("\n")[0]));
    expect(causes).toEqual(new Set([`The name ${name} is reserved.`]));
    expect(diagnostics).toHaveLength(1);
  });
});

test.each(["@external _eof", "@start _eof", "@tokens _eof"])("%s is refused", (line) => {
  expect(check(`s ::= 'a'\n${line}`)[0].message).toContain("The name _eof is reserved.");
});

test("_empty may be used, but not supplied", () => {
  expect(check("s ::= 'a' | _empty")).toEqual([]);
  expect(briefly("s ::= 'a'\n@external _empty")).toEqual(["error duplicate 2:11"]);
});

test.each([
  ["w3c", "", /^The grammar is empty/],
  ["w3c", "s ::= 'a", /^Unterminated literal; expected a closing '\./],
  ["w3c", "s ::= 'a' /* b", /^Unterminated comment; expected a closing \*\/\./],
  ["w3c", "s ::= 'a' - \nt ::= 'b'", /^Unexpected start of a rule; expected /],
  ["w3c", "s ::= 'a' 'HEAD in x; expected' )", /^Unexpected '\)'; expected .* or end of input\./],
  ["w3c", "s := 'a'", /name ::= expression/],
  ["w3c", "s ::= { 'a' }", /For braces/],
  ["w3c", "s ::= 'a'\n@start", /^@start takes/],
  ["w3c", "s ::= 'a'\n@zzzzzzzz", /^There is no directive/],
  ["abnf", "s = %xZ", /^Malformed token/],
  ["bnf", "<s> ::= 'a'+", /is read as a terminal/],
  ["iso", 's = t; t = "a"', /each rule ends with/],
  ["iso", 's = .. "a";', /^The range has no ends/],
  ["sebnf", "s -l> .", /needs something/],
  ["sxp", " ", /^The grammar is empty/],
  ["sxp", "((rule s (foo)))", /^An expression begins with/],
])("%s %j has a cause and a remedy", (from, text, message) => {
  const [diagnostic] = check(text, { from });
  expect(diagnostic.message).toMatch(message);
  expect(diagnostic.remedies).not.toEqual([]);
});

test.each([
  ["bnf", "<s> ::= 'a' # one\n<t> ::= 'x'\n<s> ::= 'b' | 'c' # two"],
  ["iso", 's = "a"; (* one *)\nt = "x";\ns = "b" | "c"; (* two *)'],
  ["abnf", 's = %s"a" ; one\nt = "x"\nS =/ %s"b" / %s"c" ; two'],
])("%s joins a rule's definitions, and their comments", (from, text) => {
  const [first, ...others] = readGrammar(text, { from }).rules;
  expect(first.expression.items.map((item) => item.text)).toEqual(["a", "b", "c"]);
  expect(first.notes).toEqual(["one", "two"]);
  expect(others.map(({ name }) => name)).toEqual(["t"]);
});

test("(start #t) survives in a rule and in a grammar", () => {
  const rule = '(rule s "1" (start #t) (seq a b))';
  expect(ruleToSxp(ruleFromSxp(rule))).toBe(rule);
  expect(convert(`(${rule})`, { to: "sxp" }).text).toContain(rule);
  const moved = convert(`(${rule} (rule a (seq "a")))`, { to: "sxp", start: "a" }).text;
  expect(readGrammar(moved).start).toEqual(["a"]);
});

test("the description of tables says what is skipped", () => {
  expect(describeTables(compile("s ::= 'a'\nWS ::= ' '\n@pass WS | '#'")).PASS).toEqual([
    "WS",
    "_pass",
  ]);
  expect(describeTables(compile("s ::= 'a'")).PASS).toEqual([]);
});
