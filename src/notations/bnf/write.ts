import { hexText } from "../../grammar/characters.js";
import { ref } from "../../grammar/expression.js";
import type { Grammar } from "../../grammar/model.js";
import { atom, DIFFERENCE, type Style } from "../../grammar/print.js";
import { angleSafe, respell, subtractCharacters } from "../shared/adapt.js";
import {
  extractForBrackets,
  mustStayHex,
  spellBracketed,
  visibleCharacter,
} from "../shared/brackets.js";
import { lineComments, type Syntax } from "../shared/layout.js";
import {
  hasDifference,
  isAnyCaseLiteral,
  UNSAID,
  type Writer,
  writeDefinitions,
} from "../shared/writer.js";

const character = (code: number): string => visibleCharacter(code) ?? hexText(code);

function syntaxFor(ignoresCase: boolean): Syntax {
  const style: Style = {
    choice: " | ",
    sequence: " ",
    empty: "ε",
    spell(expression, print) {
      if (expression.op === "ref") return atom(`<${expression.name}>`);
      const single = mustStayHex(expression, ignoresCase) ? hexText : character;
      return spellBracketed(expression, print, (first, last) =>
        first === last
          ? atom(single(first))
          : { text: `${character(first)}..${character(last)}`, binding: DIFFERENCE },
      );
    },
  };
  return {
    style,
    defines: "::=",
    ends: " ;",
    head: ({ name }) => `<${name}>`,
    comment: lineComments("#"),
  };
}

const syntax = syntaxFor(false);

function spellName(name: string): string {
  return angleSafe(name).replace(/^['"| ]|['"| ]$/g, "_");
}

function adapt(grammar: Grammar): Grammar {
  return extractForBrackets(subtractCharacters(respell(grammar, spellName)));
}

export const bnfWriter: Writer = {
  adapt,
  write: (grammar) =>
    writeDefinitions(grammar, syntaxFor(Boolean(grammar.ignoreCase)), (rule) =>
      hasDifference(rule) ? ref(UNSAID) : rule.expression,
    ),
  cannotSay: (rule) => hasDifference(rule) || isAnyCaseLiteral(rule),
  comment: syntax.comment,
  syntax,
};
