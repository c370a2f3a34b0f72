import { codeOf, hexText } from "../../grammar/characters.js";
import { seq, transform } from "../../grammar/expression.js";
import type { Expression, Grammar, Rule } from "../../grammar/model.js";
import { classInHex, spellOutCases } from "../../grammar/print.js";
import type { Syntax } from "./layout.js";

/**
 * A comment escapes what cannot be seen, and breaks up its own marks. In the terminals that go
 * into pragmas, and in `@pass`, such characters are put in hex, which a comment leaves alone.
 */
export function safeInComments(
  grammar: Grammar,
  goesInPragma: (rule: Rule) => boolean,
  comment: Syntax["comment"],
): Grammar {
  const survives = (text: string): boolean => comment([`'${text}'`])[0].includes(`'${text}'`);
  const inHex = (part: Expression): Expression => {
    if (!("text" in part) || survives(part.text)) return part;
    if (part.op === "range") return { ...part, text: classInHex(part.text) };
    const characters = [...part.text].map((character): Expression => {
      const hasCase = part.op === "istr" && character.toLowerCase() !== character.toUpperCase();
      return hasCase ? spellOutCases(character) : { op: "hex", text: hexText(codeOf(character)) };
    });
    return seq(characters);
  };
  const rules = grammar.rules.map((rule) =>
    rule.kind === "pass" || (rule.kind === "terminal" && goesInPragma(rule))
      ? { ...rule, expression: transform(rule.expression, inHex) }
      : rule,
  );
  return { ...grammar, rules };
}
