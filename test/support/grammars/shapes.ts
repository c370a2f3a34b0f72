/** Draws what shapes the trees of a finished grammar: operators, names and `@collapse`. */
import type { Feature } from "./features.js";
import {
  alt,
  alternativeNames,
  alternativesOf,
  childrenOf,
  hasCounts,
  type Level,
  literal,
  type Model,
  named,
  namesIn,
  type Part,
  type Rule,
  ref,
  seq,
} from "./model.js";
import type { Random } from "./random.js";

/** With names, `@left` settles a prefix against a postfix, for which the reference needs `@greedy`. */
function mayHaveFreePrefix({ left, greedy }: Model, { name, body }: Rule): boolean {
  const callsLater = (part: Part): boolean =>
    namesIn(seq(...childrenOf(part).slice(1))).includes(name);
  return left.includes(name) && !greedy.includes(name) && alternativesOf(body).some(callsLater);
}

/** Some alternatives stay as they are, and some share a name. Only W3C EBNF is given names. */
function withNames(random: Random, rule: Rule): Rule {
  if (rule.isTerminal || hasCounts(rule.body) || random.oneIn(4)) return rule;
  const alternatives = alternativesOf(rule.body).map((part) =>
    random.oneIn(3) ? part : named(`${rule.name.toLowerCase()}Case${random.below(3)}`, part),
  );
  if (!alternatives.some(({ op }) => op === "named")) return rule;
  return { ...rule, body: alternatives.length > 1 ? alt(...alternatives) : alternatives[0] };
}

export function randomCollapse(random: Random, rules: Rule[]): Model["collapse"] {
  if (random.oneIn(2)) return "all";
  const types = rules
    .filter(({ isTerminal }) => !isTerminal)
    .flatMap(({ name, body }) => [name, ...alternativeNames(body)]);
  return random.shuffled(types).slice(random.below(types.length));
}

/** Makes what one rule matched the operands of infix operators, which no other part has. */
function withOperators(random: Random, model: Model): Model {
  const fitting = model.rules.filter(
    ({ name, isTerminal, body }) => !isTerminal && !hasCounts(body) && !model.left.includes(name),
  );
  if (!fitting.length) return model;
  const rule = random.pick(fitting);
  const self = ref(rule.name);
  const precedence = ["~", "^", "%"].slice(random.below(3)).map(
    (sign): Level => ({
      associativity: random.pick(["left", "right", "none"] as const),
      operators: [literal(sign)],
    }),
  );
  const infixes = precedence.map(({ operators }) => seq(self, operators[0], self));
  // At an end of an alternative, the rule would make that one an operation too.
  const operands = alternativesOf(rule.body).map((part) =>
    namesIn(part).includes(rule.name) ? seq(literal("{"), part, literal("}")) : part,
  );
  const body = alt(...random.shuffled(infixes), ...operands);
  const rules = model.rules.map((other) => (other === rule ? { ...rule, body } : other));
  return { ...model, rules, precedence };
}

export function shaped(random: Random, on: ReadonlySet<Feature>, plain: Model): Model {
  const model = on.has("precedence") ? withOperators(random, plain) : plain;
  const rules = on.has("namedAlternatives")
    ? model.rules.map((rule) => (mayHaveFreePrefix(model, rule) ? rule : withNames(random, rule)))
    : model.rules;
  return {
    ...model,
    rules,
    ...(on.has("collapse") && { collapse: randomCollapse(random, rules) }),
  };
}
