/** Today's rows beside a release's. */
import { type Figure, type Result, summarise } from "./measure.js";

/** Differences below this share count as noise, however steady the samples are. */
const LEAST_NOISE = 0.01;

export interface ComparedRow {
  work: string;
  unit: string;
  release: number;
  today: number;
  /** Today's median over the release's. `low` and `high` set the ends of their middle halves apart. */
  ratio: Pick<Figure, "median" | "low" | "high">;
  /** Samples on each side. With one, the noise is not known. */
  samples: number;
  verdict: "within noise" | "better" | "worse";
}

/** Runs a suite once in a new process, and returns its rows. */
export type Pass = () => Result[];

function pooled(passes: Result[][], row: number): Figure {
  return summarise(passes.flatMap((rows) => rows[row].samples));
}

function compareRow(row: Result, release: Figure, today: Figure): ComparedRow {
  const ratio = {
    median: today.median / release.median,
    low: today.low / release.high,
    high: today.high / release.low,
  };
  const isHigher = ratio.low > 1 + LEAST_NOISE;
  const isLower = ratio.high < 1 - LEAST_NOISE;
  let verdict: ComparedRow["verdict"] = "within noise";
  if (isHigher) verdict = row.isHigherBetter ? "better" : "worse";
  if (isLower) verdict = row.isHigherBetter ? "worse" : "better";
  const { work, unit } = row;
  const samples = today.samples.length;
  return { work, unit, release: release.median, today: today.median, ratio, samples, verdict };
}

/** The sides take turns, and swap places each time, so that the machine's drift cancels. */
export function compareSuite(release: Pass, today: Pass, passes: number): ComparedRow[] {
  const ofRelease: Result[][] = [];
  const ofToday: Result[][] = [];
  for (let pass = 0; pass < passes; pass++) {
    const isReleaseFirst = pass % 2 === 0;
    if (isReleaseFirst) ofRelease.push(release());
    ofToday.push(today());
    if (!isReleaseFirst) ofRelease.push(release());
  }
  return ofToday[0].map((row, index) =>
    compareRow(row, pooled(ofRelease, index), pooled(ofToday, index)),
  );
}
