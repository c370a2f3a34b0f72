import type { Span } from "../scan/tokens.js";

/** A node or token of a tree whose tables carry no types, such as those from `compile`. */
export interface SyntaxNode extends Span {
  type: string;
  [field: string]: unknown;
}

/** Stands, in the `_errors` of the enclosing node, for text that recovery skipped or supplied. */
export interface ErrorNode extends Span {
  type: "_error";
  message: string;
}
