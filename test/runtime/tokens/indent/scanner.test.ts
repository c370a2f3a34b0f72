import { describe, expect, test } from "vitest";
import { check, compile, convert, fix, generate } from "../../../../src/builder/index.js";
import { createParser } from "../../../../src/index.js";
import { failure } from "../../../support/parsing.js";
import { pick, randomSplit, seededRandom, seeds } from "../../../support/random.js";

const RULES = `
file  ::= stmt*
stmt  ::= expr ('=' expr)? NL | 'if' expr ':' block ('else' ':' block)?
block ::= NL IN stmt+ OUT
expr  ::= (NAME | STRING | '(' list ')' | '[' list ']' | '\${' list '}') ('+' expr)?
list  ::= (expr (',' expr)*)?
NAME   ::= [a-z]+
STRING ::= '"' [^"]* '"'
@indent IN OUT NL
`;
const BLOCK = "'/*' [^*]* '*/'";
const PASSES = {
  "no breaks": `@pass [#x20#x9#xC]+ | '#' [^#xA#xD]* | ${BLOCK} | '\\' (#xD #xA? | #xA)`,
  "breaks in space": `@pass [#x20#x9#xC#xA#xD]+ | '#' [^#xA]* | ${BLOCK} | '\\' #xA`,
  "breaks in comments": `@pass [#x20#x9#xC] | '#' [^#xA#xD]* #xA | ${BLOCK} | '\\' [#xA#xD]`,
  "one run": `@pass S  S ::= ([#x20#x9#xC#xA] | '#' [^#xA]* #xA | ${BLOCK} | '\\' #xA)+`,
};
const PLAIN = RULES + PASSES["no breaks"];
const ENGINES = {
  "LL(1)": "",
  contextual: "\n@contextual",
  resolving: "\n@resolve all\n@text list",
};

function recorder(grammar) {
  const tables = compile(grammar);
  const parser = createParser(tables);
  for (const name of tables.TERMINALS.slice(1, tables.SCANNER.passOnly)) {
    parser.terminal(name, (_rule, token, _input, { state }) => state?.push(token));
  }
  return parser;
}

function tokensOf(parser, chunks, options = {}) {
  const state = [];
  if (typeof chunks === "string") {
    parser.parse(chunks, { state, ...options });
  } else {
    const stream = parser.stream({ state, ...options });
    for (const chunk of chunks) stream.write(chunk);
    stream.end();
  }
  return state;
}

const LAYOUT = ["IN", "OUT", "NL"];
const words = (tokens) => tokens.map(({ type, value }) => (LAYOUT.includes(type) ? type : value));

/** Writes a random program, and notes the tokens that it means while it does so. */
function program(random) {
  const ending = pick(random, ["\n", "\r\n", "\r"]);
  const meant = [];
  let text = "";
  const blanks = () => pick(random, ["", "", " ", "   ", "\t", "\f"]);
  const lineEnd = () => blanks() + pick(random, ["", "", "#", '# ( "', "# \\"]) + ending;
  const word = (value, inBrackets) => {
    text += value;
    meant.push(value);
    const gaps = [" ", " ", " ", ` \\${ending} `, ` /* (${ending}  */ `];
    text += pick(random, inBrackets ? [...gaps, lineEnd() + blanks(), ending + ending] : gaps);
  };
  const expr = (depth) => {
    if (depth > 2 || random(3)) return word(pick(random, ["a", '"("', `"${ending} "`]), depth);
    const [opener, closer] = pick(random, [
      ["(", ")"],
      ["[", "]"],
      ["${", "}"],
    ]);
    word(opener, true);
    expr(depth + 1);
    word(",", true);
    expr(depth + 1);
    word(closer, depth);
  };
  const block = (margin) => {
    for (let count = 1 + random(3); count > 0; count--) {
      while (!random(4)) text += lineEnd();
      text += pick(random, ["", "", "", " \f"]) + margin + pick(random, ["", "", "/**/  "]);
      const isCompound = margin.length < 5 && !random(3);
      if (isCompound) word("if");
      expr(0);
      if (isCompound) word(":");
      text += lineEnd();
      meant.push("NL");
      if (!isCompound) continue;
      meant.push("IN");
      block(margin + pick(random, [" ", "  ", "\t"]));
      meant.push("OUT");
    }
  };
  block("");
  return { text: random(2) ? text : text.slice(0, -ending.length), meant };
}

