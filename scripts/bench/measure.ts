/** A median, and the range of the middle half of the samples. */
export interface Figure {
  median: number;
  low: number;
  high: number;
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
}

export type Suite = (settings: Settings) => Result[] | Promise<Result[]>;

const ROUNDS = 15;
const WARM_UP_MILLISECONDS = 500;
/** Long enough to include a contender's own garbage collections. */
const SAMPLE_MILLISECONDS = 80;

export function summarise(samples: number[]): Figure {
  const sorted = [...samples].sort((a, b) => a - b);
  const at = (share: number): number => sorted[Math.round((sorted.length - 1) * share)];
  return { median: at(0.5), low: at(0.25), high: at(0.75) };
}

export function exactly(value: number): Figure {
  return summarise([value]);
}

/** The figure for `a / b`, taken round by round so that the machine's drift cancels. */
export function ratio(a: number[], b: number[]): Figure {
  return summarise(a.map((value, round) => value / b[round]));
}

function timeFor(run: () => unknown, milliseconds: number): number {
  const start = performance.now();
  let count = 0;
  do {
    run();
    count++;
  } while (performance.now() - start < milliseconds);
  return (performance.now() - start) / count;
}

/** Milliseconds a run, for each round. The contenders take turns, in an order that rotates. */
export function race<Name extends string>(
  contenders: Record<Name, () => unknown>,
  { quick }: Settings,
  rounds = ROUNDS,
): Record<Name, number[]> {
  const names = Object.keys(contenders) as Name[];
  const times = Object.fromEntries(names.map((name) => [name, [] as number[]])) as Record<
    Name,
    number[]
  >;
  if (!quick) for (const name of names) timeFor(contenders[name], WARM_UP_MILLISECONDS);
  for (let round = 0; round < (quick ? 1 : rounds); round++) {
    for (const turn of names.keys()) {
      const name = names[(turn + round) % names.length];
      times[name].push(timeFor(contenders[name], quick ? 0 : SAMPLE_MILLISECONDS));
    }
  }
  return times;
}
