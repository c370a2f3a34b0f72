import { hexText } from "../../grammar/characters.js";
import { ref } from "../../grammar/expression.js";
import type { Grammar } from "../../grammar/model.js";
import { atom, DIFFERENCE, type Style } from "../../grammar/print.js";
import { angleSafe, respell, subtractCharacters } from "../shared/adapt.js";
import { extractForBrackets, spellBracketed, visibleCharacter } from "../shared/brackets.js";
import { lineComments, type Syntax } from "../shared/layout.js";
import { hasDifference, UNSAID, type Writer, writeDefinitions } from "../shared/writer.js";

const character = (code: number): string => visibleCharacter(code) ?? hexText(code);

const style: Style = {
  choice: " | ",
  sequence: " ",
  empty: "ε",
  spell(expression, print) {
    if (expression.op === "ref") return atom(`<${expression.name}>`);
    return spellBracketed(expression, print, (first, last) =>
      first === last
        ? atom(character(first))
        : { text: `${character(first)}..${character(last)}`, binding: DIFFERENCE },
    );
  },
};

const syntax: Syntax = {
  style,
  defines: "::=",
  ends: " ;",
  head: ({ name }) => `<${name}>`,
  comment: lineComments("#"),
};

function spellName(name: string): string {
  return angleSafe(name).replace(/^['"| ]|['"| ]$/g, "_");
}

function adapt(grammar: Grammar): Grammar {
  return extractForBrackets(subtractCharacters(respell(grammar, spellName)));
}

export const bnfWriter: Writer = {
  adapt,
  write: (grammar) =>
    writeDefinitions(grammar, syntax, (rule) =>
      hasDifference(rule) ? ref(UNSAID) : rule.expression,
    ),
  cannotSay: hasDifference,
  comment: syntax.comment,
  syntax,
};
