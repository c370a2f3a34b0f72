import type { Analysis } from "../analysis/analyse.js";
import type { Decision } from "../analysis/decisions.js";
import { textProductions } from "../analysis/numbering.js";
import {
  DECISION_COUNTED,
  DECISION_CYCLIC,
  DECISION_GREEDY,
  DECISION_LEFT_RECURSIVE,
  DECISION_ORDERED,
  type ResolveTables,
} from "../runtime/format.js";
import { resolver } from "../runtime/resolve/resolver.js";

function encodeDecision(decision: Decision): string {
  const flags = [
    decision.isOrdered ? DECISION_ORDERED : "",
    decision.isGreedy ? DECISION_GREEDY : "",
    decision.isLeftRecursive ? DECISION_LEFT_RECURSIVE : "",
    decision.isCyclic ? DECISION_CYCLIC : "",
    decision.isCounted ? DECISION_COUNTED : "",
  ];
  return `${decision.production.symbol};${flags.join("")};${decision.recursiveAlternatives.join(" ")}`;
}

/** Nothing if the LL(1) core can parse the grammar by itself. */
export function resolveTables({ numbered, decisions }: Analysis): ResolveTables | undefined {
  const text = textProductions(numbered).map(({ symbol }) => symbol);
  const looksFurther = decisions.some((decision) => decision.looksFurther);
  if (!looksFurther && !text.length) return undefined;
  let competing: ResolveTables["competing"] = looksFurther ? "ties" : "none";
  if (numbered.grammar.characters) competing = "characters";
  return { runtime: resolver, competing, text, decisions: decisions.map(encodeDecision) };
}
