import type { Place, SourceFile } from "../grammar/model.js";

/** Both count from 1. */
export interface LineAndColumn {
  line: number;
  column: number;
}

/** Related places lie all over a file, so each is found by a search and not by a scan. */
const lineStartsByFile = new WeakMap<SourceFile, number[]>();

function lineStartsOf(file: SourceFile): number[] {
  let starts = lineStartsByFile.get(file);
  if (!starts) {
    starts = [0];
    for (const lineBreak of file.text.matchAll(/\r\n?|\n/g)) {
      starts.push(lineBreak.index + lineBreak[0].length);
    }
    lineStartsByFile.set(file, starts);
  }
  return starts;
}

export function positionOf({ source, start }: Place): LineAndColumn {
  const starts = lineStartsOf(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (starts[middle] <= start) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: start - starts[low] + 1 };
}

/** The line on which a place begins. */
export function lineTextAt(at: Place): string {
  const lineStart = at.start - positionOf(at).column + 1;
  return /.*/.exec(at.source.text.slice(lineStart))?.[0] ?? "";
}
