import {
  EMPTY,
  isEndOfInput,
  isLexical,
  itemsOf,
  ref,
  seq,
  unary,
  withItems,
} from "./expression.js";
import {
  EMPTY_RULE,
  type Expression,
  type Grammar,
  isDefinition,
  type Rule,
  type RuleKind,
} from "./model.js";
import { spellingOfRegExp } from "./regexp/token.js";

/** `_eof` gets a rule of its own, which the tables hold as an empty one. */
function isAtom(expression: Expression): boolean {
  const { op } = expression;
  return (op === "ref" && !isEndOfInput(expression)) || op === "literal";
}

function derivedKind(parent: Rule, expression: Expression): RuleKind {
  const isTerminal =
    parent.kind === "terminal" || isLexical(expression) || expression.op === "istr";
  return isTerminal ? "terminal" : "rule";
}

/** The rule `_name_number` for a part of `parent`, numbered under the rule that the user wrote. */
export function deriveRule(
  parent: Rule,
  expression: Expression,
  number = 1,
  kind: RuleKind = derivedKind(parent, expression),
): Rule {
  const owner = parent.owner ?? parent.name;
  const ownerId = parent.owner ? parent.id?.replace(/\.\d+$/, "") : parent.id;
  const id = ownerId && `${ownerId}.${number}`;
  return {
    kind,
    name: `_${owner}_${number}`,
    id,
    expression,
    owner,
    at: expression.at ?? parent.expression.at ?? parent.at,
  };
}

type Derive = (parent: Rule, expression: Expression) => Rule;

/** Numbers generated rules as the gem does, passing over names that the grammar already has. */
export function ruleDeriver({ rules }: Grammar): Derive {
  const taken = new Set(rules.map(({ name }) => name));
  const counts = new Map<string, number>();
  return (parent, expression) => {
    const owner = parent.owner ?? parent.name;
    let number = (counts.get(owner) ?? 0) + 1;
    while (taken.has(`_${owner}_${number}`)) number++;
    counts.set(owner, number);
    taken.add(`_${owner}_${number}`);
    return deriveRule(parent, expression, number);
  };
}

/** Gives each nested expression a rule of its own. Returns nothing if there is none. */
function lift(rule: Rule, derive: Derive): Rule[] | undefined {
  const items = itemsOf(rule.expression);
  if (items.every(isAtom) || spellingOfRegExp(rule.expression)) return undefined;
  const lifted: Rule[] = [];
  const flat = items.map((item) => {
    if (isAtom(item)) return item;
    const child = derive(rule, item);
    const isStandIn = rule.isStandIn || (rule.kind === "rule" && child.kind === "terminal");
    lifted.push({ ...child, origin: item, ...(isStandIn && { isStandIn }) });
    return { ...ref(child.name), at: item.at };
  });
  return [{ ...rule, expression: withItems(rule.expression, flat) }, ...lifted];
}

/** A bounded repeat with one step written out. The optional copies nest, which keeps them LL(1). */
function peelRepeat(repeat: Expression & { op: "rept" }): Expression {
  const { min, max, items, at } = repeat;
  const rest = (count: number): Expression[] =>
    max > count ? [{ op: "rept", min: 0, max: max - count, items, at }] : [];
  if (min > 0 || max === 0) {
    return { op: "seq", items: [...Array<Expression>(min).fill(items[0]), ...rest(min)], at };
  }
  if (max === Infinity) return { op: "star", items, at };
  return { op: "opt", items: [seq([items[0], ...rest(1)])], at };
}

/** Says an option or repetition of one symbol with choices and sequences. */
function unroll(rule: Rule, derive: Derive): Rule[] | undefined {
  const { expression } = rule;
  const { at } = expression;
  const [item] = itemsOf(expression);
  const optional = (part: Expression): Expression => ({
    op: "alt",
    items: [ref(EMPTY_RULE), part],
  });
  switch (expression.op) {
    case "opt":
      return [{ ...rule, cleanup: "opt", expression: optional(item) }];
    case "star": {
      const turn = derive(rule, { op: "seq", items: [item, ref(rule.name)] });
      const loop: Rule = { ...rule, cleanup: "star", expression: optional(ref(turn.name)) };
      return [loop, { ...turn, cleanup: "merge" }];
    }
    case "plus": {
      const items = [item, unary("star", item)];
      return [{ ...rule, cleanup: "plus", expression: { op: "seq", items, at } }];
    }
    case "rept":
      return [{ ...rule, expression: peelRepeat(expression) }];
    default:
      return undefined;
  }
}

/** Applies `step` to each rule, and to the rules that it gives, until it gives none. */
function rewrite(
  grammar: Grammar,
  step: (rule: Rule, derive: Derive) => Rule[] | undefined,
): Rule[] {
  const derive = ruleDeriver(grammar);
  const done: Rule[] = [];
  const pending = [...grammar.rules].reverse();
  for (let rule = pending.pop(); rule; rule = pending.pop()) {
    const next = step(rule, derive);
    if (next) {
      for (const part of next.reverse()) pending.push(part);
    } else {
      done.push(rule);
    }
  }
  return done;
}

/**
 * Ordinary rules become choices and sequences of symbols; `_empty` stands for nothing. The leaves
 * stay the same objects, and directives and labels are left to the caller.
 */
export function lowerToBnf(grammar: Grammar): Grammar {
  const rules = rewrite(grammar, (rule, derive) => {
    const { kind, expression } = rule;
    if (kind !== "rule") return undefined;
    if (isLexical(expression) || expression.op === "istr") {
      return [{ ...rule, expression: { op: "seq", items: [expression] } }];
    }
    return lift(rule, derive) ?? unroll(rule, derive);
  });
  if (!rules.some(({ name }) => name === EMPTY_RULE)) {
    rules.unshift({ kind: "rule", name: EMPTY_RULE, id: "0", expression: EMPTY });
  }
  return { ...grammar, rules };
}

/** Every rule, terminals too, becomes one operator over symbols. */
export function lowerToPeg(grammar: Grammar): Grammar {
  const rules = rewrite(grammar, (rule, derive) =>
    rule.kind === "pass" || (rule.kind === "rule" && rule.expression.op === "diff")
      ? undefined
      : lift(rule, derive),
  );
  return { ...grammar, rules };
}

/** Gives the written rules the ids 1, 2, 3… */
export function renumber(grammar: Grammar): Grammar {
  let count = 0;
  const isNumbered = (rule: Rule): boolean => isDefinition(rule) && rule.name !== EMPTY_RULE;
  const rules = grammar.rules.map((rule) =>
    isNumbered(rule) ? { ...rule, id: `${++count}` } : rule,
  );
  return { ...grammar, rules };
}
