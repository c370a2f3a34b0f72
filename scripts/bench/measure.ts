import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** A median, and the range of the middle half of the samples. */
export interface Figure {
  median: number;
  low: number;
  high: number;
  samples: number[];
  /** True of speeds. Of times and sizes, less is better. */
  isHigherBetter?: boolean;
}

/** One row of the report. */
export interface Result extends Figure {
  work: string;
  /** What the number is, such as "× Chevrotain's speed". */
  unit: string;
  atLeast?: number;
  atMost?: number;
}

export interface Settings {
  /** Run everything once, on small inputs, only to check the results. */
  quick: boolean;
  folder: string;
  /** The tree of the product to measure, with its dist/ built. */
  root: string;
  /** Take fewer and shorter rounds, as the suite is run several times. */
  isBrief?: boolean;
  hasLargeYoungGeneration?: boolean;
  /** Stop after the rows that the manual shows. A suite measures those first. */
  isHeadline?: boolean;
}

export type Suite = (settings: Settings) => Result[] | Promise<Result[]>;

const ROUNDS = 15;
const BRIEF_ROUNDS_SHARE = 1 / 3;
const BRIEF_TIME_SHARE = 1 / 2;
const WARM_UP_MILLISECONDS = 500;
/** A slow contender gets longer, up to a limit, or it would be timed before it is optimised. */
const WARM_UP_RUNS = 8;
const LONGEST_WARM_UP_MILLISECONDS = 1000;
/** Long enough to include a contender's own garbage collections. */
const SAMPLE_MILLISECONDS = 80;
/** A large young generation takes longer to fill. */
const LARGE_TIME_SHARE = 3;

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc") as (options: { type: "minor" }) => void;

export function summarise(samples: number[]): Figure {
  const sorted = [...samples].sort((a, b) => a - b);
  const at = (share: number): number => sorted[Math.round((sorted.length - 1) * share)];
  const middle = (sorted.length - 1) / 2;
  const median = (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
  return { median, low: at(0.25), high: at(0.75), samples };
}

export function exactly(value: number): Figure {
  return summarise([value]);
}

/** The figure for `a / b`, taken round by round so that the machine's drift cancels. */
export function ratio(a: number[], b: number[]): Figure {
  return summarise(a.map((value, round) => value / b[round]));
}

/** How many times faster than a peer we are, from the times of both. */
export function speed(peer: number[], ours: number[]): Figure {
  return { ...ratio(peer, ours), isHigherBetter: true };
}

export function geometricMean(figures: Figure[]): Figure {
  const mean = (read: (figure: Figure) => number): number => {
    const product = figures.reduce((soFar, figure) => soFar * read(figure), 1);
    return product ** (1 / figures.length);
  };
  return {
    median: mean(({ median }) => median),
    low: mean(({ low }) => low),
    high: mean(({ high }) => high),
    samples: figures[0].samples.map((_, round) => mean(({ samples }) => samples[round])),
    isHigherBetter: figures[0].isHigherBetter,
  };
}

/** How many rounds to take of a measurement that in full has `full`. */
export function roundsOf(full: number, { quick, isBrief }: Settings): number {
  if (quick) return 1;
  return isBrief ? Math.ceil(full * BRIEF_ROUNDS_SHARE) : full;
}

/** It ends with a collection, or the next contender would pay for this one's garbage. */
function timeFor(run: () => unknown, milliseconds: number): number {
  const start = performance.now();
  let count = 0;
  do {
    run();
    count++;
  } while (performance.now() - start < milliseconds);
  collect({ type: "minor" });
  return (performance.now() - start) / count;
}

function warmUp(run: () => unknown, milliseconds: number): void {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    run();
    const wanted = runs < WARM_UP_RUNS ? LONGEST_WARM_UP_MILLISECONDS : milliseconds;
    if (performance.now() - start >= wanted) return;
  }
}

/** Milliseconds a run, for each round. The contenders take turns, in an order that rotates. */
export function race<Name extends string>(
  contenders: Record<Name, () => unknown>,
  settings: Settings,
  rounds = ROUNDS,
): Record<Name, number[]> {
  const names = Object.keys(contenders) as Name[];
  const times = {} as Record<Name, number[]>;
  const share = settings.isBrief ? BRIEF_TIME_SHARE : 1;
  for (const name of names) {
    times[name] = [];
    if (!settings.quick) warmUp(contenders[name], WARM_UP_MILLISECONDS * share);
  }
  const heapShare = settings.hasLargeYoungGeneration ? LARGE_TIME_SHARE : 1;
  const sampleTime = settings.quick ? 0 : SAMPLE_MILLISECONDS * share * heapShare;
  collect({ type: "minor" });
  for (let round = 0; round < roundsOf(rounds, settings); round++) {
    for (const turn of names.keys()) {
      const name = names[(turn + round) % names.length];
      times[name].push(timeFor(contenders[name], sampleTime));
    }
  }
  return times;
}
