import { classRanges, codeOf } from "../../grammar/characters.js";
import { type Bounds, boundsOf, itemsOf, ref } from "../../grammar/expression.js";
import type { Expression, Grammar, Rule } from "../../grammar/model.js";
import {
  ATOM,
  atom,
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
  withoutIdleCase,
  withoutLabels,
} from "../shared/adapt.js";
import { lineComments, type Syntax } from "../shared/layout.js";
import {
  hasDifference,
  homeOfLiteral,
  UNSAID,
  type Writer,
  writeDefinitions,
} from "../shared/writer.js";

const QUOTABLE = /^[ !#-~]*$/;

const digits = (code: number): string => code.toString(16).toUpperCase().padStart(2, "0");

function exactString(text: string): string {
  if (QUOTABLE.test(text)) return /[a-z]/i.test(text) ? `%s"${text}"` : `"${text}"`;
  const codes = [...text].map((character) => digits(codeOf(character)));
  return `%x${codes.join(".")}`;
}

function repeated(expression: Expression, print: PrintPart): Printed {
  const [item] = itemsOf(expression);
  const { min, max } = boundsOf(expression) as Bounds;
  if (expression.op === "opt") return atom(`[ ${print(item)} ]`);
  const count = min === max ? `${min}` : `${min || ""}*${max === Infinity ? "" : max}`;
  return { text: count + print(item, ATOM), binding: PREFIXED };
}

function syntaxFor(externals: readonly string[]): Syntax {
  const spell = (expression: Expression, print: PrintPart): Printed | Expression => {
    switch (expression.op) {
      case "ref":
        return atom(externals.includes(expression.name) ? `<${expression.name}>` : expression.name);
      case "literal":
        return atom(exactString(expression.text));
      case "istr":
        return QUOTABLE.test(expression.text)
          ? atom(`"${expression.text}"`)
          : spellOutCases(expression.text);
      case "hex":
      case "range": {
        const ranges = classRanges(expression.text);
        if (ranges.length > 1) return splitClass(expression.text) as Expression;
        const [first, last] = ranges[0];
        return atom(first === last ? `%x${digits(first)}` : `%x${digits(first)}-${digits(last)}`);
      }
      default:
        return repeated(expression, print);
    }
  };
  const style = { choice: " / ", sequence: " ", empty: '""', spell };
  return { style, defines: "=", ends: "", head: ({ name }) => name, comment: lineComments(";") };
}

/** Beyond ASCII no string ignores case, and a single `%x` value is a character, not a literal. */
function isUnsayableLiteral(part: Expression): boolean {
  if (part.op === "istr") return !QUOTABLE.test(part.text);
  return part.op === "literal" && /^[^ -~]$/u.test(part.text);
}

function cannotSay(rule: Rule): boolean {
  return hasDifference(rule) || (rule.kind === "rule" && isUnsayableLiteral(rule.expression));
}

function adapt(grammar: Grammar): Grammar {
  const plain = subtractCharacters(applyIgnoreCase(withoutLabels(grammar)));
  const extracted = extractRules(mapExpressions(plain, withoutIdleCase), (part, isInToken, rule) =>
    !isInToken && isUnsayableLiteral(part) ? homeOfLiteral(part, rule, grammar) : undefined,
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
  endOfInput: "end-of-input",
  adapt,
  write: (grammar) =>
    writeDefinitions(grammar, syntaxFor([...grammar.externals, UNSAID]), (rule) =>
      hasDifference(rule) ? ref(UNSAID) : rule.expression,
    ),
  cannotSay,
  comment: syntax.comment,
  syntax,
};
