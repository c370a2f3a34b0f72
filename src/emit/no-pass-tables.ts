import type { Analysis } from "../analysis/analyse.js";
import { findGaps, type Gaps, isTight } from "../analysis/gaps.js";
import { namesakeOf } from "../analysis/numbering.js";
import { withSecondStart } from "../automaton/second-start.js";
import type { NoPassTables, TokenPart } from "../runtime/format.js";
import { noPassScanner } from "../runtime/tokens/no-pass.js";

function scannedGaps({ numbered, sets }: Analysis): Gaps | undefined {
  // Over characters only wanted terminals compete anyway, so all that counts is what is skipped.
  const isMoot = numbered.grammar.characters && !numbered.pass.length;
  return isMoot ? undefined : findGaps(numbered, sets);
}

/** The analysis with the automaton of the tables, which meets confined terminals only in tight gaps. */
export function withGapAutomaton(analysis: Analysis): Analysis {
  const gaps = scannedGaps(analysis);
  if (!gaps) return analysis;
  return { ...analysis, dfa: withSecondStart(analysis.dfa, new Set(gaps.confined)) };
}

/** For an analysis from `withGapAutomaton`. */
export function noPassPart(analysis: Analysis): (TokenPart & { asked: number[] }) | undefined {
  const gaps = scannedGaps(analysis);
  if (!gaps) return undefined;
  const { numbered, dfa } = analysis;
  const rules = numbered.productions
    .filter((production) => isTight(production, numbered))
    .filter((production) => namesakeOf(production) === production.rule.name)
    .map(({ symbol }) => symbol);
  const data: NoPassTables = { rules, ...gaps, state: dfa.states.length };
  return { runtime: noPassScanner, data, asked: gaps.before };
}
