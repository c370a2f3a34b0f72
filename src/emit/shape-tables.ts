import { isWritten, type Numbered } from "../analysis/numbering.js";
import { shapeOf } from "../grammar/alternatives.js";
import { collapseOf } from "../grammar/collapse.js";
import { ref } from "../grammar/expression.js";
import type { ShapeTables } from "../runtime/format.js";
import { shaper } from "../runtime/shapes/shaper.js";

export function operatorRules({ productions, symbolOf }: Numbered): number[] {
  const owners = productions.filter(({ role }) => role === "turn").map(({ owner }) => owner.name);
  return [...new Set(owners)].map((name) => symbolOf(ref(name)));
}

function collapsingTypes({ grammar, productions, symbolOf }: Numbered): number[] {
  if (!grammar.collapse?.length) return [];
  return productions
    .filter(isWritten)
    .flatMap(({ owner }) => shapeOf(owner).nodes)
    .filter((node) => collapseOf(node, grammar).leaves.length)
    .map(({ name }) => symbolOf(ref(name)));
}

/** Nothing if each rule or named alternative simply makes its node. */
export function shapeTables(numbered: Numbered): ShapeTables | undefined {
  const operators = operatorRules(numbered);
  const collapse = collapsingTypes(numbered);
  const isPlain =
    !operators.length &&
    !collapse.length &&
    numbered.productions.every(({ role }) => role !== "node");
  return isPlain ? undefined : { runtime: shaper, operators, collapse };
}
