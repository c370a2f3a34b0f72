/** Which terminals are brackets, inside which `@indent` skips line breaks. */
import { classRanges, codeOf } from "../grammar/characters.js";
import { type Expression, rulesByName } from "../grammar/model.js";
import type { Numbered } from "./numbering.js";

const PAIRS = ["()", "[]", "{}"];

/** For each terminal, how many more of `opener` than of `closer` its definition spells out. */
function balances({ grammar, terminals }: Numbered, openers: string, closers: string): number[] {
  const rules = rulesByName(grammar);
  const known = new Map<string, number>();
  const ofCharacter = (character: string): number =>
    Number(openers.includes(character)) - Number(closers.includes(character));
  const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);
  const agreed = (counts: number[]): number => (new Set(counts).size === 1 ? counts[0] : 0);

  function ofRule(name: string): number {
    if (!known.has(name)) {
      known.set(name, 0);
      const rule = rules.get(name);
      if (rule) known.set(name, balance(rule.expression));
    }
    return known.get(name) as number;
  }

  function balance(expression: Expression): number {
    switch (expression.op) {
      case "literal":
      case "istr":
        return sum([...expression.text].map(ofCharacter));
      case "hex":
        return ofCharacter(String.fromCodePoint(codeOf(expression.text)));
      case "range":
        return agreed(
          classRanges(expression.text).map(([first, last]) =>
            first === last ? ofCharacter(String.fromCodePoint(first)) : 0,
          ),
        );
      case "ref":
        return ofRule(expression.name);
      case "seq":
        return sum(expression.items.map(balance));
      case "alt":
        return agreed(expression.items.map(balance));
      case "diff":
        return balance(expression.items[0]);
      case "rept":
        return expression.min === expression.max
          ? expression.min * balance(expression.items[0])
          : 0;
      default:
        return 0;
    }
  }

  return terminals.map(({ expression }) => (expression ? balance(expression) : 0));
}

/**
 * Each bracket among the terminals of the rules, and how many it opens. `'${'` opens one, and a
 * string none, as not all of its matches hold a bracket. An opener counts only if there is a closer.
 */
export function bracketsOf(numbered: Numbered): [terminal: number, opened: number][] {
  const countsOf = (pairs: string[]): number[] => {
    const side = (index: number): string => pairs.map((pair) => pair[index]).join("");
    return balances(numbered, side(0), side(1)).slice(0, numbered.passOnly);
  };
  const isLopsided = (counts: number[]): boolean =>
    counts.some((count) => count > 0) !== counts.some((count) => count < 0);
  const paired = PAIRS.filter((pair) => !isLopsided(countsOf([pair])));
  return [...countsOf(paired).entries()].filter(([, opened]) => opened !== 0);
}
