import type { Place } from "../grammar/model.js";
import {
  isError,
  messageOf,
  type Problem,
  type ProblemCode,
  type Related,
} from "../grammar/problem.js";
import type { Edit, Remedy, RemedyKind } from "../grammar/remedy.js";
import { excerpt, printable } from "../runtime/errors/excerpt.js";
import { type LineAndColumn, lineTextAt, positionOf } from "./position.js";

export interface Location extends LineAndColumn {
  file: string;
  /** UTF-16 offsets, not counting a byte-order mark. */
  start: number;
  end: number;
}

/** Another place that takes part in a problem, such as the rival of an alternative. */
export interface RelatedPlace extends Location {
  message: string;
}

/** Puts `text` in place of what stands between two offsets of a file. */
export interface TextEdit {
  file: string;
  start: number;
  end: number;
  text: string;
}

export interface DiagnosticRemedy {
  kind: RemedyKind;
  title: string;
  /** Empty if no edit can be worked out. The offsets of each are those before any is applied. */
  edits: TextEdit[];
}

export interface Diagnostic extends Location {
  code: ProblemCode;
  severity: "error" | "warning";
  /** The cause on the first line; then details, and the remedy last. */
  message: string;
  /** The rule as the user wrote it; empty outside any rule. */
  rule: string;
  /** The line that `start` is on, as it was written. */
  lineText: string;
  /** That line made safe to print, and a caret. */
  excerpt: string;
  /** For a conflict: the shortest input that reaches the choice, as terminal names. */
  example?: string[];
  related: RelatedPlace[];
  /** Each is one way to mend the problem. */
  remedies: DiagnosticRemedy[];
}

/** A program that makes a diagnostic of its own need not give the two lists. */
type GivenDiagnostic = Omit<Diagnostic, "related" | "remedies"> & Partial<Diagnostic>;

const NOWHERE: Place = { source: { name: "grammar", text: "" }, start: 0, end: 0 };

export function locationOf(at: Place = NOWHERE): Location {
  return { file: at.source.name, ...positionOf(at), start: at.start, end: at.end };
}

function toRelatedPlace({ message, at }: Related): RelatedPlace {
  return { message, ...locationOf(at) };
}

function toTextEdit({ at, text }: Edit): TextEdit {
  return { file: at.source.name, start: at.start, end: at.end, text };
}

function toRemedy({ kind, title, edits = [] }: Remedy): DiagnosticRemedy {
  return { kind, title, edits: edits.map(toTextEdit) };
}

function toDiagnostic(problem: Problem): Diagnostic {
  const { code, severity, rule = "", example, at = NOWHERE } = problem;
  const { text } = at.source;
  const location = locationOf(at);
  return {
    code,
    severity,
    message: messageOf(problem),
    rule,
    ...location,
    lineText: lineTextAt(at),
    excerpt: text ? excerpt(text, at.start, location.line) : "",
    ...(example && { example: [...example] }),
    related: problem.related.map(toRelatedPlace),
    remedies: problem.remedies.map(toRemedy),
  };
}

/** Each problem once, in source order. */
export function toDiagnostics(problems: readonly Problem[]): Diagnostic[] {
  const files = [...new Set(problems.map(({ at }) => at?.source.name))];
  const order = ({ at: a }: Problem, { at: b }: Problem): number =>
    files.indexOf(a?.source.name) - files.indexOf(b?.source.name) ||
    (a?.start ?? 0) - (b?.start ?? 0);
  const distinct = new Map<string, Diagnostic>();
  for (const diagnostic of [...problems].sort(order).map(toDiagnostic)) {
    const { file, start, code, message } = diagnostic;
    distinct.set(`${file} ${start} ${code} ${message}`, diagnostic);
  }
  return [...distinct.values()];
}

export function formatDiagnostic(
  { file, line, column, severity, code, message, excerpt }: GivenDiagnostic,
  highlight: (label: string) => string = (label) => label,
): string {
  const [cause, ...details] = message.split("\n").map(printable);
  const heading = `${printable(file)}:${line}:${column}: ${highlight(`${severity}[${code}]`)}: ${cause}`;
  return [heading, excerpt, ...details.map((detail) => `  ${detail}`)].filter(Boolean).join("\n");
}

export class GrammarError extends Error {
  override readonly name = "GrammarError";
  /** Every error and warning. */
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: GivenDiagnostic[]) {
    super(
      diagnostics
        .filter(isError)
        .map((diagnostic) => formatDiagnostic(diagnostic))
        .join("\n\n"),
    );
    this.diagnostics = diagnostics.map((diagnostic) => {
      const { related = [], remedies = [] } = diagnostic;
      return { ...diagnostic, related, remedies };
    });
  }
}

/** Throws a `GrammarError` if there is an error, and else returns the warnings. */
export function refuseErrors(problems: readonly Problem[]): Diagnostic[] {
  const diagnostics = toDiagnostics(problems);
  if (diagnostics.some(isError)) throw new GrammarError(diagnostics);
  return diagnostics;
}

/** Throws a `GrammarError` for one error. */
export function refuse(problem: Problem): never {
  throw new GrammarError(toDiagnostics([problem]));
}
