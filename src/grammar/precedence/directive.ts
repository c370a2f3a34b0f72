import type { Directive, Settings } from "../directive-shapes.js";
import type { Associativity, Expression, Grammar, Level } from "../model.js";
import { printExpression, type Style } from "../print.js";
import { homeStyle } from "../print-escaped.js";

const ASSOCIATIVITIES: readonly Associativity[] = ["left", "right", "none"];

function renameOperator(operator: Expression, rename: (name: string) => string): Expression {
  return operator.op === "ref" ? { ...operator, name: rename(operator.name) } : operator;
}

/** The operators with each name as it is defined, and without the names that are not. */
function asDefined(operators: readonly Expression[], names: readonly string[]): Expression[] {
  return operators.flatMap((operator) => {
    if (operator.op !== "ref" || names.includes(operator.name)) return [operator];
    const name = names.find((defined) => defined.toLowerCase() === operator.name.toLowerCase());
    return name ? [{ ...operator, name }] : [];
  });
}

/** `@name left '+' '-'`, which adds a level that binds tighter than those before it. */
export function precedenceLevel(name: string): Directive {
  const lineOf = ({ associativity, operators }: Level, style: Style): string =>
    [`@${name}`, associativity, ...operators.map((part) => printExpression(part, style))].join(" ");
  const linesOf = (grammar: Grammar): string[] =>
    (grammar.precedence ?? []).map((level) => lineOf(level, homeStyle(grammar)));
  return {
    name,
    takes: "left, right or none, and then terminals or names of alternatives",
    namesAlternatives: true,
    read({ items: [first, ...operators], keywords }) {
      const associativity = ASSOCIATIVITIES.find(
        (word) => first?.op === "ref" && first.name === word,
      );
      if (!associativity || !operators.length || keywords.length) return undefined;
      const apply = ({ fields }: Settings, names: readonly string[]): void => {
        const level = { associativity, operators: asDefined(operators, names) };
        fields.precedence = [...(fields.precedence ?? []), level];
      };
      return { directive: this, uses: operators.filter((part) => part.op === "ref"), apply };
    },
    missing: (wanted, actual) => linesOf(wanted).slice(linesOf(actual).length),
    renamed({ precedence }, rename) {
      const levels = precedence?.map(({ associativity, operators }) => ({
        associativity,
        operators: operators.map((operator) => renameOperator(operator, rename)),
      }));
      return levels ? { precedence: levels } : {};
    },
  };
}
