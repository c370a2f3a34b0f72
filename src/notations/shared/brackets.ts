import { classRanges } from "../../grammar/characters.js";
import { descendants, seq, unary } from "../../grammar/expression.js";
import type { Expression, Grammar } from "../../grammar/model.js";
import {
  atom,
  type Printed,
  type PrintPart,
  quoted,
  spellOutCases,
  splitLiteral,
  W3C_STYLE,
} from "../../grammar/print.js";
import { extractRules, mapExpressions, splitClass, withoutLabel } from "./adapt.js";
import { needsOwnToken } from "./writer.js";

/** What BNF and ISO EBNF write alike. `range` writes the characters from one code to another. */
export function spellBracketed(
  expression: Expression,
  print: PrintPart,
  range: (first: number, last: number) => Printed,
): Printed | Expression {
  switch (expression.op) {
    case "literal": {
      if (!expression.text) return seq([]);
      const text = quoted(expression.text, expression.quote);
      return text ? atom(text) : splitLiteral(expression.text);
    }
    case "istr":
      return spellOutCases(expression.text);
    case "hex":
    case "range": {
      const ranges = classRanges(expression.text);
      if (ranges.length === 1) return range(...ranges[0]);
      return splitClass(expression.text) as Expression;
    }
    case "opt":
      return atom(`[ ${print(expression.items[0])} ]`);
    case "star":
      return atom(`{ ${print(expression.items[0])} }`);
    case "plus":
      return seq([expression.items[0], unary("star", expression.items[0])]);
    default:
      return W3C_STYLE.spell(expression, print);
  }
}

/** A character in quotes, if it can be seen there. */
export function visibleCharacter(code: number): string | undefined {
  return code >= 0x20 && code < 0x7f ? quoted(String.fromCharCode(code)) : undefined;
}

/** Parts that these notations can only write as several tokens, or by copying a copy. */
export function extractForBrackets(grammar: Grammar, isPassExtracted = false): Grammar {
  const plain = mapExpressions(grammar, withoutLabel);
  return extractRules(plain, (part, isInToken, rule) => {
    if (needsOwnToken(part, isInToken) || (part.op === "istr" && !isInToken)) return "terminal";
    if (isPassExtracted && rule.kind === "pass" && part === rule.expression && part.op !== "ref") {
      return "terminal";
    }
    const isPlus = ({ op }: Expression): boolean => op === "plus";
    const copiesCopies =
      isPlus(part) && part !== rule.expression && descendants(part).filter(isPlus).length > 1;
    return copiesCopies ? "rule" : undefined;
  });
}
