/** Grammars that between them use every part of the runtime, each with sound and damaged texts. */
import { compile } from "../../src/builder/index.js";
import { alphabetOf, FEATURES, inputsFor, longInputsFor } from "./grammars/index.js";
import { damaged } from "./grammars/inputs.js";
import { Random } from "./grammars/random.js";
import { grammars, patternsFor } from "./property.js";
import { resolving } from "./resolving.js";

export const BLOCKS = `
file  ::= stmt*
stmt  ::= expr ('=' expr)? NL | 'if' expr ':' block ('else' ':' block)?
block ::= NL IN stmt+ OUT
expr  ::= (NAME | STRING | '(' list ')' | '[' list ']') ('+' expr)?
list  ::= (expr (',' expr)*)?
NAME   ::= [a-z]+
STRING ::= '"' [^"#xA]* '"'
@indent IN OUT NL
@reserve NAME
@pass [#x20#x9]+ | '#' [^#xA#xD]*
`;
const BLOCKS_TEXT = `a = [b,\n  c]\nif a: # why\n  if (b):\n    c = "😀"\n\n  else:\n\t\t\td\r\n  e\nf + g\n`;

const TEMPLATES = `
all      ::= (value ';')*
value    ::= NUMBER ('..' NUMBER)? | NAME | template
template ::= '\`' (TEXT | hole)* '\`'
hole     ::= '\${' value '}'
NAME     ::= [a-z]+
NUMBER   ::= [0-9]+ ('.' !'.' [0-9]*)?
TEXT     ::= [^\`$]+
comment  ::= '(*' (comment | [^(*])* '*)'
@no-pass template
@pass [#x20#xA]+ | comment
`;
// biome-ignore lint/suspicious/noTemplateCurlyInString: it is the language's own template
const TEMPLATES_TEXT = "1..5; `a ${ `b${1.}` } c` ; (* x (* y *) *)\nname; ``;";

const ARROWS = `
all  ::= (expr ';')*
expr ::= '(' names ')' '=>' expr | sum
sum  ::= sum '+' atom | atom
atom ::= NAME | '(' expr (',' expr)* ')'
names ::= NAME (',' NAME)*
NAME ::= [a-z]+
@resolve all
@pass [#x20#xA]+
`;

const SETTINGS = `file = *(setting LF)
setting = key *SP "=" *SP value [*SP comment]
key = 1*ALPHA *("." 1*ALPHA)
value = string / 1*DIGIT / 1*DIGIT "-" 1*DIGIT / "true" / "[" [value *("," value)] "]"
string = DQUOTE *(%x20-21 / %x23-10FFFF) DQUOTE
comment = "#" *%x20-7E
`;

const WRITTEN = [
  [BLOCKS, BLOCKS_TEXT],
  [`${BLOCKS}@resolve all\n@text list`, BLOCKS_TEXT],
  [TEMPLATES, TEMPLATES_TEXT],
  [`${TEMPLATES}@resolve all\n@text hole`, TEMPLATES_TEXT],
  [ARROWS, "(a, b) => a + (b, c);\n(a, b) + c + d; (x) => (y) => (z);\n"],
  [SETTINGS, 'a.b = "[😀" # c\nd=[1,2-3,[true]]\n'],
];

function written([text, sample], seed) {
  const random = new Random(seed);
  const alphabet = [...new Set(sample), "?"];
  const long = sample.repeat(4);
  const harm = (times) => (times ? damaged(random, harm(times - 1), alphabet) : long);
  const files = [{ name: text === SETTINGS ? "settings.abnf" : "written.ebnf", text }];
  const texts = [sample, long, harm(1), harm(3), harm(10)];
  return {
    seed,
    files,
    features: [],
    tables: compile(files, { resolve: text === SETTINGS }),
    alphabet,
    texts,
    externals: {},
  };
}

function drawn(grammar) {
  const tables = grammar.tables ?? compile(grammar.files);
  const short = inputsFor(grammar, grammar.seed, 4);
  const texts = [...short, ...longInputsFor(grammar, grammar.seed, 150), short.join(" ")];
  const patterns = Object.keys(grammar.externals).length ? patternsFor(tables, grammar) : undefined;
  return { ...grammar, tables, patterns, texts, alphabet: [...alphabetOf(grammar.model), "?"] };
}

const ANY = [...FEATURES.filter((feature) => feature !== "abnf"), "text"];
const beyond = (count, ...always) =>
  resolving(count, { only: ANY, always: ["resolveAll", ...always], shape: "wild" }, () => []);

export const LANGUAGES = [
  ...WRITTEN.map(written),
  ...[
    ...grammars(40).filter(({ reference }) => reference.textbook().isLl1),
    ...beyond(5, "recursion"),
    ...beyond(4, "leftRecursion", "text"),
    ...beyond(5, "characters"),
  ].map(drawn),
];
