import type { Lookahead } from "../analysis/lookahead.js";
import { seq, unary } from "../grammar/expression.js";
import { reachable } from "../grammar/graph.js";
import { isTreeLeaf } from "../grammar/kept-literals.js";
import type { Expression } from "../grammar/model.js";
import { type Branch, choiceOf, keyOf, openUntilSettled, toBranch } from "./branches.js";

/** Whether the expression can begin with the rule `name`, looking only into rules that are `open`. */
export function beginsWith(
  expression: Expression,
  name: string,
  lookahead: Lookahead,
  isOpen: (name: string) => boolean = () => true,
): boolean {
  const corners = reachable([expression], (part) => {
    if (!isTreeLeaf(part)) return lookahead.leading(part);
    const definition =
      part.op === "ref" && part.name !== name && isOpen(part.name) && lookahead.definition(part);
    return definition ? [definition] : [];
  });
  return [...corners].some((part) => part.op === "ref" && part.name === name);
}

/**
 * Rewrites `A ::= A x | y` as `A ::= y x*`, after putting in the `settled` rules that lead back to
 * A. Returns nothing if A does not begin with itself, or no loop can stand for it.
 */
export function withoutLeftRecursion(
  name: string,
  expression: Expression,
  settled: ReadonlySet<string>,
  lookahead: Lookahead,
  spend: () => void,
): Expression | undefined {
  const isSelf = ([head]: Branch): boolean => head?.op === "ref" && head.name === name;
  const hidesSelf = (branch: Branch): boolean =>
    !isSelf(branch) && beginsWith(seq(branch), name, lookahead, (other) => settled.has(other));
  const branches = openUntilSettled(
    [toBranch([expression])],
    lookahead,
    (all) => all.findIndex(hidesSelf),
    spend,
  );
  const bases = branches.filter((branch) => !isSelf(branch));
  if (!bases.length || bases.length === branches.length) return undefined;
  const turns = branches
    .filter((branch) => isSelf(branch) && branch.length > 1)
    .map((branch) => branch.slice(1));
  const [base, turn] = [choiceOf(bases), choiceOf(turns)];
  if (!turns.length) return base;
  const loop =
    keyOf([base]) === keyOf([turn])
      ? unary("plus", base)
      : seq(toBranch([base, unary("star", turn)]));
  // After a base that can be empty, a turn may begin with the rule again. That is ambiguous.
  return beginsWith(loop, name, lookahead, (other) => settled.has(other)) ? undefined : loop;
}
