import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, compile, convert, describeTables, readGrammar } from "../../src/builder/index.js";
import { parseTurtle } from "../../src/examples/turtle.js";
import { load } from "../../src/notations/load.js";
import { NOTATIONS } from "../../src/notations/registry.js";
import { LETTERS_ONLY, randomGrammar, randomTerminal } from "../support/grammars/index.js";
import { alt, anyOf, hex, literal, noneOf } from "../support/grammars/model.js";
import { printPart } from "../support/grammars/print.js";
import { LAYERED_CALC } from "../support/layered-calc.js";
import { accepted, parserOf } from "../support/parsing.js";
import { allStrings, seeds } from "../support/random.js";
import { readBack } from "../support/read-back.js";
import { matches } from "../support/reference/characters.js";
import { Reference } from "../support/reference/index.js";

const FORMS = [undefined, undefined, "bnf", "peg", "ll1"];
const sentencesOf = (model) => new Reference(model).sentences(4).map(String).sort();
const lettered = seeds(60).map((seed) => {
  const { files, model } = randomGrammar(seed, LETTERS_ONLY);
  return { original: files[0].text, sentences: sentencesOf(model) };
});

describe.each(NOTATIONS)("%s", (to) => {
  test("reading it back gives the same language", () => {
    for (const [seed, { original, sentences }] of lettered.entries()) {
      const { text } = convert(original, { to, form: FORMS[seed % FORMS.length] });
      expect(sentencesOf(readBack(text)), `${original}\n\n${text}`).toEqual(sentences);
    }
  });

  test("terminals survive, whatever characters they hold", () => {
    const atoms = [
      ...["'", '"', "*)", "\\", "", "?"].map((text) => literal(text)),
      literal("a", "insensitive"),
      hex("\n"),
      hex("😀"),
      anyOf("'-*"),
      noneOf("a"),
    ];
    const strings = allStrings(["'", '"', "*", ")", "\n", "a", "A", "\\", "😀"], 2);
    for (const seed of seeds(60)) {
      const { body, model } = randomTerminal(seed, atoms);
      const productive = alt(body, literal("z"));
      const original = `T ::= ${printPart(productive)}`;
      const { text } = convert(original, { to });
      const wanted = strings.filter((string) => matches(model, productive, string));
      expect(accepted(parserOf(text), strings), `${original}\n\n${text}`).toEqual(wanted);
    }
  });

  test("the project's grammars convert stably, keep their comments and stay LL(1)", () => {
    // Checking JavaScript's decisions in each notation is slow, and formula.ebnf has the same forms.
    for (const name of readdirSync("grammars").filter((file) => file !== "javascript.ebnf")) {
      const original = readFileSync(`grammars/${name}`, "utf8");
      const { text } = convert(original, { to });
      expect(load([{ name: "", text }]).files[0].notation, name).toBe(to);
      expect(convert(text, { to }).text, name).toBe(text);
      expect(text).toContain(/\w+ \w+ \w+/.exec(original)[0]);
      expect(
        check(text).filter(({ severity }) => severity === "error"),
        name,
      ).toEqual([]);
    }
  });

  test("directives, odd names and odd literals keep their meaning", () => {
    const original = [
      `((rule |1 a| (seq (rept 2 3 "'\\"") (istr "é") A_b a-B (opt "x y") (opt E))) (rule A_b (seq "k")) (rule a-B (star (hex "#x9"))))`,
      "@external E  @pass '*)' | '_'  @loose-spaces  @ignore-case all except 'k'",
    ];
    const parser = parserOf(convert(original, { to }).text).terminal("E", /!/);
    const good = [`'"'"Ék`, `'"_'"*)'"ék\t\tX__Y!`];
    expect(accepted(parser, [...good, `'"ék`, `'_"'"ék`, `'"'"éK`, `'"'"'"'"ék`])).toEqual(good);
  });
});

