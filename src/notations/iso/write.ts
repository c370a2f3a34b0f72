import { hexText } from "../../grammar/characters.js";
import { seq } from "../../grammar/expression.js";
import { type Grammar, rulesByName } from "../../grammar/model.js";
import { ATOM, atom, DIFFERENCE, PREFIXED, type Printed, type Style } from "../../grammar/print.js";
import { respell } from "../shared/adapt.js";
import {
  extractForBrackets,
  mustStayHex,
  spellBracketed,
  visibleCharacter,
} from "../shared/brackets.js";
import { blockComments, type Syntax } from "../shared/layout.js";
import { isAnyCaseLiteral, type Writer, writeDefinitions } from "../shared/writer.js";
import { isKeyword } from "./rules.js";
import { charactersIn } from "./special.js";

function range(first: number, last: number): Printed {
  const [from, to] = [first, last].map(visibleCharacter);
  if (from && to) {
    return first === last ? atom(from) : { text: `${from} .. ${to}`, binding: DIFFERENCE };
  }
  return rangeInHex(first, last);
}

function rangeInHex(first: number, last: number): Printed {
  return atom(`? ${hexText(first)}${first === last ? "" : `-${hexText(last)}`} ?`);
}

function syntaxFor(externals: readonly string[], ignoresCase = false): Syntax {
  const style: Style = {
    choice: " | ",
    sequence: ", ",
    empty: "()",
    spell(expression, print) {
      if (expression.op === "ref") {
        const { name } = expression;
        return atom(externals.includes(name) ? `? ${name} ?` : name);
      }
      if (mustStayHex(expression, ignoresCase))
        return spellBracketed(expression, print, rangeInHex);
      if (expression.op !== "rept") return spellBracketed(expression, print, range);
      const { items, min, max } = expression;
      if (min === max) return { text: `${min} * ${print(items[0], ATOM)}`, binding: PREFIXED };
      if (min < 2) return spellBracketed(expression, print, range);
      return seq([
        { ...expression, max: min },
        { ...expression, min: 0, max: max - min },
      ]);
    },
  };
  return {
    style,
    defines: "=",
    ends: " ;",
    head: ({ name }) => name,
    comment: blockComments("(*", "*)"),
  };
}

/** An external's name, as it can stand in a special sequence without being read as characters. */
function asProse(name: string): string {
  const words = name.replace(/[?*<>#\p{Cc}]/gu, "_").trim();
  return charactersIn(words) ? `_${words}` : words;
}

function adapt(grammar: Grammar): Grammar {
  // Other tools can see what is skipped if it is a rule.
  const extracted = extractForBrackets(grammar, true);
  const defined = rulesByName(extracted);
  const spell = (name: string): string => {
    if (grammar.externals.includes(name)) return asProse(name);
    // Bare capitals that name no rule would be read as a keyword.
    if (isKeyword(name) && !defined.has(name)) return name.toLowerCase();
    const isValid = /^[A-Za-z_]\w*(-\w+| [A-Za-z]\w*)*$/.test(name);
    return isValid ? name : name.replace(/\W/g, "_").replace(/^(?=\d)/, "_");
  };
  return respell(extracted, spell);
}

const syntax = syntaxFor([]);

export const isoWriter: Writer = {
  adapt,
  write: (grammar) =>
    writeDefinitions(grammar, syntaxFor(grammar.externals, Boolean(grammar.ignoreCase))),
  cannotSay: isAnyCaseLiteral,
  comment: syntax.comment,
  syntax,
};
