import { seq, unary } from "../grammar/expression.js";
import type { Expression } from "../grammar/model.js";
import type { Attempt } from "./attempt.js";
import { type Branch, choiceOf, keyOf, toBranch } from "./branches.js";

/**
 * Rewrites `A ::= A x | y` as `A ::= y x*`, after putting in the `settled` rules that lead back to
 * A. Returns nothing if A does not begin with itself, or no loop can stand for it.
 */
export function withoutLeftRecursion(
  name: string,
  expression: Expression,
  settled: ReadonlySet<string>,
  attempt: Attempt,
): Expression | undefined {
  const isSelf = ([head]: Branch): boolean => head?.op === "ref" && head.name === name;
  const beginsWithSelf = (part: Expression): boolean =>
    attempt.lookahead.beginsWith(part, name, (other) => settled.has(other));
  const hidesSelf = (branch: Branch): boolean => !isSelf(branch) && beginsWithSelf(seq(branch));
  const branches = attempt.openUntilSettled([toBranch([expression])], (all) => all.find(hidesSelf));
  const bases = branches.filter((branch) => !isSelf(branch));
  if (!bases.length || bases.length === branches.length) return undefined;
  attempt.merged.add(name);
  for (const [call] of branches.filter(isSelf)) attempt.dropLabelsOf(call);
  const turns = branches
    .filter((branch) => isSelf(branch) && branch.length > 1)
    .map((branch) => branch.slice(1));
  const base = choiceOf(bases);
  if (!turns.length) return base;
  const turn = choiceOf(turns);
  const loop =
    keyOf([base]) === keyOf([turn])
      ? unary("plus", base)
      : seq(toBranch([base, unary("star", turn)]));
  // After a base that can be empty, a turn may begin with the rule again. That is ambiguous.
  return beginsWithSelf(loop) ? undefined : loop;
}
