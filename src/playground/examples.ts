import calc from "../../grammars/calc.ebnf";
import ebnf from "../../grammars/ebnf.ebnf";
import json from "../../grammars/json.ebnf";
import mini from "../../grammars/mini.sebnf";
import turtle from "../../grammars/turtle.ebnf";

const NOT_LL1 = `/* As a textbook would write it. Press Fix. */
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

const OPERATORS = `/* A name behind -> is a type of node. A later level binds tighter. */
program ::= (expr ';')*
expr    ::= left:expr op:('+' | '-' | '*' | '/' | '^') right:expr -> binary
          | '-' operand:expr                                      -> negate
          | callee:expr '(' args:(expr (',' expr)*)? ')'          -> call
          | '(' inner:expr ')'                                    -> group
          | NUMBER | NAME

NAME    ::= [a-z]+
NUMBER  ::= [0-9]+

@pass [#x9#xA#xD#x20]+
@precedence left '+' '-'
@precedence left '*' '/'
@precedence right negate
@precedence right '^'
@precedence left call
`;

export const EXAMPLES: Record<string, { grammar: string; input: string }> = {
  JSON: {
    grammar: json,
    input:
      '{\n  "name": "ebnf-ll1",\n  "lookahead": 1,\n  "notations": ["w3c", "abnf"],\n  "typed": true\n}\n',
  },
  Calculator: { grammar: calc, input: "2 * (3 + 4) - 2 ^ 3\n" },
  Operators: { grammar: OPERATORS, input: "1 + 2 * -3 ^ 2;\nmax(a - b - c, (4));\n" },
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
