import { alternativeNames } from "../alternatives.js";
import type { Expansion } from "../expansion.js";
import { flatten, transform } from "../expression.js";
import type { Expression } from "../model.js";
import type { Narrowing } from "./operators.js";

/** Where an operator is a rule of several levels, calls the part of it that has the right one. */
export type Narrow = (content: Expression) => Expression;

export function narrower(
  narrowings: ReadonlyMap<Expression, Narrowing>,
  expansion: Expansion,
): Narrow {
  const names = new Map<Expression, string>();
  const nameOf = ({ rule, content }: Narrowing): string => {
    const known = names.get(content);
    if (known) return known;
    const name = expansion.nameIn(rule.name);
    names.set(content, name);
    const part = narrow(content);
    const hasNames = alternativeNames(rule).length > 0;
    const expression = hasNames ? expansion.withNodes(rule, flatten("alt", part)) : part;
    expansion.define(name, "operand", { owner: rule.name, expression });
    return name;
  };
  const narrow: Narrow = (content) =>
    transform(content, (part) => {
      const narrowing = narrowings.get(part);
      return narrowing ? expansion.call(narrowing.written, nameOf(narrowing)) : part;
    });
  return narrow;
}
