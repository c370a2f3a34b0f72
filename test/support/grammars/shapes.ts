/** Draws what shapes the trees of a finished grammar: names for alternatives, and `@collapse`. */
import type { Feature } from "./features.js";
import {
  alt,
  alternativeNames,
  alternativesOf,
  hasCounts,
  type Model,
  named,
  type Rule,
} from "./model.js";
import type { Random } from "./random.js";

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

export function shaped(random: Random, on: ReadonlySet<Feature>, model: Model): Model {
  const rules = on.has("namedAlternatives")
    ? model.rules.map((rule) => withNames(random, rule))
    : model.rules;
  return {
    ...model,
    rules,
    ...(on.has("collapse") && { collapse: randomCollapse(random, rules) }),
  };
}
