import { classRanges, codeOf } from "../../grammar/characters.js";
import { descendants, flatten, literal, seq, unary } from "../../grammar/expression.js";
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
import { passParts } from "../../grammar/symbols.js";
import {
  extractRules,
  mapExpressions,
  splitClass,
  splitLongRepeats,
  withoutIdleCase,
  withoutLabels,
} from "./adapt.js";
import { homeOfLiteral, needsOwnToken } from "./writer.js";

/** Says an empty class. */
const NO_TEXT: Expression = { op: "diff", items: [literal("a"), literal("a")] };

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
      return splitClass(expression.text) ?? NO_TEXT;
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

/** Whether a letter written in hex must stay so, because in quotes it would ignore case. */
export function mustStayHex(expression: Expression, ignoresCase: boolean): boolean {
  if (!ignoresCase || expression.op !== "hex") return false;
  return /[A-Za-z]/.test(String.fromCodePoint(codeOf(expression.text)));
}

/** Whether a terminal with the body of `@pass` would skip in the same steps. */
function skipsAsOneToken(pass: Expression, { externals }: Grammar): boolean {
  const written = new Set(flatten("alt", pass));
  const isExternal = (part: Expression): boolean =>
    part.op === "ref" && externals.includes(part.name);
  return passParts(pass).every((part) => written.has(part) && !isExternal(part));
}

/** Parts that these notations can only write as several tokens, or by copying a copy. */
export function extractForBrackets(grammar: Grammar, isPassExtracted = false): Grammar {
  const plain = splitLongRepeats(mapExpressions(withoutLabels(grammar), withoutIdleCase));
  return extractRules(plain, (part, isInToken, rule) => {
    if (needsOwnToken(part, isInToken, grammar)) return "terminal";
    if (part.op === "istr" && !isInToken) return homeOfLiteral(part, rule, grammar);
    if (rule.kind === "pass") {
      const isWhole = isPassExtracted && part === rule.expression && part.op !== "ref";
      return isWhole && skipsAsOneToken(part, grammar) ? "terminal" : undefined;
    }
    const isPlus = ({ op }: Expression): boolean => op === "plus";
    const copiesCopies =
      isPlus(part) && part !== rule.expression && descendants(part).filter(isPlus).length > 1;
    return copiesCopies ? "rule" : undefined;
  });
}
