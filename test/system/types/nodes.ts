import { createParser, type NodeOf, parseTree } from "ebnf-ll1";
import type * as Cycle from "./cycle.js";
import type * as Language from "./language.js";
import language from "./language.js";
import type * as Levels from "./levels.js";
import levels from "./levels.js";
import { same } from "./same.js";

type Head = "type" | "start" | "end";

// A named alternative has just its own fields.
same<keyof Language.BinaryNode, Head | "left" | "op" | "right">(true);
same<Language.BinaryNode["left"], Language.ExprNode>(true);
same<Language.DeclareNode["value"], Language.ExprNode | undefined>(true);
same<Language.ExprNode["type"], "binary" | "negate" | "call" | "NUMBER" | "NAME">(true);
same<Language.StatementNode, Language.StatementOwnNode | Language.DeclareNode | Language.BlockNode>(
  true,
);
same<Language.StatementOwnNode["expr"], Language.ExprNode>(true);

export function size(node: Language.ExprNode): number {
  switch (node.type) {
    case "binary":
      return size(node.left) + size(node.right);
    case "negate":
      // @ts-expect-error a field of another alternative
      return size(node.operand) + size(node.left);
    case "call":
      return size(node.callee) + node.args.length;
    default:
      return node.value.length;
  }
}

createParser(language).production("binary", () => {});
// @ts-expect-error a misspelt alternative
createParser(language).production("binray", () => {});

// A node that always collapses is in no tree.
const top = parseTree(levels, "1");
same<typeof top.type, "sum" | "product" | "atom" | "NUMBER">(true);
same<NodeOf<Levels.TopNode>["type"], "sum" | "product" | "atom" | "NUMBER">(true);
same<Levels.ProductOwnNode["atom"][number]["type"], "atom" | "NUMBER">(true);

same<Cycle.ANode["type"], "group" | "c" | "'x'" | "'y'">(true);
same<Cycle.ANode, Cycle.CNode>(true);
