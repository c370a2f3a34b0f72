/** The language of `grammars/formula.ebnf` in Peggy: a rule a level, and nothing read twice. */
import peggy from "peggy";
import { constantLiteral, numberLiteral, stringLiteral } from "../../src/examples/estree-leaves.js";

const GRAMMAR = String.raw`
{{
  function binary(left, [operator, right]) {
    return { type: "BinaryExpression", operator, left, right };
  }
  function chain(head, tail) {
    return tail.length ? tail.reduce(binary, head) : head;
  }
  function suffixed(target, suffix) {
    return suffix.args
      ? { type: "CallExpression", callee: target, arguments: suffix.args }
      : { type: "MemberExpression", computed: suffix.computed, object: target, property: suffix.property };
  }
}}
formula  = _ @expr
expr     = test:or arms:("?" _ @expr ":" _ @expr)? {
  return arms ? { type: "ConditionalExpression", test, consequent: arms[0], alternate: arms[1] } : test;
}
or       = head:and      tail:(@"||" _ @and)*                               { return chain(head, tail); }
and      = head:bitOr    tail:(@"&&" _ @bitOr)*                             { return chain(head, tail); }
bitOr    = head:bitXor   tail:(@"|" !"|" _ @bitXor)*                        { return chain(head, tail); }
bitXor   = head:bitAnd   tail:(@"^" _ @bitAnd)*                             { return chain(head, tail); }
bitAnd   = head:equality tail:(@"&" !"&" _ @equality)*                      { return chain(head, tail); }
equality = head:relation tail:(@("===" / "!==" / "==" / "!=") _ @relation)* { return chain(head, tail); }
relation = head:shift    tail:(@("<=" / ">=" / [<>]) _ @shift)*             { return chain(head, tail); }
shift    = head:sum      tail:(@("<<" / ">>>" / ">>") _ @sum)*              { return chain(head, tail); }
sum      = head:product  tail:(@[+-] _ @product)*                           { return chain(head, tail); }
product  = head:power    tail:(@[*/%] _ @power)*                            { return chain(head, tail); }
power    = left:unary rest:(@"**" _ @power)? { return rest ? binary(left, rest) : left; }
unary    = operator:[!~+-] _ argument:unary { return { type: "UnaryExpression", operator, argument, prefix: true }; }
         / head:primary _ tail:(@suffix _)* { return tail.length ? tail.reduce(suffixed, head) : head; }
suffix   = "." _ property:name     { return { property, computed: false }; }
         / "(" _ args:list ")"     { return { args }; }
         / "[" _ property:expr "]" { return { property, computed: true }; }
primary  = constant / name / number / string
         / "(" _ @expr ")"
         / "[" _ elements:list "]" { return { type: "ArrayExpression", elements }; }
list     = expr|.., "," _|

constant "constant" = ("true" / "false" / "null") ![0-9A-Za-z_$] { return options.constantLiteral({ value: text() }); }
name "name"         = name:$([A-Za-z_$] [0-9A-Za-z_$]*) { return { type: "Identifier", name }; }
number "number"     = value:$([0-9]+ ("." [0-9]+)? ([eE] [+-]? [0-9]+)?) { return options.numberLiteral({ value }); }
string "string"     = value:$('"' ([^"\\]+ / escape)* '"' / "'" ([^'\\]+ / escape)* "'") { return options.stringLiteral({ value }); }
escape              = "\\" ["'\\nrt]
_ "space"           = [ \t\n\r]*
`;

export function peggyFormulas(): (text: string) => unknown {
  const parser = peggy.generate(GRAMMAR);
  const options = { constantLiteral, numberLiteral, stringLiteral };
  return (text) => parser.parse(text, options);
}
