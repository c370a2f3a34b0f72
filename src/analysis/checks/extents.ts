/** Tokens that reach further, or less far, than their author likely meant. */

import { Matcher } from "../../automaton/matcher.js";
import { classRanges, codeOf, singleCharacters } from "../../grammar/characters.js";
import {
  boundsOf,
  descendants,
  isLexical,
  itemsOf,
  notAhead,
  references,
  seq,
  unary,
} from "../../grammar/expression.js";
import { reachable } from "../../grammar/graph.js";
import { type Expression, type Rule, rulesByName } from "../../grammar/model.js";
import { type Print, printExpression } from "../../grammar/print.js";
import { type Problem, warning } from "../../grammar/problem.js";
import { regExpRemedies } from "../../grammar/regexp/remedy.js";
import { addDirective, adviceOf, type Remedy, respelling, rewrite } from "../../grammar/remedy.js";
import { hasNamedAlternatives } from "../../grammar/rule.js";
import { reachableNames, type Uses } from "../../grammar/uses.js";
import { isWritten, type Numbered } from "../numbering.js";
import type { Sets } from "../sets.js";

const ANY_TEXT = unary("star", { op: "range", text: "#x0-#x10FFFF" });
const MARK = /^[^\p{L}\p{N}]+$/u;
/** As many as there are digits. A smaller class is more often a choice of tokens. */
const FEWEST_MEMBERS = 10;

/** A sequence between two marks, as a comment or a string is. */
interface Enclosure {
  readonly rule: Rule;
  readonly sequence: Expression;
  readonly opener: string;
  readonly closer: string;
}

function markOf(part: Expression): string | undefined {
  if (part.op === "hex") return String.fromCodePoint(codeOf(part.text));
  return part.op === "literal" && MARK.test(part.text) ? part.text : undefined;
}

function enclosuresIn(rule: Rule, isSound: (part: Expression) => boolean): Enclosure[] {
  return descendants(rule.expression, isLexical).flatMap((sequence) => {
    const items = itemsOf(sequence);
    if (sequence.op !== "seq" || items.length < 3 || !isSound(sequence)) return [];
    const [opener, closer] = [items[0], items[items.length - 1]].map(markOf);
    return opener && closer ? [{ rule, sequence, opener, closer }] : [];
  });
}

/** For marks around one repeat of single characters, each of which can then look for the last mark. */
function guardRemedies(sequence: Expression): Remedy[] {
  const [first, loop, last, ...more] = itemsOf(sequence);
  if (more.length || (loop.op !== "star" && loop.op !== "plus")) return [];
  const [item] = loop.items;
  if (!singleCharacters(item, () => undefined)) return [];
  const guarded = seq([first, unary(loop.op, seq([notAhead(last), item])), last]);
  const title = `Begin the repeated part with !${printExpression(last)}`;
  return [respelling({ kind: "add-lookahead", title }, sequence.at, guarded)];
}

function overrunProblem({ rule, sequence, closer }: Enclosure, text: string): Problem {
  const [first, ...inside] = itemsOf(sequence);
  const last = inside.pop() as Expression;
  const narrowed: Expression = {
    op: "diff",
    items: [seq(inside), seq([ANY_TEXT, last, ANY_TEXT])],
  };
  const shown = JSON.stringify(closer);
  const title = `Exclude ${shown} from what stands between the marks`;
  const meant = seq([first, narrowed, last]);
  const remedies = [
    respelling({ kind: "narrow-terminal", title }, sequence.at, meant),
    ...guardRemedies(sequence),
  ];
  return warning(
    "suspicious-token",
    { rule: rule.name, at: sequence.at ?? rule.at, remedies },
    `The longest match runs to the last ${shown}, so ${JSON.stringify(text)} is one token.`,
    adviceOf(remedies),
  );
}