describe.each(Object.entries(PASSES))("@pass with %s", (_, pass) => {
  test.each(["", "\n@contextual"])("the tokens are those meant, in any chunks %j", (more) => {
    const parser = recorder(RULES + pass + more);
    for (const seed of seeds(6)) {
      const random = seededRandom(seed);
      const { text, meant } = program(random);
      const whole = tokensOf(parser, text);
      expect(words(whole), JSON.stringify(text)).toEqual(meant);
      expect(tokensOf(parser, randomSplit(random, text)), JSON.stringify(text)).toEqual(whole);
      expect(tokensOf(parser, [...text]), JSON.stringify(text)).toEqual(whole);
    }
  });
});

test("NEWLINE is the break, and the others have no width", () => {
  const tokens = tokensOf(recorder(RULES.replace("'if' ", "'?' ")), "?a:\r\n  b\n\nc");
  const layout = tokens.filter(({ type }) => LAYOUT.includes(type));
  expect(layout.map(({ type, start, end }) => `${type} ${start}-${end}`).join()).toBe(
    "NL 3-5,IN 7-7,NL 8-9,OUT 10-10,NL 11-11",
  );
});

test("a RegExp for skipped text may match breaks", () => {
  const parser = recorder(`${RULES} @external S  @pass S`).terminal("S", /\s+|#.*\n|\\\n/);
  const tokens = tokensOf(parser, "if a: # c\n \n  b \\\n+ c \n\nd");
  expect(words(tokens).join(" ")).toBe("if a : NL IN b + c NL OUT d NL");
});

test("a named terminal is a bracket if every match is, and an opener needs a closer", () => {
  const parser = recorder(`s ::= ((CALL | CLOSE | MARK | '{' | 'a')+ NL)*
    CALL ::= [f-g]+ '('  CLOSE ::= /* one */ [)]  MARK ::= '!' [(a]  @indent IN OUT NL`);
  expect(words(tokensOf(parser, "f(\na)\n!(\n{\na")).join(" ")).toBe("f( a ) NL !( NL { NL a NL");
});

describe.each(Object.entries(ENGINES))("%s", (_, more) => {
  const parser = recorder(PLAIN + more);
  const REST = "if x:\n  if y:\n    z\n  else:\n    z\nelse:\n  z\n";
  const brief = ({ code, line, column, reason }) =>
    `${line}:${column} ${code} ${reason.replace(/ in \w+;.*/, "")}`;

  test.each([
    ["  a\nb\n", "1:3 indentation unexpected indent"],
    ["if a:\n  b\n    c\n    d\n  e\nelse:\n  f\n", "3:5 indentation unexpected indent"],
    ["if a:\n    b\n  c\n    d\nelse:\n  e\n", "3:3 indentation dedent to no open level"],
    ["if a:\n    b\n  c\n  d\n", "3:3 indentation dedent to no open level"],
    ["if a:\n    b\n  else:\n    c\n", "3:3 indentation dedent to no open level"],
    ["if a:\n    b\n\tc\n    d\n", "3:2 indentation inconsistent use of tabs and spaces"],
    ["if a:\n\tb\n        c\n\td\n", "3:9 indentation inconsistent use of tabs and spaces"],
    ["if a:\n\tb\n        c\n        d\n", "3:9 indentation inconsistent use of tabs and spaces"],
    ["if a:\nb\nelse:\n  c\n", "2:1 indentation missing indent"],
    ["if a:\nelse:\n  c\n", "2:1 indentation missing indent"],
    ["if a:\n  if b:\nelse:\n  c\n", "3:1 indentation missing indent"],
    ["if a\n  b\n", "1:5 unexpected unexpected end of line"],
    ["if a b c d e:\n  b\n  c\n", "1:6 unexpected unexpected NAME 'b'"],
    ["a b:\n  b\n  c\n", "1:3 unexpected unexpected NAME 'b'"],
    ["if a:\n  b =\nelse:\n  c\n", "2:6 unexpected unexpected end of line"],
    ["a = (b\nc = d\n", "2:1 unexpected unexpected NAME 'c'"],
    ["a = (b,\nc = d\n", "2:3 unexpected unexpected '='"],
    ["if a:\n  b = [(c\nelse:\n  d\n", "3:1 unexpected unexpected 'else'"],
    ["if (a:\n  b\n", "1:6 unexpected unexpected ':'"],
    ["a = [\n  b c,\n  d\n]\n", "2:5 unexpected unexpected NAME 'c'"],
    ["a = b)\n", "1:6 unexpected unexpected ')'"],
  ])("%j has one error, and a later one is found", (text, wanted) => {
    if (more.includes("contextual") && wanted.includes("unexpected unexpected")) {
      wanted = expect.stringContaining(wanted.split(" ")[0]);
    }
    expect(brief(failure(() => parser.parse(text + REST)))).toEqual(wanted);
    const both = `${text}${REST}a = = b\n${REST}`;
    for (const input of [both, [...both]]) {
      const { errors } = failure(() => tokensOf(parser, input, { recover: true }));
      const later = (text + REST).split("\n").length;
      expect(errors.map(brief)).toEqual([wanted, expect.stringMatching(`^${later}:5 `)]);
    }
  });

  test.each([
    ["if a:", "1:6 indentation missing indent"],
    ["if a:\n  b = (c,\n", "3:1 unexpected unexpected end of input"],
  ])("%j ends too soon", (text, wanted) => {
    const { errors } = failure(() => parser.parse(text, { recover: true }));
    expect(errors.map(brief)).toEqual([wanted]);
  });

  const STATEMENT = "'if' '(' '[' '${' NAME STRING";
  test.each([
    ["if a:\n", "IN"],
    ["if a:\n  ", STATEMENT],
    ["if a:\n  b\n  ", `${STATEMENT} OUT`],
    ["if a:\n  b\n", `_eof 'else' ${STATEMENT}`],
    ["if a:\n  b ", "'=' '+' NL"],
    ["if a:\n  (b\n", "')' '+' ','"],
    ["if a:\n    b\n  ", ""],
  ])("completion behind %j", (text, wanted) => {
    const sorted = (names) => names.filter(Boolean).sort();
    expect(sorted(parser.complete(text).expected)).toEqual(sorted(wanted.split(" ")));
  });

  test("completion of a line's first word", () => {
    expect(parser.complete("if a:\n  b\nel").partial).toEqual({
      start: 10,
      end: 12,
      literals: ["'else'"],
    });
  });

  test("recovery ends, with the same errors in any chunks", () => {
    const pieces = ["\n", "\n", " ", "\t", "(", ")", ":", "if ", "else", "a", "?", "\n  "];
    for (const seed of seeds(10)) {
      const random = seededRandom(seed);
      const text = `${Array.from({ length: 30 }, () => pick(random, pieces)).join("")}\n?`;
      const errorsOf = (input) =>
        failure(() => tokensOf(parser, input, { recover: true })).errors.map(brief);
      expect(errorsOf(randomSplit(random, text)), JSON.stringify(text)).toEqual(errorsOf(text));
    }
  });
});

test("a stream holds neither lines nor blank lines", () => {
  const stream = recorder(PLAIN).stream({ maxTokenLength: 20 });
  stream.write("if a:\n");
  for (let count = 0; count < 100; count++) stream.write(count < 50 ? "  \n\n" : "  b\n");
  stream.end();
  const blanks = recorder(PLAIN).stream({ maxTokenLength: 20 });
  expect(failure(() => blanks.end(" ".repeat(30))).code).toBe("max-token-length");
});

test("generate writes indented sentences that use every alternative", () => {
  const { sentences, uncovered } = generate(PLAIN, { oneLine: true });
  expect(uncovered).toEqual([]);
  expect(sentences.some((sentence) => /:\n {2}\S/.test(sentence))).toBe(true);
  const withBlank = PLAIN.replace("stmt  ::= ", "stmt ::= NL | ");
  expect(generate(withBlank).uncovered).toEqual(["stmt"]);
});

test.each(["w3c", "bnf", "iso", "abnf", "sebnf", "sxp"])("convert to %s carries it", (to) => {
  const grammar = "s ::= line+  line ::= 'a' NL (IN s OUT)?  @indent IN OUT NL";
  const parser = recorder(convert(grammar, { to }).text);
  expect(words(tokensOf(parser, "a\n a")).join(" ")).toBe("a NL IN a NL OUT");
});

test.each([
  [PLAIN, []],
  ["s ::= 'a' NL  @indent IN OUT", ["syntax"]],
  ["s ::= 'a' NL  @indent IN IN NL", ["syntax"]],
  ["s ::= 'a' NL  @indent IN OUT NL  @characters", ["unsupported"]],
  [["s ::= 'a' NL  @indent IN OUT NL", "NL ::= ';'"], ["duplicate"]],
])("check of %j", (grammar, codes) => {
  const found = check(grammar).map(({ code }) => code);
  expect(found.filter((code) => code !== "undefined")).toEqual(codes);
});

test("an ambiguity is shown with the names of the tokens", () => {
  const grammar = "s ::= a | b  a ::= 'x' NL  b ::= 'x' NL  @indent IN OUT NL  @resolve all";
  expect(check(grammar)[0].message).toContain("x<NL>");
});

test.each(["", "@resolve all"])("@no-pass text keeps its breaks and brackets %s", (more) => {
  const grammar = `s ::= (e NL (IN s OUT)?)+  e ::= path | template | '(' e ')'
    path ::= N ('.' N)*  template ::= '"' (TEXT | hole)* '"'  hole ::= '\${' e '}'
    N ::= [a-z]  TEXT ::= [^"$]+  @no-pass path template  @indent IN OUT NL  @pass ' ' ${more}`;
  const parser = recorder(grammar);
  const text = `"(\${\na.b\n}\n x"\n  (c\n)`;
  for (const input of [text, [...text]]) {
    expect(words(tokensOf(parser, input)).join("|")).toBe(
      `"|(|\${|a|.|b|}|\n x|"|NL|IN|(|c|)|NL|OUT`,
    );
  }
  for (const bad of ["(a\n.b)", "(a\n  .b)", "(a.\nb)"]) {
    expect(failure(() => parser.parse(bad))?.code, bad).toBe("unexpected");
  }
  expect(generate(grammar).uncovered).toEqual([]);
});

test("a nested comment may span lines", () => {
  const parser = recorder(`${RULES} @pass ' ' | note  note ::= '<' (note | [^<>])* '>'`);
  const text = "if a: <\n<(\n>\n>\n<\n>\n  <x\n> b <\n> + c\nd";
  for (const input of [text, [...text]]) {
    expect(words(tokensOf(parser, input)).join(" ")).toBe("if a : NL IN b + c NL OUT d NL");
  }
});

test("fix keeps it", () => {
  const { text } = fix("s ::= 'a' NL | 'a' NL IN s OUT\n@indent IN OUT NL\n");
  expect(words(tokensOf(recorder(text), "a\n a")).join(" ")).toBe("a NL IN a NL OUT");
});

/** The line and the cause of the first bad margin, by the rule of Python's tokenizer. */
function firstBadMargin(margins) {
  const column = (margin, tab) =>
    [...margin].reduce((at, blank) => (blank === " " ? at + 1 : at + tab - (at % tab)), 0);
  const open = [""];
  for (const [index, margin] of margins.entries()) {
    const order = (tab) => Math.sign(column(margin, tab) - column(open.at(-1), tab));
    const isDeeper = order(8) > 0;
    while (order(8) < 0) open.pop();
    if (!isDeeper && order(8) > 0) return `${index + 1} dedent`;
    if (order(8) !== order(1)) return `${index + 1} inconsistent`;
    if (isDeeper) open.push(margin);
  }
  return undefined;
}

test("random margins get the verdict of Python's rule", () => {
  const parser = recorder("s ::= ('a' | NL | IN | OUT)*  @indent IN OUT NL");
  const MARGINS = ["", " ", "  ", "\t", " \t", "\t ", " ".repeat(8), " ".repeat(9)];
  for (const seed of seeds(200)) {
    const random = seededRandom(seed);
    const margins = Array.from({ length: 4 }, () => pick(random, MARGINS));
    const error = failure(() => parser.parse(margins.map((margin) => `${margin}a\n`).join("")));
    const found = error && `${error.line} ${error.reason.split(" ")[0]}`;
    expect(found, JSON.stringify(margins)).toBe(firstBadMargin(margins));
  }
});