test("output is aligned", () => {
  const text = "/* top */ a ::= long+ /* in */ | 'b'? // beside\nlong ::= [0-9a]";
  const lines = (to) => convert(text, { to }).text.split("\n").slice(0, 3);
  expect(lines("w3c")).toEqual([
    "/* top */",
    "a    ::= long+ | 'b'? /* in; beside */",
    "long ::= [0-9a]",
  ]);
  expect(lines("bnf")).toEqual([
    "# top",
    "<a>    ::= <long> { <long> } | [ 'b' ] ; # in; beside",
    "<long> ::= '0'..'9' | 'a' ;",
  ]);
  expect(lines("iso")).toEqual([
    "(* top *)",
    "a    = long, { long } | [ 'b' ] ; (* in; beside *)",
    "long = '0' .. '9' | 'a' ;",
  ]);
  expect(lines("abnf")).toEqual([
    "; top",
    'a    = 1*long / [ %s"b" ] ; in; beside',
    "long = %x30-39 / %x61",
  ]);
});

test("what a notation cannot say is reported", () => {
  const messages = (text, to) =>
    convert(text, { to }).diagnostics.map(({ message }) => message.split("\n")[0]);
  expect(messages("s ::= k:T  T ::= [a-z]+ - 'if'  @pass ' '  @contextual", "abnf").sort()).toEqual(
    [
      "abnf cannot say @characters off.",
      "abnf cannot say @pass ' '.",
      "abnf cannot say the definition of T.",
      "abnf cannot say the labels in s.",
    ],
  );
  expect(() => convert("((terminal T (seq (not 'a') 'b')))", { to: "w3c" })).toThrow(
    'cannot say "not"',
  );
});

test("converting needs neither defined names nor LL(1)", () => {
  expect(convert("s ::= s t | s", { to: "iso", renumber: true })).toEqual({
    text: "s = s, t | s ;\n",
    diagnostics: [],
  });
  expect(convert("[9] s ::= t\nt ::= s", { to: "w3c", renumber: true }).text).toBe(
    "[1] s ::= t\n[2] t ::= s\n",
  );
});

test("prose and special sequences are external terminals", () => {
  expect(readGrammar("s = <any  word> / 0<unused>").externals).toContain("any word");
  expect(readGrammar("s = ? white space ?, 'a';").externals).toEqual(["white space"]);
});

test("a later file replaces rules, in any notation, and defines bare keywords", () => {
  expect(
    accepted(parserOf(["s = t NUM. t = 'a'.", "t ::= 'b'  NUM ::= [0-9]"]), ["a1", "b1", "bNUM"]),
  ).toEqual(["b1"]);
  expect(accepted(parserOf(['s = "a"', 'S =/ "b"']), ["a", "b", "c"])).toEqual(["a", "b"]);
});

test("the lowered form reads back to the same tables", () => {
  const text = LAYERED_CALC;
  expect(describeTables(compile(convert(text, { to: "sxp", form: "bnf" }).text))).toEqual(
    describeTables(compile(text)),
  );
});

test("angle brackets are BNF unless something shows W3C EBNF", () => {
  const notation = (text) => load([{ name: "a.ebnf", text }]).files[0].notation;
  expect(
    ["<a> ::= 'x' <a>", "<a> ::= <b>+<b>", "<a> ::= [0-9]+", "<a> ::= 'x'\n@pass ' '"].map(
      notation,
    ),
  ).toEqual(["bnf", "bnf", "w3c", "w3c"]);
});

test("Turtle output is Turtle, whatever the grammar holds", () => {
  const { text } = convert(
    `((rule |a "b".| "1 2" (seq "\\"\\n\\\\" (rept 1 "*" (range "^#x0-]")) (diff (istr "x") y))))`,
    { to: "ttl" },
  );
  expect(parseTurtle(text).map(({ object }) => object.value)).toEqual(
    expect.arrayContaining(['a "b".', '"\n\\', "[^\\u0000-\\]]"]),
  );
});

test("HTML links the names, shows the sets, and escapes everything", () => {
  const { text } = convert(
    `/* <script>1</script> */ s ::= <t "&> '</svg><img>'  <t "&> ::= [<&]+ | 'x' - '<b>'`,
    { to: "html" },
  );
  expect(text).not.toMatch(/<(script|img|b)>/);
  expect(text.match(/<svg/g)).toHaveLength(2);
  for (const [, anchor] of text.matchAll(/href="#([^"]+)"/g))
    expect(text).toContain(`<section id="${anchor}">`);
  expect(text).toMatch(/Used by<\/dt><dd><a href="#rule-s">s<\/a>.*FIRST.*FOLLOW/);
  expect(text).not.toMatch(/(src|href)="[^#]/);
});
