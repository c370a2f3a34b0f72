import {
  type ErrorNode,
  isParseError,
  type PartialFold,
  type PartialTree,
  type SyntaxNode,
} from "ebnf-ll1";
import type tables from "./language.js";
import type { ProgramNode } from "./language.js";
import type levels from "./levels.js";
import { same } from "./same.js";

declare const thrown: unknown;

if (isParseError(thrown)) same<typeof thrown.partial, unknown>(true);

if (isParseError<PartialTree<ProgramNode>>(thrown) && thrown.partial?.type === "program") {
  same<typeof thrown.line, number>(true);
  const { _errors } = thrown.partial;
  same<typeof _errors, ErrorNode[] | undefined>(true);
  for (const statement of thrown.partial.statement) {
    if (statement.type === "block") same<typeof statement.body.length, number>(true);
    if (statement.type !== "declare") continue;
    statement.name?.value satisfies string | undefined;
    if (statement.value?.type === "binary")
      statement.value._errors?.[0].message satisfies string | undefined;
    // @ts-expect-error the name may be missing
    statement.name.value;
  }
}

if (isParseError<PartialTree<SyntaxNode>>(thrown))
  thrown.partial?._errors satisfies ErrorNode[] | undefined;

if (isParseError<PartialFold<typeof tables, { expr: number }, "expr">>(thrown)) {
  const { partial } = thrown;
  if (typeof partial !== "object") same<typeof partial, number | undefined>(true);
  else if (partial.type === "binary") {
    if (typeof partial.left === "number") partial.left.toFixed();
    // @ts-expect-error an operand may be missing, or a node
    partial.right satisfies number;
  }
}

// An error can keep a node that otherwise always collapses, which only the tables know.
if (isParseError<PartialTree<typeof levels>>(thrown) && thrown.partial?.type === "top") {
  thrown.partial.sum?._errors satisfies ErrorNode[] | undefined;
}
same<PartialTree<typeof levels, "sum">["type"], "sum" | "product" | "atom" | "NUMBER" | "_error">(
  true,
);
// @ts-expect-error not a start rule
export type NoStart = PartialTree<typeof levels, "atom">;
