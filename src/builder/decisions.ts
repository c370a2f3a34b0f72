import type { Analysis } from "../analysis/analyse.js";
import { farChoices, type Unit } from "../analysis/resolving/far-choices.js";
import type { Reach } from "../analysis/resolving/reach.js";
import { type Location, locationOf } from "../diagnostics/diagnostic.js";
import type { ReadFile, ReadOptions } from "../notations/load.js";
import { analyseOrRefuse, type GrammarInput, tablesOf } from "./compile.js";
import { printerFor } from "./respell.js";

/** A choice that one token does not decide, under `@resolve` or `@characters`. */
export interface Decision extends Location {
  /** The rule as the user wrote it. */
  rule: string;
  reach: Reach;
  /** What `reach` counts. */
  unit: Unit;
  isLeftRecursive: boolean;
  message: string;
}

/** For an analysis with no errors. In source order. */
export function decisionsOf(analysis: Analysis, read: readonly ReadFile[]): Decision[] {
  const found = farChoices(analysis, tablesOf, printerFor(read)).map(({ at, ...fields }) => ({
    ...fields,
    ...locationOf(at),
  }));
  const files = [...new Set(found.map(({ file }) => file))];
  return found.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.start - b.start);
}

/** The choices that look further than one token, and how far. Throws `GrammarError`. */
export function decisions(input: GrammarInput, options?: ReadOptions): Decision[] {
  const { analysis, files } = analyseOrRefuse(input, options);
  return decisionsOf(analysis, files);
}
