import { type FoldingRange, FoldingRangeKind } from "vscode-languageserver";
import { type Fold, foldsBySegment } from "../../editor/language/folds.js";
import type { Work } from "./slices.js";
import type { Snapshot } from "./snapshot.js";

/** For a client that names no limit of its own. */
const MOST_FOLDS = 50_000;

/** The line of a closing bracket or word stays in view. */
function linesOf(snapshot: Snapshot, { start, end, kind }: Fold): FoldingRange {
  const hasCloser = kind === "bracket" || kind === "words" || kind === "body";
  return {
    startLine: snapshot.positionAt(start).line,
    endLine: snapshot.positionAt(end).line - (hasCloser ? 1 : 0),
    ...(kind === "comment" && { kind: FoldingRangeKind.Comment }),
  };
}

const heightOf = ({ startLine, endLine }: FoldingRange): number => endLine - startLine;

/** Folds of whole lines, in order. Each line has its longest, and the longest `most` are kept. */
export function* folding(snapshot: Snapshot, most = MOST_FOLDS): Work<FoldingRange[]> {
  yield* snapshot.parseTo();
  const byLine = new Map<number, FoldingRange>();
  for (const folds of foldsBySegment(snapshot.parsed)) {
    for (const fold of folds) {
      const range = linesOf(snapshot, fold);
      const rival = byLine.get(range.startLine);
      if (heightOf(range) > (rival ? heightOf(rival) : 0)) byLine.set(range.startLine, range);
    }
    yield;
  }
  const ranges = [...byLine.values()];
  // A fold must not hide the first line of the next.
  for (const range of ranges) if (byLine.has(range.endLine)) range.endLine--;
  return ranges
    .filter((range) => heightOf(range) > 0)
    .sort((a, b) => heightOf(b) - heightOf(a))
    .slice(0, most)
    .sort((a, b) => a.startLine - b.startLine);
}
