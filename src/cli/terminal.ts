import colours from "picocolors";
import { type Diagnostic, formatDiagnostic } from "../diagnostics/diagnostic.js";
import { isError } from "../grammar/problem.js";
import { printable } from "../runtime/errors/excerpt.js";

export const REJECTED = 1;
export const MISUSED = 2;

/** Ends a command with a message and an exit code, and no stack trace. */
export class Failure extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode = MISUSED) {
    super(message);
    this.exitCode = exitCode;
  }
}

const { red, yellow } = colours.createColors(colours.isColorSupported && !!process.stderr.isTTY);

function harmless(text: string): string {
  return text.replace(/[^\t\n\r]+/g, printable);
}

/** Results go out as they are, unless a terminal would obey something in them. */
export function print(text: string): void {
  process.stdout.write(process.stdout.isTTY ? harmless(text) : text);
}

export function tell(message: string): void {
  process.stderr.write(`${harmless(message)}\n`);
}

export function tellDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) {
    process.stderr.write(`${formatDiagnostic(diagnostic, isError(diagnostic) ? red : yellow)}\n\n`);
  }
}

const SMALLEST_WITH_BAR = 8 * 2 ** 20;
const BAR_WIDTH = 30;

/** Shows how much of a large file has been read, on a terminal only. */
export function progressBar(total: number): { advance(bytes: number): void; clear(): void } {
  const isShown = process.stderr.isTTY && total >= SMALLEST_WITH_BAR;
  let done = 0;
  let shown: number | undefined;
  return {
    advance(bytes) {
      done += bytes;
      const percent = Math.min(100, Math.floor((100 * done) / total));
      if (!isShown || percent === shown) return;
      shown = percent;
      const bar = "█".repeat((BAR_WIDTH * percent) / 100).padEnd(BAR_WIDTH, "░");
      process.stderr.write(`\r${bar} ${percent}% of ${Math.round(total / 2 ** 20)} MB`);
    },
    clear() {
      if (isShown) process.stderr.write("\r\x1b[K");
    },
  };
}
