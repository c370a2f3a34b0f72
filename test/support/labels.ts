import { expect } from "vitest";
import { visit } from "../../src/index.js";
import { labelledIn, tokensOf } from "./reference/derivation.js";

const LABEL = /^[xyz]$/;

/** `label start-end` for each thing that a labelled field holds, unless it is empty. */
function labelledFields(tree) {
  const found = [];
  const enter = (node) => {
    for (const label of Object.keys(node).filter((field) => LABEL.test(field)))
      for (const { start, end } of [node[label]].flat())
        if (end > start) found.push(`${label} ${start}-${end}`);
  };
  visit(tree, { enter });
  return found;
}

/** A label holds all that is inside it and nothing else, but may drop literals beside other parts. */
export function expectLabels(tree, derivation, message) {
  const required = [];
  const allowed = [];
  for (const { label, value, isAlone } of labelledIn(derivation)) {
    const tokens = tokensOf(value);
    if (!tokens.length) continue;
    const field = `${label} ${tokens[0].start}-${tokens.at(-1).end}`;
    allowed.push(field);
    const isFixedText = /^(%i'|'|#x)/.test(value.terminal?.name ?? "");
    if (isAlone || !isFixedText) required.push(field);
  }
  const found = labelledFields(tree);
  const missing = required.filter((field) => !found.includes(field));
  const wrong = found.filter((field) => !allowed.includes(field));
  expect({ missing, wrong }, message).toEqual({ missing: [], wrong: [] });
  return required.length;
}
