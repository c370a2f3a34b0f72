import type { Statement } from "../../grammar/directive-shapes.js";
import type { Expression, Place, Reference, Rule } from "../../grammar/model.js";
import type { Problem } from "../../grammar/problem.js";

export interface Comment {
  /** Without delimiters. */
  readonly lines: readonly string[];
  readonly at: Place;
}

/** What one file says, before it is joined with the others into a grammar. */
export interface Document {
  rules: Rule[];
  directives: Statement[];
  comments: Comment[];
  problems: Problem[];
  /** Where each definition starts, whole or damaged. */
  heads: [start: number, name: string][];
  /** Rules that hold a syntax error. They count as defined. */
  damaged: string[];
  /** Further definitions that added alternatives to a rule. */
  continuations: [name: string, at: Place][];
  /** W3C EBNF: a name in capitals makes a terminal. */
  capitalsAreTerminals?: boolean;
  /** ISO EBNF: commas separate items, so words that stand together are one name. */
  hasCommas?: boolean;
  /** ABNF: a name matches in any case. */
  ignoresNameCase?: boolean;
  /** ABNF: rules whose `=/` adds to a definition in an earlier file. */
  extensions?: string[];
  /** Rules that join the grammar if it uses them and does not define them. */
  library?: readonly Rule[];
  /** What a name means if no file defines it. */
  fallback?: (reference: Reference) => Expression | undefined;
}

/** A comment that begins with this holds W3C EBNF for what its own notation cannot say. */
export const PRAGMA = "ebnf-ll1:";

export function ruleAt({ heads }: Document, offset: number): string | undefined {
  return heads.findLast(([start]) => start < offset)?.[1];
}
