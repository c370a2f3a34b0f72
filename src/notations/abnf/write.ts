import { classRanges, codeOf } from "../../grammar/characters.js";
import { boundsOf, itemsOf, ref } from "../../grammar/expression.js";
import type { Expression, Grammar } from "../../grammar/model.js";
import {
  ATOM,
  PREFIXED,
  type Printed,
  type PrintPart,
  spellOutCases,
} from "../../grammar/print.js";
import {
  angleSafe,
  applyIgnoreCase,
  extractRules,
  mapExpressions,
  respell,
  splitClass,
  subtractCharacters,
  withoutLabel,
} from "../shared/adapt.js";
import { lineComments, type Syntax } from "../shared/layout.js";
import { hasDifference, UNSAID, type Writer, writeDefinitions } from "../shared/writer.js";

const QUOTABLE = /^[ !#-~]*$/;

const digits = (code: number): string => code.toString(16).toUpperCase().padStart(2, "0");

function repeated(expression: Expression, print: PrintPart): Printed {
  const [item] = itemsOf(expression);
  const [min, max] = boundsOf(expression) as [number, number];
  if (expression.op === "opt") return [`[ ${print(item)} ]`, ATOM];
  const count = min === max ? `${min}` : `${min || ""}*${max === Infinity ? "" : max}`;
  return [count + print(item, ATOM), PREFIXED];
}

function syntaxFor(externals: readonly string[]): Syntax {
  const spell = (expression: Expression, print: PrintPart): Printed | Expression => {
    switch (expression.op) {
      case "ref":
        return [
          externals.includes(expression.name) ? `<${expression.name}>` : expression.name,
          ATOM,
        ];
      case "literal": {
        const { text } = expression;
        if (QUOTABLE.test(text)) return [`${/[a-z]/i.test(text) ? "%s" : ""}"${text}"`, ATOM];
        return [`%x${[...text].map((character) => digits(codeOf(character))).join(".")}`, ATOM];
      }
      case "istr":
        return QUOTABLE.test(expression.text)
          ? [`"${expression.text}"`, ATOM]
          : spellOutCases(expression.text);
      case "hex":
      case "range": {
        const ranges = classRanges(expression.text);
        if (ranges.length > 1) return splitClass(expression.text) as Expression;
        return [`%x${[...new Set(ranges[0])].map(digits).join("-")}`, ATOM];
      }
      default:
        return repeated(expression, print);
    }
  };
  const style = { choice: " / ", sequence: " ", empty: '""', spell };
  return { style, defines: "=", ends: "", head: ({ name }) => name, comment: lineComments(";") };
}

function adapt(grammar: Grammar): Grammar {
  const plain = subtractCharacters(applyIgnoreCase(mapExpressions(grammar, withoutLabel)));
  const extracted = extractRules(plain, (part, isInToken) =>
    part.op === "istr" && !isInToken && !QUOTABLE.test(part.text) ? "terminal" : undefined,
  );
  const spell = (name: string): string =>
    grammar.externals.includes(name)
      ? angleSafe(name).trim()
      : name
          .replace(/[^A-Za-z\d]/g, "-")
          .replace(/^-+/, "")
          .replace(/^(?![A-Za-z])/, "rule-");
  return respell(extracted, spell, true);
}

const syntax = syntaxFor([]);

export const abnfWriter: Writer = {
  adapt,
  write: (grammar) =>
    writeDefinitions(grammar, syntaxFor([...grammar.externals, UNSAID]), (rule) =>
      hasDifference(rule) ? ref(UNSAID) : rule.expression,
    ),
  cannotSay: hasDifference,
  comment: syntax.comment,
  syntax,
};
