export type {
  Chunks,
  Completion,
  Context,
  Input,
  Options,
  Parser,
  ParseStream,
  Position,
  Span,
  Token,
  TraceEvent,
} from "./runtime/api.js";
export { ParseError } from "./runtime/errors.js";
export type { Tables } from "./runtime/format.js";
export { createParser } from "./runtime/parser.js";
export { type ErrorNode, parseTree, type SyntaxNode, type TreeOptions } from "./runtime/tree.js";
export { type Folder, fold, type NodeOf, visit } from "./runtime/walk.js";
