import { printable } from "./excerpt.js";
import type { Position } from "./source.js";

export type ErrorCode =
  | "unexpected"
  | "unterminated"
  | "malformed"
  | "indentation"
  | "fail"
  | "encoding"
  | "max-depth"
  | "max-pending"
  | "max-work"
  | "max-token-length";

export interface ErrorDetails extends Position {
  /** The kind of error. The default is `fail`, which is a handler's own. */
  code?: ErrorCode;
  /** The cause, without the place. */
  reason: string;
  file: string | undefined;
  offset: number;
  /** The terminal that was found, `_eof`, or in quotes text that none matches. May be empty after `fail`. */
  found: string;
  /** Exactly the terminals that could have come here. */
  expected: string[];
  /** The enclosing rule, as the grammar names it. */
  rule: string;
  /** The source line and a caret. */
  excerpt: string;
}

function format({ file, line, column, reason, excerpt }: ErrorDetails): string {
  const place = `${file ? `${file}:` : ""}${line}:${column}`;
  return `${printable(`${place}: ${reason}`)}\n${excerpt}`;
}

export class ParseError extends Error implements ErrorDetails {
  declare readonly code: ErrorCode;
  declare readonly reason: string;
  declare readonly file: string | undefined;
  declare readonly offset: number;
  declare readonly line: number;
  declare readonly column: number;
  declare readonly found: string;
  declare readonly expected: string[];
  declare readonly rule: string;
  declare readonly excerpt: string;
  /** All errors of this parse, in order. This error's own fields are those of the first. */
  declare readonly errors: ParseError[];
  /** What was built: the outermost frame, or from `parseTree` the root node. */
  declare readonly partial: unknown;

  constructor(all: ErrorDetails[], partial?: unknown) {
    super(all.map(format).join("\n"));
    const errors = all.length > 1 ? all.map((details) => new ParseError([details])) : [this];
    // Not enumerable: a lone error lists itself, and a result is too big to print.
    Object.defineProperties(this, {
      name: { value: "ParseError" },
      errors: { value: errors },
      partial: { value: partial },
    });
    Object.assign(this, { code: "fail" }, all[0]);
  }
}
