/** Differences that exclude less than they seem to. */

import { Matcher } from "../../automaton/matcher.js";
import { descendants, flatten, itemsOf, seq } from "../../grammar/expression.js";
import { reachable } from "../../grammar/graph.js";
import { type Expression, type Grammar, type Rule, rulesByName } from "../../grammar/model.js";
import { printExpression } from "../../grammar/print.js";
import { type Problem, warning } from "../../grammar/problem.js";
import {
  addDirective,
  adviceOf,
  type Change,
  placeWithin,
  type Remedy,
  respelling,
} from "../../grammar/remedy.js";
import { ignoresCase } from "../../grammar/terminals.js";
import type { Uses } from "../../grammar/uses.js";
import type { Numbered } from "../numbering.js";
import { isNamedBy, wordsOf } from "../reserved.js";

type Difference = Extract<Expression, { op: "diff" }>;
type Word = Extract<Expression, { op: "literal" | "istr" }>;

interface Context {
  readonly grammar: Grammar;
  readonly rules: ReadonlyMap<string, Rule>;
  readonly matcher: Matcher;
  /** In lower case, the literals of ordinary rules that match in any case. */
  readonly keywords: ReadonlySet<string>;
  readonly numbered: Numbered;
  readonly uses: Uses;
}

function isWord(part: Expression): part is Word {
  return (part.op === "literal" || part.op === "istr") && part.text !== "";
}

/** The literals that are whole alternatives of what is subtracted, there or in a rule that it names. */
function excludedWords({ items }: Difference, rules: ReadonlyMap<string, Rule>): Word[] {
  const choices = reachable([items[1]], (part) => {
    const rule = part.op === "ref" ? rules.get(part.name) : undefined;
    if (rule) return [rule.expression];
    return part.op === "alt" ? part.items : [];
  });
  return [...choices].filter(isWord);
}

function otherCases(text: string): string[] {
  const capitalised = text[0].toUpperCase() + text.slice(1).toLowerCase();
  return [text.toUpperCase(), text.toLowerCase(), capitalised].filter((other) => other !== text);
}

/** Capitals make a terminal only in W3C EBNF, whose rules begin so. */
function isNamedAsTerminal({ name, at }: Rule): boolean {
  const written = at?.source.text.slice(at.start, at.end) ?? "";
  return /^[A-Z][A-Z\d_]*\s*::=/.test(written) && written.startsWith(name);
}

/**
 * Puts `@reserve` in the place of a terminal's difference. That excludes no less if each word is a
 * literal of an ordinary rule, and no other terminal is built from this one.
 */
function reserveRemedies(
  difference: Difference,
  rule: Rule,
  { numbered, uses, rules }: Context,
): Remedy[] {
  const { name, expression } = rule;
  const isToken = rule.kind === "terminal" && numbered.terminals.some((one) => one.name === name);
  const isPart = uses.users(name).some((user) => rules.get(user)?.kind !== "rule");
  const isReserved = numbered.grammar.reserve?.some((one) => one.name === name);
  const items = flatten("seq", expression);
  if (!isToken || isPart || isReserved || items.at(-1) !== difference) return [];
  const words = wordsOf(numbered, uses);
  const isKeyword = (part: Expression): boolean =>
    isWord(part) &&
    words.some(
      (word) => isNamedBy(word, part.text) && (word.op === "istr" || part.op === "literal"),
    );
  const [kept, excluded] = difference.items;
  if (!flatten("alt", excluded).every(isKeyword)) return [];
  const parts = [{ at: expression.at, expression: seq([...items.slice(0, -1), kept]) }];
  const remedy = addDirective("reserve", [name], "in place of the difference, for all keywords");
  const declaration: Change = { op: "add", directive: "reserve", names: [name] };
  const changes: Change[] = [{ op: "respell", parts }, declaration];
  // The difference may be all that made it a terminal.
  if (expression === difference && !isNamedAsTerminal(rule))
    changes.push({ ...declaration, directive: "tokens" });
  return [{ ...remedy, change: { op: "all", changes } }];
}

