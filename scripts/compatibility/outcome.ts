/** Turns results and exceptions into plain data that holds what the manual promises of them. */
import type { Diagnostic, GrammarError } from "../../src/builder/index.js";
import type { ParseError } from "../../src/index.js";

export type Outcome = { returned: unknown } | { thrown: unknown };

/**
 * Codes and places; the wording is free to improve. Warnings are keyed, not listed, so that a new
 * one is an added field.
 */
export function describeDiagnostics(diagnostics: readonly Diagnostic[]): unknown {
  const errors: unknown[] = [];
  const warnings: Record<string, unknown> = {};
  for (const diagnostic of diagnostics) {
    const { code, file, line, column, rule, start, end, lineText, example } = diagnostic;
    const title = `${code} at ${file}:${line}:${column}`;
    const details = { rule, start, end, lineText, ...(example && { example }) };
    if (diagnostic.severity === "error") errors.push({ title, ...details });
    else warnings[title] = details;
  }
  return { errors, warnings };
}

function fieldsOf(error: ParseError): Record<string, unknown> {
  const { message, reason, file, offset, line, column, found, expected, rule, excerpt } = error;
  return { offset, line, column, found, expected, rule, file, reason, excerpt, message };
}

/** By name, since each product has classes of its own. */
function describeThrown(thrown: unknown): unknown {
  if (!(thrown instanceof Error)) return thrown;
  const { name, message } = thrown;
  if (name === "GrammarError")
    return { name, diagnostics: describeDiagnostics((thrown as GrammarError).diagnostics) };
  if (name !== "ParseError") return { name, message };
  const error = thrown as ParseError;
  return { name, ...fieldsOf(error), errors: error.errors.map(fieldsOf), partial: error.partial };
}

export function outcomeOf(work: () => unknown): Outcome {
  try {
    return { returned: work() };
  } catch (thrown) {
    return { thrown: describeThrown(thrown) };
  }
}

export async function laterOutcomeOf(work: () => Promise<unknown>): Promise<Outcome> {
  try {
    return { returned: await work() };
  } catch (thrown) {
    return { thrown: describeThrown(thrown) };
  }
}

/** What `work` returns, or nothing where a product refuses it. */
export function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
