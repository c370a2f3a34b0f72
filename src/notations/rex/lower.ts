/** Says what a REx file means with the rules and directives of the model. */
import { codeOf } from "../../grammar/characters.js";
import type { Statement } from "../../grammar/directive-shapes.js";
import { implied } from "../../grammar/directives.js";
import {
  alt,
  boundsOf,
  descendants,
  EMPTY,
  flatten,
  isEmpty,
  ref,
  references,
  seq,
  unary,
} from "../../grammar/expression.js";
import { append, reachable } from "../../grammar/graph.js";
import { type Expression, PASS_RULE, type Rule, TERMINALS_RULE } from "../../grammar/model.js";
import { error, type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, rewrite } from "../../grammar/remedy.js";
import type { Comment, Document } from "../shared/document.js";
import { Characters } from "./characters.js";
import { EVERY_CHARACTER, Tokens } from "./tokens.js";
import { ANY_CHARACTER, END, type OrderedChoice, type TokenList, type Written } from "./written.js";

const OPTION = /^\/\*\s*ws:\s*(explicit|definition)\s*\*\/$/;

/** The rules that `ws:` comments stand behind, and the comments that are only comments. */
interface Options {
  readonly explicit: ReadonlySet<Rule>;
  readonly definition: ReadonlySet<Rule>;
  readonly comments: Comment[];
}

function optionsOf(document: Document): Options {
  const options = { explicit: new Set<Rule>(), definition: new Set<Rule>() };
  const comments: Comment[] = [];
  const { rules } = document;
  let next = 0;
  for (const comment of document.comments) {
    const { source, start, end } = comment.at;
    while (next < rules.length && (rules[next].at?.start ?? 0) < start) next++;
    const option = OPTION.exec(source.text.slice(start, end))?.[1];
    if (option && next > 0) options[option as keyof typeof options].add(rules[next - 1]);
    else comments.push(comment);
  }
  return { ...options, comments };
}

/** The matches that begin with no shorter one. */
function shortest(expression: Expression): Expression {
  const longer = seq([expression, unary("plus", EVERY_CHARACTER)]);
  return { op: "diff", items: [expression, longer], at: expression.at };
}

/** Older grammars write `EOF ::= #x0`. */
function withNulAsEnd({ name, expression }: Rule, problems: Problem[]): Expression {
  if (expression.op !== "hex" || codeOf(expression.text) !== 0) return expression;
  const { at } = expression;
  const remedies = [rewrite("Write $ for the end"), rewrite("Write [#x0] for the character")];
  const cause = `${name} is read as the end of the input.`;
  problems.push(warning("ambiguous", { rule: name, at, remedies }, cause, adviceOf(remedies)));
  return { ...ref(END), at };
}

function misplacedNonGreedy(rule: Rule): Problem {
  const remedies = [rewrite("Move the rule below <?TOKENS?>")];
  const subject = { rule: rule.name, at: rule.at, remedies };
  return error(
    "unsupported",
    subject,
    "Only a lexical rule can be non-greedy.",
    adviceOf(remedies),
  );
}

/** The diagram generator's way to say that another document defines a rule. */
function isLink({ expression }: Rule): boolean {
  return expression.op === "range" && /^[A-Za-z]+:\/\/\S+$/.test(expression.text);
}

function linkProblem({ name, at }: Rule): Problem {
  const remedies = [rewrite("Define it in a file of additions, as that document does")];
  const cause = `${name} is only a link, and so an external terminal.`;
  return warning("ambiguous", { rule: name, at, remedies }, cause, adviceOf(remedies));
}

function listStatements({ head, mark, tokens }: TokenList, names: Tokens): Statement[] {
  const listed = tokens.flatMap((token) => names.inList(token));
  if (mark === "<<" || mark === ">>") {
    const own = names.inList(head);
    const [winners, losers] = mark === ">>" ? [own, listed] : [listed, own];
    if (!winners.length || !losers.length) return [];
    // A winner that is called `over` is read as one only where it stands first.
    const hasMark = winners.some((winner) => winner.op === "ref" && winner.name === "over");
    const groups = hasMark ? winners.map((winner) => [winner]) : [winners];
    return groups.map((group) => implied("prefer", ...group, ref("over"), ...losers));
  }
  if (head.op !== "ref" || !listed.length) return [];
  return [implied("delimit", ...listed, ref("by"), names.asPart(head))];
}

function listProblems({ head, mark }: TokenList): Problem[] {
  if (head.op === "ref" || mark === "<<" || mark === ">>") return [];
  const remedies = [rewrite("Give the literal a rule, and name that")];
  const cause = `What stands before ${mark} must be the name of a lexical rule.`;
  return [error("syntax", { at: head.at, remedies }, cause, adviceOf(remedies))];
}

function isOptional(part: Expression): boolean {
  return !!boundsOf(part) || (part.op === "alt" && part.items.some(isEmpty));
}

