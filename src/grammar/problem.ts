import type { Place } from "./model.js";
import type { Remedy } from "./remedy.js";

export type ProblemCode =
  | "syntax"
  | "undefined"
  | "duplicate"
  | "left-recursion"
  | "first-first"
  | "first-follow"
  | "empty-loop"
  | "missing-precedence"
  | "unused-precedence"
  | "unproductive"
  | "empty-terminal"
  | "recursive-terminal"
  | "bad-range"
  | "bad-regexp"
  | "limit"
  | "unsupported"
  | "ambiguous"
  | "ambiguous-input"
  | "unreachable"
  | "reshaped"
  | "terminal-overlap"
  | "lost-sentence"
  | "suspicious-difference"
  | "suspicious-escape"
  | "suspicious-hex"
  | "suspicious-token";

/** Another place that takes part in a problem. */
export interface Related {
  readonly message: string;
  readonly at: Place;
}

export interface Problem {
  readonly code: ProblemCode;
  readonly severity: "error" | "warning";
  readonly cause: string;
  readonly details: readonly string[];
  /** The last line of the message: the remedies in a sentence. */
  readonly advice?: string;
  readonly rule?: string;
  readonly at?: Place;
  /** For a conflict: the shortest input that reaches the choice, as terminal names. */
  readonly example?: readonly string[];
  readonly related: readonly Related[];
  readonly remedies: readonly Remedy[];
}

export type Subject = Partial<Pick<Problem, "rule" | "at" | "example" | "related" | "remedies">>;

/** `lines` are the cause, then any details, and the advice last. */
export function error(code: ProblemCode, subject: Subject, ...lines: string[]): Problem {
  const [cause, ...details] = lines;
  const advice = details.pop();
  const { related = [], remedies = [] } = subject;
  return { code, severity: "error", cause, details, advice, ...subject, related, remedies };
}

export function warning(code: ProblemCode, subject: Subject, ...lines: string[]): Problem {
  return { ...error(code, subject, ...lines), severity: "warning" };
}

export function messageOf({ cause, details, advice }: Problem): string {
  const lines = [cause, ...details];
  if (advice !== undefined) lines.push(advice);
  return lines.join("\n");
}

/** One related place, or none for a part that was built by hand and has no place. */
export function relatedAt(at: Place | undefined, message: string): Related[] {
  return at ? [{ message, at }] : [];
}

export function isError({ severity }: Pick<Problem, "severity">): boolean {
  return severity === "error";
}

const REPAIRABLE: ProblemCode[] = ["left-recursion", "first-first", "first-follow", "empty-loop"];

/** Whether it is of a kind that `fix` tries to repair. */
export function isRepairable({ code }: Pick<Problem, "code">): boolean {
  return REPAIRABLE.includes(code);
}

export interface Limits {
  /** How deeply an expression may nest. Default: 200. */
  readonly maxNesting?: number;
  /** The largest repeat count, nested counts multiplied. Default: 1,000. */
  readonly maxRepeat?: number;
  /** Most states of the scanner automaton, besides those of literals. Default: 10,000. */
  readonly maxStates?: number;
}

export const DEFAULT_LIMITS: Required<Limits> = {
  maxNesting: 200,
  maxRepeat: 1000,
  maxStates: 10_000,
};
