/** Results as Markdown tables. */
import type { ComparedRow } from "./against.js";
import type { Result } from "./measure.js";
import type { PooledResult } from "./processes.js";

function line(...cells: string[]): string {
  return `| ${cells.join(" | ")} |`;
}

function heading(...titles: string[]): string {
  return `${line(...titles)}\n${line(...titles.map(() => "---"))}`;
}

function rounded(value: number): string {
  return `${Number(value.toPrecision(3))}`;
}

function withUnit(value: number, unit: string): string {
  return unit.startsWith("×") ? `${rounded(value)}${unit}` : `${rounded(value)} ${unit}`;
}

function spread({ low, high }: { low: number; high: number }): string {
  return low === high ? "" : `${rounded(low)}–${rounded(high)}`;
}

export function meetsTarget({ median, atLeast = -Infinity, atMost = Infinity }: Result): boolean {
  return median >= atLeast && median <= atMost;
}

function target(result: Result): string {
  const note = meetsTarget(result) ? "" : ", missed";
  if (result.atLeast !== undefined) return `≥ ${result.atLeast}${note}`;
  if (result.atMost !== undefined) return `≤ ${result.atMost}${note}`;
  return "";
}

function youngGenerations({ youngGeneration }: PooledResult): string {
  if (!youngGeneration) return "";
  return `${rounded(youngGeneration.default)}, ${rounded(youngGeneration.large)}`;
}

export const RESULT_HEADING = heading(
  "Work",
  "Median",
  "Middle half",
  "Young generation: default, large",
  "Target",
);

export function resultLine(result: PooledResult): string {
  const figure = withUnit(result.median, result.unit);
  return line(result.work, figure, spread(result), youngGenerations(result), target(result));
}

export const HEADLINE_HEADING = heading("Work", "Result");

export function headlineLine({ work, median, unit }: Result): string {
  return line(work, withUnit(median, unit));
}

export const COMPARED_HEADING = heading("Work", "Release", "Today", "Ratio", "Spread", "Verdict");

export function comparedLine(row: ComparedRow): string {
  const { work, unit, release, today, ratio, samples } = row;
  const verdict = samples > 1 ? row.verdict : `${row.verdict}, in one sample`;
  const figures = [rounded(release), withUnit(today, unit), ratio.median.toFixed(2)];
  return line(work, ...figures, spread(ratio), verdict);
}
