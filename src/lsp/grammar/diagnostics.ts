/** The builder's diagnostics as the protocol has them. */
import {
  DiagnosticSeverity,
  DiagnosticTag,
  type Diagnostic as ProtocolDiagnostic,
} from "vscode-languageserver";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { isError } from "../../grammar/problem.js";
import type { Snapshot } from "./snapshot.js";

const SOURCE = "ebnf-ll1";
const START = { start: 0, end: 0 };

/** An editor is slow with more, and nobody reads them. */
const MOST_DIAGNOSTICS = 1000;

/** One that is about a flag, or about no place, is shown at the start of the first file. */
export function diagnosticsIn(
  all: readonly Diagnostic[],
  snapshot: Snapshot,
  file: number,
): Diagnostic[] {
  return all.filter((diagnostic) => (snapshot.fileNamed(diagnostic.file) ?? 0) === file);
}

export function toProtocol(diagnostic: Diagnostic, snapshot: Snapshot): ProtocolDiagnostic {
  const { code, message, related } = diagnostic;
  const file = snapshot.fileNamed(diagnostic.file);
  const relatedInformation = related.flatMap((place) => {
    const index = snapshot.fileNamed(place.file);
    if (index === undefined) return [];
    return { message: place.message, location: snapshot.locationOf(index, place) };
  });
  return {
    range: file === undefined ? snapshot.rangeOf(0, START) : snapshot.rangeOf(file, diagnostic),
    severity: isError(diagnostic) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: SOURCE,
    message: diagnostic.file.startsWith("--") ? `${diagnostic.file}: ${message}` : message,
    ...(relatedInformation.length > 0 && { relatedInformation }),
    ...(code === "unreachable" && { tags: [DiagnosticTag.Unnecessary] }),
  };
}

/** Tells of a bound of the server's, at the start of a file. */
export function notice(message: string): ProtocolDiagnostic {
  const start = { line: 0, character: 0 };
  const severity = DiagnosticSeverity.Warning;
  return { range: { start, end: start }, severity, code: "limit", source: SOURCE, message };
}

export function protocolDiagnosticsIn(
  all: readonly Diagnostic[],
  snapshot: Snapshot,
  file: number,
): ProtocolDiagnostic[] {
  const own = diagnosticsIn(all, snapshot, file);
  const left = own.length - MOST_DIAGNOSTICS;
  const errorsFirst =
    left > 0 ? [...own.filter(isError), ...own.filter((one) => !isError(one))] : own;
  const shown = errorsFirst.slice(0, MOST_DIAGNOSTICS).map((one) => toProtocol(one, snapshot));
  return left > 0 ? [...shown, notice(`${left} more problems are not shown.`)] : shown;
}
