import { describe, expect, test } from "vitest";
import { compile } from "../../../src/builder/index.js";
import { ParsedDocument } from "../../../src/editor/language/document.js";
import { allFolds, foldAt } from "../../../src/editor/language/folds.js";
import { EditorLanguage } from "../../../src/editor/language/language.js";
import { bracketAt } from "../../../src/editor/language/pairs.js";
import { suggestionsAt } from "../../../src/editor/language/suggest.js";
import { defaultColour, tokensFrom } from "../../../src/editor/language/tokens.js";
import json from "../../../tables/json.js";
import { BLOCKS, LANGUAGES } from "../../support/languages.js";

const script = compile(`
block ::= stmt*
stmt  ::= 'let' NAME (':' type)? '=' expr | 'while' expr 'do' block 'end' | 'function' NAME body
body  ::= LEFT NAME? ')' block 'end'
type  ::= NAME ('<' type '>')?
expr  ::= atom (('<' | '<=' | '+') atom)*
atom  ::= NAME | DIGITS | QUOTED | 'true' | LEFT expr ')'
LEFT  ::= '('
NAME  ::= [a-z]+
DIGITS ::= [0-9]+
QUOTED ::= '"' [^"]* '"'
@reserve NAME
@pass [#x20#xA]+ | '--' [^#xA]* | '/*' [^*]* '*/'`);
const blocks = compile(BLOCKS);
const settings = LANGUAGES[5].tables;

/** Short stretches make every search cross some. */
const parsed = (tables, text, options?) =>
  new ParsedDocument(new EditorLanguage(tables, options), text, { piece: 3, stretch: 4 }).parse();

/** `|` marks the cursor. */
const atCursor = (tables, marked) =>
  [parsed(tables, marked.replace("|", "")), marked.indexOf("|")] as const;

describe("colours", () => {
  const shown = (document, read) =>
    [...tokensFrom(document, 0)]
      .filter(read)
      .map((token) => `${document.text.slice(token.start, token.end)}:${read(token)}`)
      .join(" ");
  const colours = (tables, text) => {
    const document = parsed(tables, text);
    return shown(document, (token) => defaultColour(document, token));
  };

  test("come from a token's name or text", () => {
    expect(colours(script, 'let a: t = (1 + "x") < true --c')).toBe(
      'let:keyword a:name ::punctuation t:name =:operator (:bracket 1:number +:operator "x":string ):bracket <:operator true:constant --c:comment',
    );
  });

  test("a literal that holds a bracket is one", () => {
    const tables = compile("s ::= '#[' NAME ']'  NAME ::= [a-z]+");
    expect(colours(tables, "#[a]")).toBe("#[:bracket a:name ]:bracket");
  });

  test("over characters, they come from the names of rules", () => {
    expect(colours(settings, 'ab="c["#d\n')).toBe(
      '=:operator ":string c:string [:string ":string #:comment d:comment',
    );
  });

  test("over characters, a name colours no document, white space or nested value", () => {
    const text = `data-text = *value
value = double-quote / "[" ws-comment *value "]" / "true"
double-quote = DQUOTE letters ["{" value "}"] DQUOTE
letters = [%x78 letters]
ws-comment = *(SP / comment)
comment = "#" LF
`;
    expect(colours(compile({ name: "data.abnf", text }), '[ #\n"x{true}"]')).toBe(
      '[:bracket #:comment \n:comment ":string x:string {:string true:constant }:string ":string ]:bracket',
    );
  });

  test("the mark <> is no string, and a skipped comma no comment", () => {
    const tables = compile("all ::= '<>' IRI\nIRI ::= '<' [a-z]+ '>'\n@pass ',' | ';x'");
    expect(colours(tables, "<>,<a>;x")).toBe("<>:operator <a>:string ;x:comment");
  });

  test("the user's go by rule and terminal, by terminal, and then by the nearest rule", () => {
    const colourKeys = ["member/STRING", "NUMBER", "array", "object"];
    const document = parsed(json, '{"a":["b",1]}', { colourKeys });
    expect(shown(document, ({ kind }) => kind.colourKey)).toBe(
      '{:object "a":member/STRING ::object [:array "b":array ,:array 1:NUMBER ]:array }:object',
    );
  });

  test.each(["STRNG", "member/STRNG"])("a misspelt name is refused: %s", (key) => {
    expect(() => parsed(json, "", { colourKeys: [key] })).toThrow(/"STRNG".*Did you mean.*STRING/);
  });
});

