/** What can be wrong with the names of alternatives, and with `@collapse`. */
import { alternativesOf, shapeOf } from "../../grammar/alternatives.js";
import { collapseOf } from "../../grammar/collapse.js";
import { descendants } from "../../grammar/expression.js";
import { type Expression, type Grammar, type Rule, rulesByName } from "../../grammar/model.js";
import { error, type Problem, relatedAt, warning } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";

/** The tables keep such names for what they make themselves. */
const RESERVED = /^['_]/;

function misplacedName(rule: Rule, { nodeType, at }: Expression): Problem {
  const isOrdinary = rule.kind === "rule";
  const remedies: Remedy[] = [
    { kind: "remove", title: `Remove -> ${nodeType}` },
    rewrite(isOrdinary ? "Move that part into a rule" : `Make ${rule.name} an ordinary rule`),
  ];
  const cause = isOrdinary
    ? `-> ${nodeType} must end a sequence that is an alternative at the top of ${rule.name}.`
    : `${rule.name} is a terminal, which makes no node, so it cannot name an alternative.`;
  return error(
    "syntax",
    { rule: rule.name, at: at ?? rule.at, remedies },
    cause,
    adviceOf(remedies),
  );
}

function takenName(rule: Rule, { nodeType, at }: Expression, cause: string, other?: Rule): Problem {
  const remedies: Remedy[] = [{ kind: "rename", title: "Give the alternative another name" }];
  const related = relatedAt(other?.at, `${nodeType} is used here too`);
  const subject = { rule: rule.name, at: at ?? rule.at, related, remedies };
  return error("duplicate", subject, cause, adviceOf(remedies));
}

export function alternativeProblems(grammar: Grammar): Problem[] {
  const rules = rulesByName(grammar);
  const homes = new Map<string, Rule>();
  const problemOf = (rule: Rule, part: Expression, name: string): Problem | undefined => {
    const isPlaced = rule.kind === "rule" && part.op === "seq" && !part.label;
    if (!isPlaced || !alternativesOf(rule).includes(part)) return misplacedName(rule, part);
    if (RESERVED.test(name)) {
      return takenName(rule, part, `The name of an alternative cannot begin with ${name[0]}.`);
    }
    if (rules.has(name) || grammar.externals.includes(name)) {
      const cause = `${name} is the name of a rule or terminal, so no alternative can have it.`;
      return takenName(rule, part, cause, rules.get(name));
    }
    const home = homes.get(name) ?? rule;
    homes.set(name, home);
    if (home === rule) return undefined;
    return takenName(rule, part, `${name} already names an alternative of ${home.name}.`, home);
  };
  return grammar.rules.flatMap((rule) =>
    descendants(rule.expression).flatMap((part) =>
      part.nodeType === undefined ? [] : (problemOf(rule, part, part.nodeType) ?? []),
    ),
  );
}

export function idleCollapses(grammar: Grammar): Problem[] {
  const { collapse = [] } = grammar;
  if (collapse === "all" || !collapse.length) return [];
  const rules = rulesByName(grammar);
  const ordinary = [...rules.values()].filter(({ kind }) => kind === "rule");
  const nodes = new Map(
    ordinary.flatMap((rule) => shapeOf(rule).nodes).map((one) => [one.name, one]),
  );
  return collapse.flatMap((name) => {
    const node = nodes.get(name);
    if (node && collapseOf(node, grammar).leaves.length) return [];
    const remedies: Remedy[] = [{ kind: "remove", title: `Remove ${name} from @collapse` }];
    const reason = node
      ? "it never matches just one child and nothing else"
      : "it makes no node of its own";
    return warning(
      "unsupported",
      { rule: name, at: (node ?? rules.get(name))?.at, remedies },
      `@collapse has no effect on ${name}: ${reason}.`,
      adviceOf(remedies),
    );
  });
}
