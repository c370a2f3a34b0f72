import calc from "../../grammars/calc.ebnf";
import ebnf from "../../grammars/ebnf.ebnf";
import json from "../../grammars/json.ebnf";
import mini from "../../grammars/mini.sebnf";
import turtle from "../../grammars/turtle.ebnf";

const NOT_LL1 = `/* As a textbook would write it. Press Fix, or try the remedies below. */
program   ::= (statement ';')*
statement ::= NAME '=' sum | NAME '(' sum ')'
sum       ::= sum '+' term | sum '-' term | term
term      ::= NAME | NUMBER

NAME      ::= [a-z]+
NUMBER    ::= [0-9]+

@pass [#x9#xA#xD#x20]+
`;

const RESOLVED = `/* Only a later => tells parameters from a group. */
program    ::= (expression ';')*
expression ::= function | sum
function   ::= '(' (path (',' path)*)? ')' '=>' expression
sum        ::= sum '+' term | term
term       ::= '(' expression ')' | path | NUMBER
path       ::= NAME ('.' NAME)*

NAME       ::= [a-z]+
NUMBER     ::= [0-9]+

@pass [#x9#xA#xD#x20]+
@resolve expression sum
@text path
`;

const PRECEDENCE = `/* A name behind -> is a type of node. A later level binds tighter. */
program ::= (expr ';')*
expr    ::= test:expr '?' yes:expr ':' no:expr              -> choose
          | left:expr op:('<' | '=') right:expr             -> compare
          | left:expr op:('+' | '-' | '*' | '^') right:expr -> binary
          | '-' operand:expr                                -> negate
          | callee:expr '(' args:(expr (',' expr)*)? ')'    -> call
          | '(' inner:expr ')'                              -> group
          | NUMBER | NAME

NAME    ::= [a-z]+
NUMBER  ::= [0-9]+

@pass [#x9#xA#xD#x20]+

/* Swap two levels and watch the tree. "none" refuses a < b < c. */
@precedence right choose
@precedence none '<' '='
@precedence left '+' '-'
@precedence left '*'
@precedence right negate
@precedence right '^'
@precedence left call
`;

const INDENTATION = String.raw`/* @indent makes three terminals from the layout, as Python does.
   Inside brackets, a line break ends nothing. */
program   ::= statement*
statement ::= 'if' test:value ':' then:block
              ('else' ':' otherwise:block)?              -> branch
            | 'for' item:NAME 'in' list:value ':' block  -> loop
            | 'print' value NEWLINE                      -> print
block     ::= NEWLINE INDENT statement+ DEDENT
value     ::= NAME | NUMBER | STRING | list
list      ::= '[' (value (',' value)*)? ']'

NAME      ::= /[a-z_]\w*/
NUMBER    ::= /\d+/
STRING    ::= /"[^"\n]*"/

@indent INDENT DEDENT NEWLINE
@reserve NAME
@pass SPACE | COMMENT
SPACE     ::= /[ \t]+/
COMMENT   ::= /#.*/
`;

const INDENTED_PROGRAM = `for row in [[1, 2],
            []]:
    if row:
        print row  # two blocks deep
    else:
        print "empty"
print "done"
`;

const TIMESTAMP = `; The timestamps of RFC 3339, in ABNF as RFCs print it. The names
; and the syntax are those of its section 5.6; the order and the
; comments are not. ABNF needs no lexer and no directive.

date-time = full-date "T" full-time  ; a quoted letter has any case

; The day. That it exists is for a handler to check.
full-date = date-fullyear "-" date-month "-" date-mday
date-fullyear = 4DIGIT  ; DIGIT is one of ABNF's core rules
date-month = 2DIGIT
date-mday = 2DIGIT

; The clock, with as many decimals as one likes.
full-time = partial-time time-offset
partial-time = time-hour ":" time-minute ":" time-second
               [ time-secfrac ]
time-hour = 2DIGIT
time-minute = 2DIGIT
time-second = 2DIGIT
time-secfrac = "." 1*DIGIT

; How far that clock is from UTC.
time-offset = "Z" / time-numoffset
time-numoffset = ( "+" / "-" ) time-hour ":" time-minute
`;

export const EXAMPLES: Record<string, { grammar: string; input: string }> = {
  JSON: {
    grammar: json,
    input:
      '{\n  "name": "ebnf-ll1",\n  "lookahead": 1,\n  "notations": ["w3c", "abnf"],\n  "typed": true\n}\n',
  },
  Calculator: { grammar: calc, input: "2 * (3 + 4) - 2 ^ 3\n" },
  Precedence: { grammar: PRECEDENCE, input: "1 + 2 * -3 ^ 2;\na < b ? max(a - b - c, 4) : (0);\n" },
  Indentation: { grammar: INDENTATION, input: INDENTED_PROGRAM },
  "RFC 3339 (ABNF)": { grammar: TIMESTAMP, input: "2024-02-29T18:45:07.25+05:30" },
  "Not yet LL(1)": { grammar: NOT_LL1, input: "total = 8 - 3 - 2;\nprint(total + 1);\n" },
  "Beyond one token": {
    grammar: RESOLVED,
    input: "(box.width) + 1 + 2;\n(box) => box.width + 1;\n",
  },
  Turtle: {
    grammar: turtle,
    input:
      'PREFIX : <http://example.org/>\n\n# A rule and its parts\n:sum a :Rule ;\n  :label "Summe"@de ;\n  :parts ( :term :operator ) {| :since 1.2 |} .\n',
  },
  "Mini language (SEBNF)": {
    grammar: mini,
    input:
      "let n = 5;\nlet product = 1;\nwhile n > 1 {\n  product = product * n;\n  n = n - 1;\n}\nprint product;\n",
  },
  "EBNF itself": { grammar: ebnf, input: calc },
};
