import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Lexicon } from "../editor/grammar-lexicon.js";
import type { RuleTables } from "../editor/rule-tables.js";
import type { Span, TraceEvent } from "../index.js";
import type { InputNotation } from "../notations/registry.js";

export interface GrammarRequest {
  grammar: string;
  /** Any other text than a notation's name asks to detect it. */
  notation: string;
}

export interface InputRequest {
  input: string;
  start: string;
}

export interface Analysed {
  notation: InputNotation;
  lexicon: Lexicon;
  diagnostics: Diagnostic[];
  starts: string[];
  /** From `packTables`. Missing if the grammar gives no parser that can run here. */
  packedTables?: string;
  tables: RuleTables[];
  diagrams: { name: string; anchor: string; html: string }[];
}

export interface TreeRow extends Span {
  depth: number;
  field: string;
  type: string;
  value?: string;
}

export type Step = TraceEvent & {
  /** The token alone did not decide this prediction. */
  looksFurther: boolean;
  /** The token that is matched, or on which the prediction is made. */
  span?: Span;
};

export interface Parsed {
  start: string;
  /** Why the input is refused, if it is. */
  firstError?: string;
  rows: TreeRow[];
  /** What happened before the first error. */
  events: Step[];
}

/** What the worker does. Requests about input use the last analysed grammar. */
export interface Service {
  notations(nothing: undefined): readonly InputNotation[];
  analyse(request: GrammarRequest): Analysed;
  /** The result may be in another notation. */
  fix(request: GrammarRequest): GrammarRequest;
  module(request: GrammarRequest): string;
  /** Gives the reason instead if there is no parser. */
  parse(request: InputRequest): Parsed | string;
}

export type Request = {
  [Name in keyof Service]: { id: number; name: Name; argument: Parameters<Service[Name]>[0] };
}[keyof Service];

export type Response = { id: number; result: unknown } | { id: number; failure: string };

/** More rows or steps than this would only slow the page. */
export const MOST_SHOWN = 5000;
