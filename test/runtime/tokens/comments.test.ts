import { expect, test } from "vitest";
import { check, compile, convert, generate } from "../../../src/builder/index.js";
import { createParser, ParseError, parseTree } from "../../../src/index.js";
import { pick, randomSplit, seededRandom, seeds } from "../../support/random.js";

const ANY = "[#x0-#x10FFFF]";
const withComment = (rules, pass = "SPACE | comment") =>
  `s ::= WORD*\nWORD ::= [a-z]+\nSPACE ::= ' '+\n${rules}\n@pass ${pass}`;
const PLAIN = withComment(`comment ::= '(*' (comment | ${ANY})* '*)'`);
const RESOLVED = `${PLAIN.replace("WORD*", "WORD* WORD | WORD* '!'")}\n@resolve all`;
const WITHOUT_DELIMITERS = `Char ::= ${ANY}\nText ::= (Char+ - (Char* ('(*' | '*)') Char*))`;

/** The words, or the offset of the first error. */
function reference(text) {
  const words = [];
  let opening = 0;
  let depth = 0;
  for (let at = 0; at < text.length; ) {
    const [piece] = (depth ? /^(?:\(\*|\*\)|.)/su : /^(?:\(\*|[a-z]+|.)/su).exec(text.slice(at));
    if (piece === "(*") {
      if (!depth) opening = at;
      depth++;
    } else if (piece === "*)") depth--;
    else if (!depth && /[a-z]/.test(piece)) words.push(piece);
    else if (!depth && piece !== " ") return at;
    at += piece.length;
  }
  return depth ? opening : words;
}

function errorOf(parse) {
  try {
    parse();
  } catch (thrown) {
    if (thrown instanceof ParseError) return thrown;
    throw thrown;
  }
}

function wordReader(grammar, terminal = "WORD") {
  const parser = createParser(compile(grammar));
  parser.terminal(terminal, (_rule, { value }, _input, { state }) => state.push(value));
  return (chunks, options = {}) => {
    const state = [];
    const error = errorOf(() => {
      if (typeof chunks === "string") return parser.parse(chunks, { state });
      const stream = parser.stream({ state, ...options });
      for (const chunk of chunks) stream.write(chunk);
      stream.end();
    });
    return error ? error.offset : state;
  };
}

test.each([
  PLAIN,
  `${PLAIN}\n@contextual`,
  `${PLAIN}\n@tokens comment`,
  RESOLVED,
  `${RESOLVED}\n@characters\n@tokens WORD SPACE`,
  PLAIN.replaceAll("comment", "COMMENT"),
  convert(PLAIN, { to: "w3c", form: "bnf" }).text,
  withComment("comment ::= '(*' (comment | [^(*] | '(' !'*' | '*' !')')* '*)'"),
  withComment(`comment ::= '(*' (comment | !'(*' !'*)' ${ANY})* '*)'`),
  withComment(`comment ::= '(' '*' item* '*' ')'\nitem ::= comment | ${ANY}`),
  withComment(`comment ::= '(*' rest\nrest ::= '*)' | comment rest | ${ANY} rest`),
  withComment(`comment ::= '(*' body '*)'\nbody ::= body (comment | ${ANY}) | ''`),
  withComment(`comment ::= '(*' (Text | comment)* '*)'\n${WITHOUT_DELIMITERS}`),
  withComment(`comment ::= '(*' (Text | comment)* '*)'\n${WITHOUT_DELIMITERS} &('*' | '(')`),
  withComment(`comment ::= '(*' (Text | comment)* '*)'\n${WITHOUT_DELIMITERS} &('(*' | '*)')`),
  withComment(`comment ::= '(*' Text? (comment Text?)* '*)'\n${WITHOUT_DELIMITERS}`),
  withComment(`gap ::= (SPACE | comment)+\ncomment ::= '(*' (comment | ${ANY})* '*)'`, "gap"),
])("comments nest as a counter says, in any chunks: %j", (grammar) => {
  expect(check(grammar)).toEqual([]);
  const read = wordReader(grammar);
  for (const seed of seeds(15)) {
    const random = seededRandom(seed);
    const pieces = ["(*", "*)", "*)", "(", "*", ")", "a", " ", "😀", "(*a*)"];
    const inside = Array.from({ length: random(8) }, () => pick(random, pieces)).join("");
    const text = `b (*${inside}*)c`;
    expect(read(text), text).toEqual(reference(text));
    expect(read(randomSplit(random, text)), text).toEqual(reference(text));
  }
});

test("each kind of comment is one token, and goes before a line comment", () => {
  const rules = `comment ::= LINE | '#=' inner* '=#' | '{' inner* '}'
inner ::= comment | STRING | [^"]
STRING ::= '"' [^"]* '"'
LINE ::= '#' [a-z=#]*`;
  const read = wordReader(withComment(rules), "comment");
  expect(read('#=a=#b #c {#=}=#"}"}')).toEqual(["#=a=#", "#c", '{#=}=#"}"}']);
  const tree = parseTree(compile(PLAIN), "(*(**)*)a", { keepPass: true });
  expect(JSON.stringify(tree)).toContain('{"type":"comment","value":"(*(**)*)","start":0,"end":8}');
});

test("a longer token goes before an opening, and a RegExp may replace the comment", () => {
  const parser = createParser(compile(PLAIN.replace("WORD*", "(WORD | '(*)')*")));
  expect(errorOf(() => parser.parse("a (*) b"))).toBeUndefined();
  parser.terminal("comment", /\(\*.*?\*\)/);
  expect(errorOf(() => parser.parse("(* (* *) b"))).toBeUndefined();
});

test.each([PLAIN, RESOLVED])(
  "an unclosed comment is one error at its opening, and completes as a flat one does",
  (grammar) => {
    const parser = createParser(compile(grammar));
    const { errors } = errorOf(() => parser.parse("a (* (* *)\n(* ?", { recover: true }));
    expect(errors).toMatchObject([{ code: "unterminated", offset: 2 }]);
    const flat = createParser(compile(grammar.replace("comment | ", "").replace(ANY, "[^*]")));
    for (const text of ["a (", "a (*", "a (* b", "a (* b *)", "? (* b"]) {
      expect(parser.complete(text), text).toEqual(flat.complete(text));
    }
  },
);

test("a character that a comment cannot hold is named", () => {
  const parser = createParser(compile(withComment("comment ::= '(' (comment | [a-z])* ')'")));
  expect(errorOf(() => parser.parse("a (b(c?))")).message).toContain("cannot hold this '?'");
});

test("depth needs no call stack, and a stream bounds a comment's length", () => {
  const read = wordReader(PLAIN);
  const deep = `${"(*".repeat(30_000)}${"*)".repeat(30_000)}a`;
  expect(read(deep.match(/.{1,50}/g))).toEqual(["a"]);
  const stream = createParser(compile(PLAIN)).stream({ maxTokenLength: 1000 });
  const error = errorOf(() => {
    for (let count = 0; count < 1000; count++) stream.write("(*\n");
  });
  expect(error).toMatchObject({ code: "max-token-length", offset: 0 });
});

test("generate writes a whole comment where a rule takes one", () => {
  const grammar = `${PLAIN.replace("WORD*", "'!' comment")}\n@tokens comment`;
  expect(generate(grammar, { count: 1 }).sentences).toEqual(["! (**)"]);
});

test.each([
  ["comment ::= '#'+ comment? '!'", "recursive-terminal", "no opening"],
  ["comment ::= '(' comment ')'", "recursive-terminal", "no closing"],
  ["comment ::= '<' comment* '<>'", "recursive-terminal", "no closing"],
  ["comment ::= '(' ([a-z] - comment)* ')'", "recursive-terminal", "holds recursion"],
  ["comment ::= '(' comment* ')' | '(*' comment* '*)'", "recursive-terminal", "at once"],
  ["comment ::= '(*' !')' comment* '*)'", "recursive-terminal", "reads past"],
  ["comment ::= '(*' comment* '*)' !'x'", "recursive-terminal", "reads past"],
  ["comment ::= '(' comment* (')' | _eof)", "unsupported", "_eof"],
  ["comment ::= '(' (comment | other)* ')'", "undefined", "other"],
  ["comment ::= '(' comment* ')'\n@start s comment", "unsupported", "@tokens comment"],
])("%j is refused", (rules, code, words) => {
  const message = expect.stringContaining(words);
  expect(check(withComment(rules))).toMatchObject([{ code, message }]);
});