/** `@greedy` holds for a whole rule, so it says `x /` only where all options are written so. */
function orderStatements(
  syntax: readonly Rule[],
  choices: readonly OrderedChoice[],
  problems: Problem[],
): Statement[] {
  const byRule = new Map<string, OrderedChoice[]>();
  for (const choice of choices) append(byRule, choice.rule, choice);
  return syntax.flatMap(({ name, expression }) => {
    const own = byRule.get(name);
    if (!own) return [];
    const optionCount = descendants(expression).filter(isOptional).length;
    if (own.every(({ isOption }) => isOption) && own.length === optionCount) {
      return implied("greedy", ref(name));
    }
    const remedies = [rewrite("To commit to an option, give ( x / ) a rule of its own")];
    const cause = `In ${name}, / takes the earliest alternative that leads to a whole parse. REx commits to one sooner, and may reject more.`;
    const subject = { rule: name, at: own[0].at, remedies };
    problems.push(warning("unsupported", subject, cause, adviceOf(remedies)));
    // Alone, a rule called `all` would be read as the keyword.
    return implied("resolve", ref(name), ref(name));
  });
}

function namesIn({ expression }: Rule): string[] {
  return references(expression).map(({ name }) => name);
}

/** As in REx, each rule that no other uses. The first goes before them, unless they lead to it. */
function startNames(syntax: readonly Rule[], whitespace: ReadonlySet<Rule>): string[] {
  const rules = new Map(syntax.map((rule) => [rule.name, rule]));
  const used = new Set(syntax.flatMap((rule) => namesIn(rule).filter((one) => one !== rule.name)));
  const calls = (name: string): string[] => {
    const rule = rules.get(name);
    return rule ? namesIn(rule) : [];
  };
  const skipped = reachable(
    [...whitespace].map(({ name }) => name),
    calls,
  );
  const candidates = [...rules.keys()].filter((name) => !skipped.has(name));
  const roots = candidates.filter((name) => !used.has(name));
  const [first] = candidates;
  return first === undefined || reachable(roots, calls).has(first) ? roots : [first, ...roots];
}

export function lower(document: Document, written: Written): Document {
  const { tokenSection, nonGreedy, lists } = written;
  const problems = lists.flatMap(listProblems);
  const isLexical = ({ at }: Rule): boolean =>
    !!at && !!tokenSection && at.start > tokenSection.start;
  const links = document.rules.filter(isLink);
  problems.push(...links.map(linkProblem));
  const named = document.rules.filter((rule) => rule.name !== ANY_CHARACTER && !isLink(rule));
  const syntax = named.filter((rule) => !isLexical(rule));
  const lexical = named.filter(isLexical).map((rule): Rule => {
    const whole = withNulAsEnd(rule, problems);
    const expression = nonGreedy.has(rule) ? shortest(whole) : whole;
    return { ...rule, kind: "terminal", expression };
  });
  for (const rule of syntax.filter((one) => nonGreedy.has(one))) {
    problems.push(misplacedNonGreedy(rule));
  }
  const characters = new Characters(document.rules, written.equivalences, problems);
  const tokens = new Tokens({ syntax, lexical, lists }, characters, written);
  const { explicit, definition, comments } = optionsOf(document);

  // Each alternative of the whitespace is a token of its own, unless the rule is needed whole.
  const used = new Set(syntax.flatMap(namesIn));
  const dissolves = (rule: Rule): boolean =>
    definition.has(rule) && !isLexical(rule) && !used.has(rule.name);
  const skipped = [...definition].flatMap((rule) => {
    if (dissolves(rule)) return flatten("alt", tokens.inSyntax(rule.expression));
    const use = { ...ref(rule.name), at: rule.at };
    return isLexical(rule) ? tokens.asPart(use) : use;
  });
  const [firstDefinition] = definition;
  const pass: Rule[] = firstDefinition
    ? [{ kind: "pass", name: PASS_RULE, expression: alt(skipped), at: firstDefinition.at }]
    : [];

  const kept = syntax.filter((rule) => !dissolves(rule));
  const rules = kept.map((rule) => ({ ...rule, expression: tokens.inSyntax(rule.expression) }));
  const starts = startNames(syntax, definition);
  const tight = kept.filter((rule) => explicit.has(rule)).map(({ name }) => ref(name));
  const directives = [
    implied("contextual"),
    ...links.map(({ name, at }) => implied("external", { ...ref(name), at })),
    ...(starts.length ? [implied("start", ...starts.map(ref))] : []),
    ...(tight.length ? [implied("no-pass", ...tight)] : []),
    ...orderStatements(rules, written.orderedChoices, problems),
    ...lists.flatMap((list) => listStatements(list, tokens)),
  ];
  const below = tokens.rules(problems);
  const terminals = below.filter(({ kind }) => kind === "terminal");
  const marker: Rule = { kind: "terminals", name: TERMINALS_RULE, expression: EMPTY };
  return {
    ...document,
    rules: [
      ...rules,
      ...below.filter(({ kind }) => kind === "rule"),
      ...pass,
      ...(terminals.length ? [marker, ...terminals] : []),
    ],
    directives,
    comments,
    problems,
  };
}
