import { describe, expect, test } from "vitest";
import { check, compile, convert, fix, readGrammar } from "../../src/builder/index.js";
import { classRanges } from "../../src/grammar/characters.js";
import { createParser } from "../../src/index.js";
import { pick, seededRandom } from "../../src/sentences/random.js";
import { edited } from "../support/edited.js";
import { accepted } from "../support/parsing.js";
import { seeds } from "../support/random.js";

const raw = String.raw;
const ON = "\n@escapes\n";
const takes = (grammar, texts, options?) =>
  accepted(createParser(compile(grammar, options)), texts);
const bodyOf = (text) => readGrammar(`s ::= ${text}${ON}`).rules[0].expression;

describe("reading", () => {
  test.each([
    ["a later line", raw`s ::= '\'' '\t' [\]]${ON}`],
    ["the same line", raw`s ::= '\'' '\t' [\]] @escapes`],
    ["a file of additions", [raw`s ::= '\'' '\t' [\]]`, "@escapes"]],
    ["an earlier file", ["@escapes s ::= 'x'", raw`s ::= '\'' '\t' [\]]`]],
    ["BNF", raw`<s> ::= '\'' \t "\]" # ebnf-ll1: @escapes`],
    ["ISO EBNF", raw`s = '\'', "\t", ']'; (* ebnf-ll1: @escapes *)`],
    ["ABNF", raw`s = "'\t" %x5D ; ebnf-ll1: @escapes`],
    ["SEBNF", raw`s -c> '\'' "\x09]" // ebnf-ll1: @escapes`],
    ["S-expressions", [raw`((rule s (seq "'\t]")))`, "@escapes"]],
    ["a pragma", [`s = t\n; ebnf-ll1: ${raw`t ::= '\'' '\t' [\]]`}`, "@escapes"]],
  ])("@escapes holds for %s", (_where, grammar) => {
    expect(takes(grammar, ["'\t]", raw`'\t]`])).toEqual(["'\t]"]);
  });

  test("it holds for directives and options", () => {
    const grammar = raw`s ::= s '\\' s | 'a' @precedence left '\\'${ON}`;
    expect(takes(grammar, ["a\t\\a", "at\\a"], { pass: raw`[\t]` })).toEqual(["a\t\\a"]);
  });

  test.each([
    raw`s ::= '\' 'n' /* @escapes */`,
    raw`s ::= '\' 'n' // @escapes`,
    raw`s ::= '\' 'n' | '@escapes' '\'`,
  ])("a mention in %s does not switch it on", (grammar) => {
    expect(takes(grammar, [raw`\n`])).toHaveLength(1);
  });

  test("a directive that would hide itself is an error", () => {
    const [{ message }] = check(raw`s ::= 'a\' @escapes // '`);
    expect(message).toContain("this @escapes is part of a literal");
  });

  test("comments, names and characters in ABNF's numbers are left alone", () => {
    const { rules } = readGrammar(raw`/* \' \\ */ <a\'> ::= <b\\>:'x'${ON}`);
    expect(rules[0]).toMatchObject({
      name: raw`a\'`,
      comments: [raw`\' \\`],
      expression: { label: raw`b\\` },
    });
    expect(takes(["s = %x5C.6E", "@escapes"], [raw`\n`, "\n"])).toEqual([raw`\n`]);
  });

  test("an unnamed class is named as it is written", () => {
    expect(compile(raw`s ::= [\p{L}_] [\d]${ON}`).TERMINALS).toContain(raw`[\p{L}_]`);
  });

  test.each([
    [raw`'\'' 'a\q'`, raw`\q`, raw`There is no escape \q.`],
    [raw`'\x4'`, raw`\x4`, "not a whole escape"],
    [raw`%i"\u12"`, raw`\u12`, "not a whole escape"],
    [raw`'\u{110000}'`, raw`\u{110000}`, "beyond Unicode"],
    [raw`'\033'`, raw`\033`, "no octal escapes"],
    [raw`'\d'`, raw`\d`, raw`Write the class [\d]`],
    [raw`[\]\p{Nonsense}]`, raw`\p{Nonsense}`, "names no Unicode property"],
    [raw`[a\x7A-\x61]`, raw`\x7A-\x61`, "runs backwards"],
    [raw`'a' '\'`, raw`'\'`, raw`\' does not end it`],
    [raw`[^"\]`, "[", raw`\] does not end it`],
    [raw`'a' \d`, raw`\d`, "goes in a literal or a class"],
  ])("%s is refused at %s", (body, place, message) => {
    const grammar = `s ::= ${body}${ON}`;
    const [first, ...others] = check(grammar);
    expect([first.message, others]).toEqual([expect.stringContaining(message), []]);
    expect(first.column).toBe(grammar.indexOf(place) + 1);
  });

  test("S-expressions refuse an escape that they would drop", () => {
    const [{ message, column }] = check([raw`((rule s (seq "\\x" "\x41")))`, "@escapes"]);
    expect([message, column]).toEqual([expect.stringContaining(raw`\x is not among them`), 22]);
  });
});

