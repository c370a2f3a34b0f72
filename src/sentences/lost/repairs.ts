/** Changes of a grammar that may bring a lost sentence back. Each has yet to be tried. */

import type { Numbered } from "../../analysis/numbering.js";
import { classRanges, classText } from "../../grammar/characters.js";
import {
  alt,
  descendants,
  flatten,
  itemsOf,
  literal,
  notAhead,
  references,
  seq,
  unary,
  ungroup,
  withItems,
} from "../../grammar/expression.js";
import { fixedText } from "../../grammar/kept-literals.js";
import { type Expression, type Grammar, PASS_RULE, type Rule } from "../../grammar/model.js";
import { printExpression } from "../../grammar/print.js";
import { homeStyle } from "../../grammar/print-escaped.js";
import { withoutRegExp } from "../../grammar/regexp/token.js";
import { addDirective, type Remedy, respelling } from "../../grammar/remedy.js";
import { hasNamedAlternatives } from "../../grammar/rule.js";
import type { Loss } from "./witness.js";

export interface Repair {
  readonly remedy: Remedy;
  /** The grammar with the remedy applied. */
  readonly grammar: Grammar;
}

const ANY_TEXT = unary("star", { op: "range", text: "#x0-#x10FFFF" });
const QUOTE = /["'`]$/;
const ALPHANUMERIC = /[\p{L}\p{N}]/u;

export function shownName(terminal: number, { nameOf }: Numbered): string {
  return nameOf(terminal) === PASS_RULE ? "@pass" : nameOf(terminal);
}

function withRule(grammar: Grammar, old: Rule, changes: Partial<Rule>): Grammar {
  const rules = grammar.rules.map((rule) => (rule === old ? { ...rule, ...changes } : rule));
  return { ...grammar, rules };
}

function contextualRepair({ grammar }: Numbered): Repair[] {
  if (grammar.contextual) return [];
  const remedy: Remedy = {
    kind: "add-contextual",
    title: "Add @contextual to let only acceptable terminals compete",
    change: { op: "add", directive: "contextual", names: [] },
  };
  return [{ remedy, grammar: { ...grammar, contextual: true } }];
}

/** Not where `@pass` applies, as words would then need no space between them. */
export function charactersRepair({ grammar, pass }: Numbered): Repair[] {
  if (pass.length) return [];
  const remedy: Remedy = {
    kind: "add-characters",
    title: "Add @characters to do without longest match",
    change: { op: "add", directive: "characters", names: [] },
  };
  return [{ remedy, grammar: { ...grammar, characters: true } }];
}

/** Not where `@pass` applies, as nothing is skipped inside a terminal. */
function tokensRepair({ candidate: { rule } }: Loss, { grammar, pass }: Numbered): Repair[] {
  if (pass.length || hasNamedAlternatives(rule)) return [];
  const remedy = addDirective("tokens", [rule.name], "to make that rule one terminal");
  return [{ remedy, grammar: withRule(grammar, rule, { kind: "terminal" }) }];
}

/** The texts that the swallower has to give up. One letter or digit would mend one example only. */
function textsToExclude(
  { left, right, swallowed }: Loss,
  isSkipped: boolean,
): { phrase: string; texts: Expression } | undefined {
  const [taken] = right.text;
  if (!ALPHANUMERIC.test(taken) && (isSkipped || !/^\d+$/.test(left.text))) {
    // A space after a token is no fault of the swallower: beginning with that token is.
    const isTrailingSpace = isSkipped && right.terminal === undefined;
    const [character] = isTrailingSpace ? left.text : taken;
    const held = literal(character);
    return { phrase: `holds ${JSON.stringify(character)}`, texts: seq([ANY_TEXT, held, ANY_TEXT]) };
  }
  if (!ALPHANUMERIC.test(left.text)) {
    const texts = seq([literal(left.text), ANY_TEXT]);
    return { phrase: `begins with ${JSON.stringify(left.text)}`, texts };
  }
  const ending = swallowed.slice(left.text.length);
  if (ALPHANUMERIC.test(ending)) return undefined;
  return { phrase: `ends with ${JSON.stringify(ending)}`, texts: seq([ANY_TEXT, literal(ending)]) };
}

/** The terminals that `@pass` names stay as they are, since handlers go by those names. */
function narrowed({ kind, expression }: Rule, texts: Expression): Expression {
  const parts = flatten("alt", expression);
  const named = kind === "pass" ? parts.filter(({ op }) => op === "ref") : [];
  const others = alt(parts.filter((part) => !named.includes(part)));
  return alt([{ op: "diff", items: [others, texts] }, ...named]);
}

function narrowingRepair(loss: Loss, numbered: Numbered): Repair[] {
  const { grammar, pass, nameOf } = numbered;
  const rule = grammar.rules.find(({ name }) => name === nameOf(loss.swallower));
  const excluded = textsToExclude(loss, pass.includes(loss.swallower));
  if (!rule || !excluded) return [];
  const expression = narrowed(rule, excluded.texts);
  const title = `Make ${shownName(loss.swallower, numbered)} give up every text that ${excluded.phrase}`;
  const remedy = respelling({ kind: "narrow-terminal", title }, rule.expression.at, expression);
  return [{ remedy, grammar: withRule(grammar, rule, { expression }) }];
}

/** The rule's body with `guard` behind each piece that is just `taken`. Nothing if it has none. */
function guarded(
  { name, expression }: Rule,
  taken: string,
  guard: Expression,
): Expression | undefined {
  // A regular expression may be all that makes a rule in small letters a terminal.
  const body = /^[A-Z\d_]+$/.test(name) ? withoutRegExp(expression) : expression;
  const isTaken = (part: Expression): boolean =>
    part.op === "range"
      ? taken.length === 1 && classText(classRanges(part.text)) === classText(classRanges(taken))
      : fixedText(part) === taken;
  const isOpaque = ({ op }: Expression): boolean => op === "diff" || op === "not";
  const visit = (part: Expression): Expression => {
    if (isTaken(part)) return seq([part, guard]);
    return isOpaque(part) ? part : ungroup(withItems(part, itemsOf(part).map(visit)));
  };
  return descendants(body, isOpaque).some(isTaken) ? visit(body) : undefined;
}

/** For a terminal that ends in the middle of a literal, as `1.` does in `1..5`. */
function lookaheadRepair(
  { left, right, swallowed, swallower }: Loss,
  numbered: Numbered,
): Repair[] {
  const { grammar, terminals, nameOf } = numbered;
  const rule = grammar.rules.find(
    ({ name, kind }) => kind === "terminal" && name === nameOf(swallower),
  );
  const taken = swallowed.slice(left.text.length);
  const rest = right.text.slice(taken.length);
  const isLiteral = right.terminal !== undefined && terminals[right.terminal].kind === "literal";
  if (!rule || !isLiteral || !rest || ALPHANUMERIC.test(right.text)) return [];
  const guard = notAhead(literal(rest));
  const expression = guarded(rule, taken, guard);
  if (!expression) return [];
  const title = `Put ${printExpression(guard, homeStyle(grammar))} behind the ${JSON.stringify(taken)} of ${rule.name}`;
  const remedy = respelling({ kind: "add-lookahead", title }, rule.expression.at, expression);
  return [{ remedy, grammar: withRule(grammar, rule, { expression }) }];
}

/** Whether each alternative stands between two quotes, as a template does. */
function isQuoted({ expression }: Rule): boolean {
  return flatten("alt", expression).every((alternative) => {
    const items = flatten("seq", alternative);
    const [opener, closer] = [items[0], items.at(-1)].map((part) => part && fixedText(part));
    return items.length > 2 && QUOTE.test(opener ?? "") && QUOTE.test(closer ?? "");
  });
}

/** For the text of a template, which takes what stands outside the template. */
function noPassRepair({ swallower }: Loss, { grammar, pass, nameOf }: Numbered): Repair[] {
  const usesSwallower = ({ expression }: Rule): boolean =>
    references(expression).some(({ name }) => name === nameOf(swallower));
  const users = grammar.rules.filter((rule) => rule.kind === "rule" && usesSwallower(rule));
  const names = users.map(({ name }) => name).filter((name) => !grammar.noPass?.includes(name));
  if (!pass.length || !names.length || !users.every(isQuoted)) return [];
  const purpose = `to skip nothing there, and keep ${nameOf(swallower)} inside`;
  const noPass = [...(grammar.noPass ?? []), ...names];
  return [{ remedy: addDirective("no-pass", names, purpose), grammar: { ...grammar, noPass } }];
}

export function repairsFor(loss: Loss, numbered: Numbered): Repair[] {
  return [
    ...noPassRepair(loss, numbered),
    ...lookaheadRepair(loss, numbered),
    ...contextualRepair(numbered),
    ...narrowingRepair(loss, numbered),
    ...tokensRepair(loss, numbered),
  ];
}
