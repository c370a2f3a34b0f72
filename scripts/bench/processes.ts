/** Speed differs from one process to the next, and with the size of V8's young generation. */
import { type Result, summarise } from "./measure.js";

/** In MB. Node 20's default grows to 16. */
const LARGE_YOUNG_GENERATION = 64;
export const LARGE_FLAGS = [
  `--min-semi-space-size=${LARGE_YOUNG_GENERATION}`,
  `--max-semi-space-size=${LARGE_YOUNG_GENERATION}`,
];

export interface PooledResult extends Result {
  /** The median under each size of young generation. The row's own figure is one of the two. */
  youngGeneration?: { default: number; large: number };
}

/** Of rows in one unit, the one that is worst for us. */
export function leastFlattering<Row extends Result>(rows: Row[]): Row {
  return rows.reduce((worst, row) => {
    const isWorse = row.isHigherBetter ? row.median < worst.median : row.median > worst.median;
    return isWorse ? row : worst;
  });
}

/** Each process gives one sample: its median. */
function overProcesses(processes: Result[][], row: number): Result {
  return { ...processes[0][row], ...summarise(processes.map((rows) => rows[row].median)) };
}

/** Runs a suite in `passes` processes for each size, by turns, and keeps each row's worse median. */
export function measureInProcesses(
  run: (nodeFlags: string[]) => Result[],
  passes: number,
): PooledResult[] {
  const withDefault: Result[][] = [];
  const withLarge: Result[][] = [];
  for (let pass = 0; pass < passes; pass++) {
    withDefault.push(run([]));
    withLarge.push(run(LARGE_FLAGS));
  }
  return withDefault[0].map((_, row) => {
    const usual = overProcesses(withDefault, row);
    const large = overProcesses(withLarge, row);
    const youngGeneration = { default: usual.median, large: large.median };
    return { ...leastFlattering([usual, large]), youngGeneration };
  });
}
