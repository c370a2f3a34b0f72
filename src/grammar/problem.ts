import type { Place } from "./model.js";

export type ProblemCode =
  | "syntax"
  | "undefined"
  | "duplicate"
  | "left-recursion"
  | "first-first"
  | "first-follow"
  | "empty-loop"
  | "unproductive"
  | "empty-terminal"
  | "recursive-terminal"
  | "bad-range"
  | "limit"
  | "unsupported"
  | "ambiguous"
  | "unreachable"
  | "terminal-overlap"
  | "suspicious-hex";

export interface Problem {
  readonly code: ProblemCode;
  readonly severity: "error" | "warning";
  /** The cause on the first line; then details, and the remedy last. */
  readonly message: string;
  readonly rule?: string;
  readonly at?: Place;
  /** For a conflict: the shortest input that reaches the choice, as terminal names. */
  readonly example?: readonly string[];
}

type Subject = Pick<Problem, "rule" | "at" | "example">;

export function error(code: ProblemCode, subject: Subject, ...lines: string[]): Problem {
  return { code, severity: "error", message: lines.join("\n"), ...subject };
}

export function warning(code: ProblemCode, subject: Subject, ...lines: string[]): Problem {
  return { ...error(code, subject, ...lines), severity: "warning" };
}

export function isError({ severity }: Pick<Problem, "severity">): boolean {
  return severity === "error";
}

/** Whether it is of a kind that `fix` tries to repair. */
export function isRepairable({ code }: Pick<Problem, "code">): boolean {
  return ["left-recursion", "first-first", "first-follow", "empty-loop"].includes(code);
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
