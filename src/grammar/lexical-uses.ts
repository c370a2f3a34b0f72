/** Ordinary rules that are used inside a terminal, a difference or `@pass`. */
import {
  boundsOf,
  descendants,
  isLexical,
  itemsOf,
  references,
  transform,
  withItems,
} from "./expression.js";
import { reachable } from "./graph.js";
import {
  claimName,
  type Expression,
  type Grammar,
  type Rule,
  rulesByName,
  startNames,
} from "./model.js";
import { everyName, usesOf } from "./uses.js";

/** The parts of a rule that are matched within one token. */
function lexicalParts({ kind, expression }: Rule): Expression[] {
  return kind === "rule" ? descendants(expression, isLexical).filter(isLexical) : [expression];
}

/** The names that the parser calls, or takes as tokens, beginning from `roots`. */
export function namesParsedFrom(grammar: Grammar, roots: readonly string[]): Set<string> {
  const rules = rulesByName(grammar);
  return reachable(roots, (name) => {
    const rule = rules.get(name);
    if (rule?.kind !== "rule") return [];
    const parts = descendants(rule.expression, isLexical);
    return parts.filter((part) => part.op === "ref").map((part) => part.name);
  });
}

function hasLoop({ expression }: Rule): boolean {
  return descendants(expression, isLexical).some((part) => boundsOf(part)?.max === Infinity);
}

/**
 * BNF says a loop by recursion, which no token may hold. So an ordinary rule that brings a loop
 * into a token becomes a terminal, or gets a terminal copy if the parser calls it too.
 */
export function withLexicalLoopsAsTerminals(grammar: Grammar): Grammar {
  const { used, users, irregular } = usesOf(grammar);
  const ordinary = grammar.rules.filter(({ kind }) => kind === "rule");
  const ordinaryNames = new Set(ordinary.map(({ name }) => name));
  const named = grammar.rules.flatMap(lexicalParts).flatMap(references);
  const inTokens = reachable(
    named.map(({ name }) => name),
    used,
  );
  const looping = reachable(
    ordinary.filter(hasLoop).map(({ name }) => name),
    (name) => users(name).filter((user) => ordinaryNames.has(user)),
  );
  const kept = new Set([...looping].filter((name) => inTokens.has(name) && !irregular.has(name)));
  if (!kept.size) return grammar;

  const outside = [...ordinaryNames].filter((name) => !inTokens.has(name));
  const parsed = namesParsedFrom(grammar, [...startNames(grammar), ...outside]);
  const taken = new Set(everyName(grammar));
  const copies = new Map<string, string>();
  for (const name of kept) {
    if (parsed.has(name)) copies.set(name, claimName(`${name}_text`, taken));
  }
  const inToken = (expression: Expression): Expression =>
    transform(expression, (part) =>
      part.op === "ref" ? { ...part, name: copies.get(part.name) ?? part.name } : part,
    );
  const inRule = (part: Expression): Expression =>
    isLexical(part) ? inToken(part) : withItems(part, itemsOf(part).map(inRule));
  const rules = grammar.rules.flatMap((rule): Rule[] => {
    const { kind, name, expression, at } = rule;
    if (kind !== "rule") return [{ ...rule, expression: inToken(expression) }];
    const lowerable = { ...rule, expression: inRule(expression) };
    if (!kept.has(name)) return [lowerable];
    const terminal = { kind: "terminal", expression: inToken(expression) } as const;
    const copy = copies.get(name);
    return copy ? [lowerable, { ...terminal, name: copy, at }] : [{ ...rule, ...terminal }];
  });
  const { terminalOrder } = grammar;
  return { ...grammar, rules, ...(terminalOrder && { terminalOrder: terminalOrder.map(inRule) }) };
}
