import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import { errorsOf } from "../../editor/language/tokens.js";
import type { Work } from "./slices.js";
import type { Snapshot } from "./snapshot.js";

const MOST_ERRORS = 100;
const SOURCE = "ebnf-ll1";

/** A remark of the server's own, on what it has left unchecked. */
export function remark(range: Diagnostic["range"], message: string): Diagnostic {
  return { range, message, severity: DiagnosticSeverity.Information, source: SOURCE };
}

export function* diagnostics(snapshot: Snapshot): Work<Diagnostic[]> {
  const { parsed } = snapshot;
  // What lies behind the last error that is shown can wait until it is asked for.
  for (let segment = 0, count = 0; count <= MOST_ERRORS; segment++) {
    if (segment === parsed.segments.length) yield* snapshot.parseTo(parsed.parsedEnd);
    if (segment === parsed.segments.length) break;
    count += parsed.segments[segment].stretch.faults.length;
  }
  return errorsOf(parsed, MOST_ERRORS + 1).map((error, index) => {
    const range = snapshot.rangeOf(error);
    if (index === MOST_ERRORS) {
      return remark(range, `More errors follow. Only the first ${MOST_ERRORS} are shown.`);
    }
    const { reason: message, code } = error;
    return { range, message, code, severity: DiagnosticSeverity.Error, source: SOURCE };
  });
}
