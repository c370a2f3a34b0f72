export type {
  Chunks,
  Completion,
  Context,
  Input,
  Lexer,
  Options,
  Parser,
  ParseStream,
  Position,
  ProductionContext,
  Span,
  Token,
  TraceEvent,
} from "./runtime/api.js";
export { isParseError } from "./runtime/errors/is-parse-error.js";
export { type ErrorCode, ParseError } from "./runtime/errors/parse-error.js";
export type { Tables } from "./runtime/format.js";
export { createParser } from "./runtime/handlers/parser.js";
export { resolver } from "./runtime/resolve/resolver.js";
export { shaper } from "./runtime/shapes/shaper.js";
export { type TokenizeOptions, tokenize } from "./runtime/tokenize/tokenize.js";
export { commentScanner } from "./runtime/tokens/comments.js";
export { indentScanner } from "./runtime/tokens/indent/scanner.js";
export { lookaheadScanner } from "./runtime/tokens/lookahead.js";
export { noPassScanner } from "./runtime/tokens/no-pass.js";
export { preferenceScanner } from "./runtime/tokens/preferences.js";
export type { FoldOptions } from "./runtime/trees/folders.js";
export { parseFold } from "./runtime/trees/parse-fold.js";
export type { PartialFold, PartialTree } from "./runtime/trees/partial.js";
export type { ParseFolder, RuleFolder } from "./runtime/trees/rule-folders.js";
export {
  type ErrorNode,
  parseTree,
  type SyntaxNode,
  type TreeOptions,
} from "./runtime/trees/tree.js";
export { type Folder, fold, type NodeOf, visit } from "./runtime/trees/walk.js";