/** Enclosures in tokens that do not end at their first closing mark. */
export function overrunningTokens(
  { grammar, productions }: Numbered,
  uses: Uses,
  isSound: (part: Expression) => boolean,
): Problem[] {
  const reached = reachableNames(grammar, uses);
  const parsed = new Set(productions.map(({ owner }) => owner.name));
  // A difference may be what ends such a part.
  const inDifferences = reachable(
    grammar.rules
      .flatMap(({ expression }) => descendants(expression, isLexical).filter(isLexical))
      .flatMap((part) => references(part).map(({ name }) => name)),
    uses.used,
  );
  const isInToken = ({ kind, name }: Rule): boolean =>
    kind === "pass" || (reached.has(name) && !parsed.has(name) && !inDifferences.has(name));
  const enclosures = grammar.rules.filter(isInToken).flatMap((rule) => enclosuresIn(rule, isSound));
  const matcher = new Matcher(
    grammar,
    enclosures.map(({ sequence }) => sequence),
  );
  return enclosures.flatMap((enclosure) => {
    const { sequence, opener, closer } = enclosure;
    const text = `${opener}a${closer} b ${opener}c${closer}`;
    return matcher.matches(sequence, text) ? [overrunProblem(enclosure, text)] : [];
  });
}

function isWideClass(part: Expression): boolean {
  if (part.op !== "range") return false;
  let members = 0;
  for (const [first, last] of classRanges(part.text)) members += last - first + 1;
  return members >= FEWEST_MEMBERS;
}

/** For a rule whose only word is one repeated class. */
function loopAsRegExp(
  loop: Expression,
  body: Expression,
  isCharacter: (part: Expression) => boolean,
): Remedy[] {
  const [item] = itemsOf(loop);
  if (loop.op !== "plus" || loop.label || item.op !== "range" || item.text.includes("\\"))
    return [];
  const parts = descendants(body, isLexical).filter(({ op }) => op !== "alt");
  if (parts.filter(isCharacter).length > 1) return [];
  return regExpRemedies(`[${item.escaped ?? item.text}]+`, loop.at);
}

/** Ordinary rules that spell a word from single characters, between which `@pass` then skips. */
export function spacedWords(numbered: Numbered, sets: Sets, print: Print): Problem[] {
  const { grammar, productions, pass } = numbered;
  if (!pass.length || grammar.characters) return [];
  const rules = rulesByName(grammar);
  // A name in capitals says that the class is meant as a token.
  const resolve = (part: Expression): Expression => {
    const isHelper = part.op === "ref" && part.name !== part.name.toUpperCase();
    return (isHelper && rules.get(part.name)?.expression) || part;
  };
  const isCharacter = (part: Expression): boolean => {
    const body = resolve(part);
    return (body.op === "alt" ? body.items.map(resolve) : [body]).some(isWideClass);
  };
  const isWordLoop = (part: Expression): boolean =>
    boundsOf(part)?.max === Infinity && isCharacter(itemsOf(part)[0]);
  return productions.filter(isWritten).flatMap(({ owner, symbol }) => {
    const { name, expression } = owner;
    const loop = descendants(expression, isLexical).find(isWordLoop);
    if (!loop || grammar.noPass?.includes(name)) return [];
    const isOneWord =
      !sets.nullable[symbol] &&
      !hasNamedAlternatives(owner) &&
      references(expression).every((use) => resolve(use).op === "range") &&
      descendants(expression).every((part) => part.op !== "literal" || part.text.length === 1);
    const remedies = [
      isOneWord
        ? addDirective("tokens", [name], "to make it one terminal")
        : rewrite("Move the characters that belong together into a terminal"),
      ...(isOneWord ? [] : loopAsRegExp(loop, expression, isCharacter)),
      rewrite("Give the class a name in capitals if each character is meant as a token"),
    ];
    return warning(
      "suspicious-token",
      { rule: name, at: loop.at ?? owner.at, remedies },
      `${name} is an ordinary rule, so @pass skips text between the characters of ${print(loop)}.`,
      adviceOf(remedies),
    );
  });
}
