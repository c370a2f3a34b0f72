import type { Place, SourceFile } from "../grammar/model.js";
import { isError, type Problem, type ProblemCode } from "../grammar/problem.js";
import type { Position } from "../runtime/api.js";
import { printable } from "../runtime/errors/excerpt.js";
import { Source } from "../runtime/errors/source.js";

export interface Diagnostic extends Position {
  code: ProblemCode;
  severity: "error" | "warning";
  /** The cause on the first line; then details, and the remedy last. */
  message: string;
  /** The rule as the user wrote it; empty outside any rule. */
  rule: string;
  file: string;
  /** UTF-16 offsets of the part that is at fault. */
  start: number;
  end: number;
  /** The line that `start` is on, as it was written. */
  lineText: string;
  /** That line made safe to print, and a caret. */
  excerpt: string;
  /** For a conflict: the shortest input that reaches the choice, as terminal names. */
  example?: string[];
}

const NOWHERE: Place = { source: { name: "grammar", text: "" }, start: 0, end: 0 };
const indexes = new WeakMap<SourceFile, Source>();

function indexOf(file: SourceFile): Source {
  const source = indexes.get(file) ?? new Source().append(file.text);
  indexes.set(file, source);
  return source;
}

export function positionOf({ source, start }: Place): Position {
  return indexOf(source).locate(start);
}

function toDiagnostic(problem: Problem): Diagnostic {
  const { code, severity, message, rule = "", example, at = NOWHERE } = problem;
  const { source, start, end } = at;
  const position = positionOf(at);
  const excerpt = source.text && indexOf(source).excerpt(start, position.line);
  const [lineText] = /.*/.exec(source.text.slice(start - position.column + 1)) as string[];
  const place = { file: source.name, ...position, start, end, lineText, excerpt };
  return { code, severity, message, rule, ...place, ...(example && { example: [...example] }) };
}

/** Each problem once, in source order. */
export function toDiagnostics(problems: readonly Problem[]): Diagnostic[] {
  const files = [...new Set(problems.map(({ at }) => at?.source))];
  const order = ({ at: a }: Problem, { at: b }: Problem): number =>
    files.indexOf(a?.source) - files.indexOf(b?.source) || (a?.start ?? 0) - (b?.start ?? 0);
  const distinct = new Map<string, Diagnostic>();
  for (const diagnostic of [...problems].sort(order).map(toDiagnostic)) {
    const { file, start, code, message } = diagnostic;
    distinct.set(`${file} ${start} ${code} ${message}`, diagnostic);
  }
  return [...distinct.values()];
}

export function formatDiagnostic(
  { file, line, column, severity, code, message, excerpt }: Diagnostic,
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

  constructor(diagnostics: Diagnostic[]) {
    super(
      diagnostics
        .filter(isError)
        .map((diagnostic) => formatDiagnostic(diagnostic))
        .join("\n\n"),
    );
    this.diagnostics = diagnostics;
  }
}

/** Throws a `GrammarError` if there is an error, and else returns the warnings. */
export function refuseErrors(problems: readonly Problem[]): Diagnostic[] {
  const diagnostics = toDiagnostics(problems);
  if (diagnostics.some(isError)) throw new GrammarError(diagnostics);
  return diagnostics;
}
