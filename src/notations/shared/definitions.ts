import { alt, flatten } from "../../grammar/expression.js";
import { append } from "../../grammar/graph.js";
import type { Rule } from "../../grammar/model.js";
import type { Continuation, Document } from "./document.js";

export interface Joining {
  /** Definitions with the same key are of the same rule. By default that is the name. */
  keyOf?(rule: Rule): string;
  /** Whether `later` adds to `first`. If not, it stays a rule of its own. */
  joins?(first: Rule, later: Rule): boolean;
}

/** Makes each further definition of a name more alternatives of the first. */
export function joinDefinitions(document: Document, { keyOf, joins }: Joining = {}): Document {
  const firsts = new Map<string, Rule>();
  const additions = new Map<Rule, Rule[]>();
  const continuations: Continuation[] = [...document.continuations];
  const kept: Rule[] = [];
  for (const rule of document.rules) {
    const key = keyOf?.(rule) ?? rule.name;
    const first = firsts.get(key);
    if (!first) firsts.set(key, rule);
    if (first && (joins?.(first, rule) ?? true)) {
      append(additions, first, rule);
      if (rule.at) continuations.push({ name: first.name, at: rule.at });
    } else {
      kept.push(rule);
    }
  }
  const rules = kept.map((rule) => {
    const added = additions.get(rule);
    if (!added) return rule;
    const items = [rule, ...added].flatMap(({ expression }) => flatten("alt", expression));
    return { ...rule, expression: { ...alt(items), at: rule.expression.at } };
  });
  return { ...document, rules, continuations };
}