/** `@ignore-case` does not reach into terminals, so a word is excluded only as it is written. */
function oneCaseProblems(difference: Difference, rule: Rule, context: Context): Problem[] {
  const { grammar, rules, matcher, keywords } = context;
  const isMeantInAnyCase = (word: Word): boolean =>
    keywords.has(word.text.toLowerCase()) || (word.text.length > 1 && ignoresCase(word, grammar));
  const slips = excludedWords(difference, rules)
    .filter((word) => word.op === "literal" && isMeantInAnyCase(word))
    .flatMap((word) => {
      const text = otherCases(word.text).find((other) => matcher.matches(difference, other));
      return text === undefined ? [] : [{ word, text }];
    });
  if (!slips.length) return [];
  const parts = slips.map(({ word: { at, text } }) => ({
    at: placeWithin(at, `'${text}'`) ?? placeWithin(at, `"${text}"`),
    expression: { op: "istr", text } as const,
  }));
  const title = `Write ${printExpression(parts[0].expression)}${parts.length > 1 ? ", and the other words likewise" : ""}`;
  const remedy: Remedy = { kind: "exclude-any-case", title, change: { op: "respell", parts } };
  const remedies = [remedy, ...reserveRemedies(difference, rule, context)];
  const [{ word, text }] = slips;
  return [
    warning(
      "suspicious-difference",
      { rule: rule.name, at: word.at ?? rule.at, remedies },
      `${printExpression(word)} is excluded in this case only, so ${JSON.stringify(text)} still matches.`,
      adviceOf(remedies),
    ),
  ];
}

/** `-` binds more tightly than a sequence, so `a b - c` is `a (b - c)`. */
function tailProblems(sequence: Expression, rule: Rule, context: Context): Problem[] {
  const { rules, matcher } = context;
  const items = itemsOf(sequence);
  const tail = items.at(-1);
  if (items.length < 2 || tail?.op !== "diff" || tail.label || isBracketed(tail)) return [];
  const whole = seq([...items.slice(0, -1), tail.items[0]]);
  const slipping = excludedWords(tail, rules).find(({ text }) => matcher.matches(sequence, text));
  if (!slipping) return [];
  const meant: Expression = { op: "diff", items: [whole, tail.items[1]] };
  const title = "Put the whole sequence in brackets before the '-'";
  const remedy = respelling({ kind: "bracket-sequence", title }, sequence.at, {
    ...meant,
    label: sequence.label,
  });
  const remedies = [remedy, ...reserveRemedies(tail, rule, context)];
  return [
    warning(
      "suspicious-difference",
      { rule: rule.name, at: tail.at ?? rule.at, remedies },
      `This subtracts from ${printExpression(tail.items[0])} only, so the sequence still matches ${JSON.stringify(slipping.text)}.`,
      adviceOf(remedies),
    ),
  ];
}

/** Whether the author has put brackets around just this difference, and so chosen its reach. */
function isBracketed({ at, items: [left] }: Difference): boolean {
  return at !== undefined && left.at !== undefined && at.start < left.at.start;
}

/** The differences of a rule, and the sequences that end with one. */
function partsToMatch({ expression }: Rule): Expression[] {
  const endsWithDifference = (part: Expression): boolean =>
    part.op === "seq" && part.items.at(-1)?.op === "diff";
  return descendants(expression).filter((part) => part.op === "diff" || endsWithDifference(part));
}

/** `isSound` tells whether an expression is whole and regular, so that it can be matched. */
export function differenceProblems(
  numbered: Numbered,
  uses: Uses,
  isSound: (expression: Expression) => boolean,
): Problem[] {
  const { grammar } = numbered;
  const isDifference = (part: Expression): boolean => part.op === "diff";
  const holders = grammar.rules.filter(({ expression }) =>
    descendants(expression).some(isDifference),
  );
  if (!holders.length) return [];
  const keywords = grammar.rules
    .filter(({ kind }) => kind === "rule")
    .flatMap(({ expression }) => descendants(expression, isDifference).filter(isWord))
    .filter((word) => ignoresCase(word, grammar))
    .map(({ text }) => text.toLowerCase());
  const context: Context = {
    grammar,
    rules: rulesByName(grammar),
    matcher: new Matcher(grammar, holders.flatMap(partsToMatch).filter(isSound)),
    keywords: new Set(keywords),
    numbered,
    uses,
  };
  return holders.flatMap((rule) =>
    descendants(rule.expression).flatMap((part) => {
      if (part.op === "diff") return oneCaseProblems(part, rule, context);
      return part.op === "seq" ? tailProblems(part, rule, context) : [];
    }),
  );
}
