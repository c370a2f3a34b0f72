import { descendants, itemsOf, transform, withItems } from "../grammar/expression.js";
import { fixedText } from "../grammar/kept-literals.js";
import type { Expression } from "../grammar/model.js";

export function labelsIn(expression: Expression): string[] {
  return descendants(expression).flatMap(({ label }) => label ?? []);
}

export function withoutOwnLabel(expression: Expression): Expression {
  return expression.label ? { ...expression, label: undefined } : expression;
}

export function withoutLabels(expression: Expression): Expression {
  return transform(expression, withoutOwnLabel);
}

/** Puts a label around an expression, which keeps any label that it has. */
export function labelled(expression: Expression, label: string | undefined): Expression {
  if (!label || expression.label === label) return expression;
  return expression.label ? { op: "seq", items: [expression], label } : { ...expression, label };
}

/** Moves a compound's label to the operands that it collects, so that it can be taken apart. */
export function withLabelOnItems(compound: Expression): Expression {
  const { label } = compound;
  if (!label) return compound;
  const items = itemsOf(compound);
  const isLiteral = (item: Expression): boolean => fixedText(item) !== undefined;
  const skipsLiterals = compound.op === "seq" && !items.every(isLiteral);
  const collected = items.map((item) =>
    item.label || (skipsLiterals && isLiteral(item)) ? item : { ...item, label },
  );
  return withItems(withoutOwnLabel(compound), collected);
}
