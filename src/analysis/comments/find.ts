/** Finds the recursive parts of `@pass`, which are nested comments. */
import type { Dfa } from "../../automaton/minimise.js";
import { TooComplex } from "../../automaton/terms.js";
import { Translator } from "../../automaton/translate.js";
import {
  alt,
  descendants,
  EMPTY,
  flatten,
  references,
  seq,
  transform,
  unary,
} from "../../grammar/expression.js";
import { reachable } from "../../grammar/graph.js";
import {
  EMPTY_RULE,
  END_OF_INPUT,
  type Expression,
  type Rule,
  rulesByName,
} from "../../grammar/model.js";
import type { Problem } from "../../grammar/problem.js";
import type { Uses } from "../../grammar/uses.js";
import type { Numbered, Terminal } from "../numbering.js";
import { Misshapen, type Nest, Nests } from "./nests.js";
import { calledComment, looseLiteral, misshapenComment, oversizedComment } from "./problems.js";
import { buildPushdown } from "./pushdown.js";

/** Work allowed for each state that is allowed, so that a refusal comes quickly. */
const WORK_PER_STATE = 300;

const ANY: Expression = { op: "range", text: "#x0-#x10FFFF" };

/** A terminal of `@pass` that holds recursion. */
export interface NestedTerminal {
  readonly terminal: number;
  readonly openings: readonly Expression[];
  /** Its alternatives that do not nest. */
  readonly others: readonly Expression[];
  /** The state of `Comments.dfa` that reads its openings. */
  readonly state: number;
  /** One whole comment. */
  readonly sample: string;
}

export interface Comments {
  readonly terminals: readonly NestedTerminal[];
  readonly dfa: Dfa;
}

interface Findings {
  /** The terminals that are dealt with here, whether or not that succeeds. */
  readonly claimed: readonly number[];
  readonly problems: Problem[];
  readonly comments?: Comments;
}

function namesReached({ expression = EMPTY }: Terminal, uses: Uses): string[] {
  const names = references(expression).map(({ name }) => name);
  return [...reachable(names, uses.used)];
}

/** Uses of comments that cannot work, whatever their shape. */
function misuses(
  { grammar, terminals, productions }: Numbered,
  nested: Terminal[],
  uses: Uses,
): Problem[] {
  const called = new Set(productions.map(({ rule }) => rule.name));
  const parts = nested.flatMap(({ expression = EMPTY }) => flatten("alt", expression));
  const isLoose = ({ kind, expression }: Terminal): boolean =>
    kind === "literal" && !!expression && "text" in expression && expression.text.includes(" ");
  return [
    ...parts
      .filter((part) => part.op === "ref")
      .filter(({ name }) => called.has(name) && uses.irregular.has(name))
      .map(calledComment),
    ...(grammar.looseSpaces ? terminals.filter(isLoose).map(looseLiteral) : []),
  ];
}

function withoutEmptyRule(rule: Rule): Rule {
  const expression = transform(rule.expression, (part) =>
    part.op === "ref" && part.name === EMPTY_RULE ? EMPTY : part,
  );
  return { ...rule, expression };
}

/** `canBuild` is false if the grammar has undefined names or malformed parts. */
export function findComments(
  numbered: Numbered,
  uses: Uses,
  maxStates: number,
  canBuild: boolean,
): Findings {
  const { terminals, pass } = numbered;
  const isForeign = (name: string): boolean =>
    name === END_OF_INPUT || numbered.grammar.externals.includes(name);
  const claimed = pass.filter((terminal) => {
    const names = namesReached(terminals[terminal], uses);
    return names.some((name) => uses.recursive.has(name)) && !names.some(isForeign);
  });
  if (!claimed.length || !canBuild) return { claimed, problems: [] };
  const nested = claimed.map((terminal) => terminals[terminal]);
  const problems = misuses(numbered, nested, uses);
  if (problems.length) return { claimed, problems };

  const grammar = { ...numbered.grammar, rules: numbered.grammar.rules.map(withoutEmptyRule) };
  const rules = rulesByName(grammar);
  const isRegular = (expression: Expression): boolean =>
    !references(expression).some(({ name }) => uses.irregular.has(name));
  const roots = nested.map(({ expression = EMPTY }) => expression);
  const reached = nested.flatMap((terminal) => namesReached(terminal, uses));
  const regularParts = [...roots, ...reached.flatMap((name) => rules.get(name)?.expression ?? [])]
    .flatMap((expression) => descendants(expression, isRegular))
    .filter(isRegular);
  const translator = new Translator(grammar, regularParts);
  translator.terms.budget = maxStates * WORK_PER_STATE;
  const nests = new Nests({ rules, recursive: uses.recursive, translator, isRegular });
  try {
    const divisions = roots.map((root) => nests.outermost(root));
    const outermost = divisions.map((division, index): Nest[] => {
      if (!division.nests.length) throw new Misshapen("undelimited", roots[index]);
      return division.nests;
    });
    const { dfa, starts } = buildPushdown(nests, outermost, translator, maxStates);
    const found = claimed.map((terminal, index): NestedTerminal => {
      const openings = outermost[index].map(({ opening }) => opening);
      return { terminal, openings, others: divisions[index].others, ...starts[index] };
    });
    return { claimed, problems: [], comments: { terminals: found, dfa } };
  } catch (thrown) {
    if (thrown instanceof Misshapen)
      return { claimed, problems: [misshapenComment(thrown, nested[0])] };
    // A chain of thousands of rules overflows the call stack.
    if (!(thrown instanceof TooComplex || thrown instanceof RangeError)) throw thrown;
    return { claimed, problems: [oversizedComment(nested[0], maxStates)] };
  }
}

/**
 * The terminals as the scanner's own automaton holds them. Other skipped text never begins with an
 * opening, so that a line comment from `#` cannot take a nested one from `#=`.
 */
export function withOpenings(
  { terminals, passOnly }: Numbered,
  { claimed, comments }: Findings,
): Terminal[] {
  const openings = comments?.terminals.flatMap((nested) => nested.openings) ?? [];
  const opened = seq([alt(openings), unary("star", ANY)]);
  const unopened = (part: Expression): Expression => ({ op: "diff", items: [part, opened] });
  return terminals.map((terminal, number) => {
    const nested = comments?.terminals.find((one) => one.terminal === number);
    if (nested) {
      return { ...terminal, expression: alt([...nested.openings, ...nested.others.map(unopened)]) };
    }
    if (claimed.includes(number)) return { ...terminal, expression: undefined };
    if (!comments || number < passOnly || !terminal.expression) return terminal;
    return { ...terminal, expression: unopened(terminal.expression) };
  });
}
