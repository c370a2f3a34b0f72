import { error, type Problem, type Related, relatedAt } from "../../grammar/problem.js";
import { adviceOf } from "../../grammar/remedy.js";
import { isCalled, type Production } from "../numbering.js";
import type { Advisor } from "./advisor.js";
import type { Step } from "./left-cycles.js";
import { describeItem } from "./phrases.js";

/** Explains one cycle in the user's terms, which leave generated rules out. */
export function leftRecursionProblem(path: readonly Step[], advisor: Advisor): Problem {
  const { numbered } = advisor;
  const { owner } = path[0].production;
  const names = path
    .filter(({ production }) => isCalled(production))
    .map(({ production }) => production.owner.name);
  const writtenCalls = path.filter(({ call }) =>
    isCalled(numbered.productionOf(call.symbol) as Production),
  );
  const hidden = path.flatMap((step) => step.hidden);

  const related: Related[] = [
    ...writtenCalls.flatMap(({ production, call }) =>
      relatedAt(
        call.source.at,
        `${production.owner.name} can begin with ${numbered.productionOf(call.symbol)?.owner.name}`,
      ),
    ),
    ...hidden.flatMap((item) =>
      relatedAt(item.source.at, `${describeItem(advisor, item)} can match nothing`),
    ),
  ];

  const remedies = advisor.remedies("left-recursion", owner);
  const behind = hidden.map((item) => describeItem(advisor, item)).join(" ");
  const how = behind ? `, behind ${behind}, which can match nothing` : "";
  return error(
    "left-recursion",
    { rule: owner.name, at: writtenCalls[0]?.call.source.at ?? owner.at, related, remedies },
    `${owner.name} is left-recursive: ${[...names, owner.name].join(" → ")}${how}.`,
    adviceOf(remedies),
  );
}
