/** Whether a lexical rule takes text. REx has tokens that take none, and the scanner does not. */
import { itemsOf, references } from "../../grammar/expression.js";
import { components } from "../../grammar/graph.js";
import type { Expression, Rule } from "../../grammar/model.js";
import { END } from "./written.js";

export interface Extent {
  readonly takesText: boolean;
  /** It can match nothing, at least if its lookahead holds. */
  readonly canBeEmpty: boolean;
  /** It can match nothing at the end of the input. */
  readonly canBeEnd: boolean;
  readonly looksAhead: boolean;
}

const TEXT: Extent = { takesText: true, canBeEmpty: false, canBeEnd: false, looksAhead: false };
const NOTHING: Extent = { takesText: false, canBeEmpty: true, canBeEnd: true, looksAhead: false };

function extentOf(expression: Expression, known: ReadonlyMap<string, Extent>): Extent {
  if (expression.op === "ref") return known.get(expression.name) ?? TEXT;
  if ("text" in expression) return expression.text ? TEXT : NOTHING;
  if (expression.op === "not") return { ...NOTHING, looksAhead: true };
  const parts = itemsOf(expression).map((item) => extentOf(item, known));
  const some = (quality: keyof Extent): boolean => parts.some((part) => part[quality]);
  const holds = (quality: "canBeEmpty" | "canBeEnd"): boolean => {
    if (expression.op === "opt" || expression.op === "star") return true;
    if (expression.op === "diff") return parts[0][quality] && !parts[1][quality];
    return expression.op === "alt" ? some(quality) : parts.every((part) => part[quality]);
  };
  return {
    takesText: some("takesText"),
    canBeEmpty: holds("canBeEmpty"),
    canBeEnd: holds("canBeEnd"),
    looksAhead: some("looksAhead"),
  };
}

/** Recursion counts as text, and is reported by the analysis. */
export function extentsOf(rules: ReadonlyMap<string, Rule>): Map<string, Extent> {
  const known = new Map([[END, { ...NOTHING, canBeEmpty: false }]]);
  const used = ({ expression }: Rule): Rule[] =>
    references(expression).flatMap(({ name }) => rules.get(name) ?? []);
  for (const { name, expression } of components(rules.values(), used).flat()) {
    known.set(name, extentOf(expression, known));
  }
  return known;
}