test.each([
  [json, '|[[1], "]", [2]] ', '[[1], "]", [2]]'],
  [json, '{"a": [[1], [2]]|}', "[[1], [2]]"],
  [script, "let a = |((1) + (2))", "((1) + (2))"],
  [script, "let a: m|<n<o> > = 1", "<n<o> >"],
  [script, "wh|ile a do while b do end end let a = 1", "while a do while b do end end"],
  [script, "let a = b |< c", undefined],
  [json, '["|[", 1]', undefined],
  [settings, 'a=|[1,"]",[2]]\n', '[1,"]",[2]]'],
  [json, "|[[1, 2]", "unmatched"],
])("the pair at a cursor: %#", (tables, marked, wanted) => {
  const [document, cursor] = atCursor(tables, marked);
  const { token, partner } = bracketAt(document, cursor) ?? {};
  const found = partner
    ? document.text.slice(Math.min(token.start, partner.start), Math.max(token.end, partner.end))
    : token && "unmatched";
  expect(found).toBe(wanted);
});

test.each([
  [json, '{"a": [1], "b": [\n2\n]\n}', ['"a": [1], "b": [\n2\n]\n', "", "", ""]],
  [script, "while a do\n let b = 1\nend", [" a do\n let b = 1\n", "", ""]],
  [script, "function f()\nend", [")\n", ""]],
  [script, 'let a = "x\ny" /* p\nq */\n\n', ['"x\ny"', "/* p\nq */", "", "", ""]],
  [
    blocks,
    "if a: # c\n\n  if b:\n    c\n\nd",
    [" # c\n\n  if b:\n    c", "", "\n    c", "", "", ""],
  ],
])("the fold of each line: %#", (tables, text, wanted) => {
  const document = parsed(tables, text);
  const folds = [...text.matchAll(/^.*$/gm)].map(({ 0: line, index: start }) =>
    foldAt(document, { start, end: start + line.length }),
  );
  expect(folds.map((fold) => (fold ? text.slice(fold.start, fold.end) : ""))).toEqual(wanted);
  expect([...allFolds(document)]).toEqual(expect.arrayContaining(folds.filter(Boolean)));
});

test.each([
  ["wh|", "while"],
  ["let = 1 let b = 2 wh| a do end", "while"],
  ["let total = 1 let two = t| + tenth", "true total two tenth + < <="],
  ["let a = 1 let b = |", "true ( NAME? DIGITS? QUOTED? a b"],
  ["let a|", ": ="],
  ["let a = 1 <| 2", "<= true ( NAME? DIGITS? QUOTED? a"],
  ['let a = "t|r"', ""],
  ["-- wh|", ""],
  ["/* wh| */", ""],
  ["/* a */ wh|", "while"],
])("suggestions at %s", (marked, wanted) => {
  const labels = suggestionsAt(...atCursor(script, marked)).map(({ label, kind }) =>
    kind === "placeholder" ? `${label}?` : label,
  );
  expect(labels.sort()).toEqual(wanted.split(" ").filter(Boolean).sort());
});

const labelsAt = (tables, marked) =>
  suggestionsAt(...atCursor(tables, marked)).map(({ label }) => label);

test("a keyword of any case is suggested in the case that is typed", () => {
  const tables = compile("all ::= 'SELECT' | 'from'\n@ignore-case all");
  const labels = ["sel|", "Sel|", "SE|", "FR|", "|"].map((marked) => labelsAt(tables, marked));
  expect(labels).toEqual([["select"], ["Select"], ["SELECT"], ["FROM"], ["SELECT", "from"]]);
});

test("a keyword of several words is suggested, however its space was typed", () => {
  const tables = compile("all ::= 'order by'\n@pass ' '\n@ignore-case all\n@loose-spaces");
  expect(labelsAt(tables, "order   b|")).toEqual(["order by"]);
});

test("the names of a @text rule are suggested", () => {
  const tables = compile("all ::= (key '=1;')*\nkey ::= [a-z]+\n@characters\n@text key");
  expect(labelsAt(tables, "port=1;host=1;po|=1;")).toEqual(["port"]);
});
