import type { Automaton } from "./automaton.js";
import type { Patterns } from "./patterns.js";
import type { ScanLimits, TextWindow, TokenSource } from "./tokens.js";

/** What one parse scans with. */
export interface ScanSetup {
  readonly automaton: Automaton;
  readonly window: TextWindow;
  readonly limits: ScanLimits;
  readonly patterns: Patterns | undefined;
}

/** A part of the scanner that only the table modules which need it import. */
export interface ScanPart<Data = never> {
  /** The name under which the package exports it. */
  readonly name: string;
  open(inner: TokenSource, setup: ScanSetup, data: Data): TokenSource;
}
