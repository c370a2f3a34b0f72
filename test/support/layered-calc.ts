import { compile } from "../../src/builder/index.js";

/** Arithmetic with a rule for each level, and no directive but `@pass`. */
export const LAYERED_CALC = `
Sum     ::= Product (('+' | '-') Product)*
Product ::= Signed (('*' | '/') Signed)*
Signed  ::= '-' Signed | Power
Power   ::= Value ('^' Signed)?
Value   ::= NUMBER | '(' Sum ')'
NUMBER  ::= [0-9]+ ('.' [0-9]+)?
@pass [#x9#xA#xD#x20]+`;

export const layeredCalc = compile(LAYERED_CALC);