const CHARACTERS = raw`a z 5 é 😀 \t \n \r \0\t \v \f \b \\ \] \x41 \u00e9 \u{1F600} \uD83D\uDE01 \^ \/`;
const IN_LITERALS = `${CHARACTERS} ${raw`\' \" " * )`}`.split(" ");
const IN_CLASSES = `${CHARACTERS} ${raw`\d \W \s \p{Lu} \- \cJ \x30-\x35 \t-\r c-e`}`.split(" ");
const PROBES = [..."adzAZ059_-^/]\\'\"é É😀😁\t\n\v\r\b\0\u00a0"];

function drawn(seed, pieces) {
  const random = seededRandom(seed);
  return Array.from({ length: 1 + random(4) }, () => pick(random, pieces)).join("");
}

test("a literal is what JavaScript makes of it", () => {
  for (const seed of seeds(60)) {
    const written = `'${drawn(seed, IN_LITERALS)}'`;
    expect(bodyOf(written).text, written).toBe(new Function(`return ${written}`)());
  }
});

test("a class holds what it does in a RegExp", () => {
  for (const seed of seeds(60)) {
    const written = `[${seed % 3 ? "" : "^"}${drawn(seed, IN_CLASSES)}]`;
    const ranges = classRanges(bodyOf(written).text);
    const holds = (probe) =>
      ranges.some(([first, last]) => first <= probe.codePointAt(0) && probe.codePointAt(0) <= last);
    const pattern = new RegExp(written, "u");
    expect(PROBES.filter(holds), written).toEqual(PROBES.filter((probe) => pattern.test(probe)));
  }
});

describe("writing", () => {
  const NOTATIONS = ["w3c", "bnf", "iso", "abnf", "sebnf", "sxp"];
  const GRAMMAR = raw`
    s ::= '\r\n' | '\t' | '\'"' | 'a\\' | %i'\\x\n' | T | '(' e
    e ::= e '\\' e -> join | e '\v' e -> stack | '1'
    T ::= '<' [\\\]*)\d] '\\'
    @precedence left '\\' '\v'
    @ignore-case all except 'a\\'
    @reserve T except 'a\\'
    @pass [\f] | '\\\\'${ON}`;
  const GOOD = ["\r\n", "\f\t\\\\", "'\"", "a\\", "\\X\n", "<\\\\", "<]\\", "<)\\", "(1\\1\v1"];
  const BAD = ["\r\f\n", raw`\t`, "A\\", "<d\\", "< \\"];

  test.each(NOTATIONS)("%s means the same, and keeps literals whole", (to) => {
    const { text } = convert(GRAMMAR, { to });
    expect(takes(text, [...GOOD, ...BAD], { from: to }), text).toEqual(GOOD);
    expect(compile(text, { from: to }).TERMINALS).toEqual(
      expect.arrayContaining(["'\r\n'", "'\t'", "''\"'"]),
    );
  });

  test("W3C EBNF is written as it was", () => {
    const text = `${raw`s ::= '\t\'' [\p{L}\]] "\\"`}\n\n@escapes\n`;
    expect(convert(text, { to: "w3c" })).toEqual({ text, diagnostics: [] });
  });

  test.each([
    raw`s ::= '\t\\' [\d] | '\t\\' '\''${ON}`,
    raw`<s> ::= '\t\\' '7' | '\t\\' '\'' # ebnf-ll1: @escapes`,
  ])("fix keeps the meaning of %s", (grammar) => {
    const texts = ["\t\\7", "\t\\'"];
    expect(takes(fix(grammar).text, texts)).toEqual(texts);
  });

  test.each([
    [raw`s ::= C C ::= '\\' [\s\S]* '\\'`, "narrow-terminal", "\\a\\"],
    [raw`s ::= s '\\' s | 'a'`, "add-precedence", "a\\a"],
    [raw`s ::= '\'`, "keep-backslash", "\\"],
  ])("the edit for %s is written with escapes", (rules, kind, text) => {
    const grammar = rules + ON;
    const remedy = check(grammar)[0].remedies.find((one) => one.kind === kind);
    const mended = edited(grammar, remedy);
    expect([check(mended), takes(mended, [text])]).toEqual([[], [text]]);
  });
});

describe("as a remedy", () => {
  const offered = (grammar) =>
    check(grammar)[0].remedies.find(({ kind }) => kind === "add-escapes");

  test.each([
    [raw`s ::= 'a' '\n' [^"\\] @pass [ \t]`, "a\t\nx"],
    [raw`s ::= '\''`, "'"],
    [raw`S ::= [^\]]+`, "a\\"],
    [raw`S ::= [+\-*]+`, "+-*"],
    [raw`<s> ::= 'a' '\t'`, "a\t"],
    [raw`s = "\"", "\t";`, '"\t'],
  ])("it mends %s", (grammar, text) => {
    const mended = edited(grammar, offered(grammar));
    expect([check(mended), takes(mended, [text])]).toEqual([[], [text]]);
  });

  test.each([
    raw`s ::= '\n' T  T ::= '\' 'x'`,
    raw`s ::= '\n' '\newline'`,
    raw`s ::= '\n' [^\"]`,
    raw`s ::= '\d'`,
    raw`S ::= \d+`,
  ])("it is not offered for %s", (grammar) => {
    expect(offered(grammar)).toBeUndefined();
  });
});
