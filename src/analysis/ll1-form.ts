import { refuseErrors } from "../diagnostics/diagnostic.js";
import { ref } from "../grammar/expression.js";
import { toBnf } from "../grammar/forms.js";
import { ruleDeriver } from "../grammar/lower.js";
import { EMPTY_RULE, type Grammar, type Rule } from "../grammar/model.js";
import { withNamedStandIns } from "../grammar/terminals.js";
import { oversizedListing, oversizedSets } from "./checks/limits.js";
import { Lookahead } from "./lookahead.js";
import { numberSymbols } from "./numbering.js";
import { computeSets } from "./sets.js";
import { members, type TerminalSet } from "./terminal-set.js";

/**
 * The gem's LL(1) form: BNF with FIRST and FOLLOW on each reachable rule, and after those a rule
 * for the rest of each sequence. The grammar need not be LL(1).
 */
export function toLl1(grammar: Grammar): Grammar {
  return bnfToLl1(toBnf(grammar));
}

export function bnfToLl1(grammar: Grammar, { withRests = true } = {}): Grammar {
  const numbered = numberSymbols(withNamedStandIns(grammar));
  refuseErrors(oversizedSets(numbered));
  const sets = computeSets(numbered);
  refuseErrors(oversizedListing(numbered, sets, withRests));
  const lookahead = new Lookahead(numbered, sets);
  const bare = (name: string): string => name.replace(/^'(.*)'$/s, "$1");
  const names = (set: TerminalSet, extra: string[] = []): string[] =>
    [...members(set).map(numbered.nameOf), ...extra].sort((a, b) => (bare(a) < bare(b) ? -1 : 1));
  const annotate = (rule: Rule, follow: readonly string[] | undefined): Rule => {
    const first = names(
      lookahead.first(rule.expression),
      lookahead.isNullable(rule.expression) ? ["_eps"] : [],
    );
    return { ...rule, first, follow };
  };
  const rules = grammar.rules.map((rule) => {
    const symbol = rule.kind === "rule" ? numbered.symbolOf(ref(rule.name)) : undefined;
    const production = symbol === undefined ? undefined : numbered.productionOf(symbol);
    if (production) return annotate(rule, names(sets.follow[production.symbol]));
    return rule.name === EMPTY_RULE ? annotate(rule, undefined) : rule;
  });
  if (!withRests) return { ...grammar, rules };
  const derive = ruleDeriver(grammar);
  for (const rule of rules) {
    const { expression, follow } = rule;
    if (!follow || expression.op !== "seq" || expression.items.length < 2) continue;
    rules.push(annotate(derive(rule, { op: "seq", items: expression.items.slice(1) }), follow));
  }
  return { ...grammar, rules };
}
