export type { Context, Position, ProductionContext, Span, Token } from "./runtime/api.js";
export { isParseError } from "./runtime/errors/is-parse-error.js";
export { type ErrorCode, ParseError } from "./runtime/errors/parse-error.js";
export type { Tables } from "./runtime/format.js";
export {
  type CoreOptions,
  type CoreParser,
  createCoreParser as createParser,
} from "./runtime/handlers/core.js";
