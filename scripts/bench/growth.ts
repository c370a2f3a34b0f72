/** Large grammars, each once, in a process with a 512 MB heap. */
import { childScript } from "./child.js";
import type { Costs, Job } from "./growth-child.js";
import { BEYOND_LIMITS, READERS, type Reader, type Shape } from "./large-grammars.js";
import { exactly, type Result, type Suite } from "./measure.js";

const NODE_FLAGS = ["--max-old-space-size=512", "--expose-gc"];
const SIZE = 20_000;
const QUICK_SIZE = 200;
const DAMAGE_LENGTH = 200 * 1024;

/** For ten times the size. Names get a digit longer, and the collector has more to walk. */
const MOST_GROWTH = 15;

const COST_NAMES: Record<keyof Costs, string> = {
  buildTime: "build time",
  moduleSize: "module size",
  parseMemory: "parse memory",
  errorTime: "error time",
};

interface Subject {
  readonly title: string;
  readonly shape: Shape;
  readonly reader: Reader;
}

const SUBJECTS: Subject[] = [
  ...READERS.map(
    (reader): Subject => ({ title: `20,000 rules in ${reader}`, shape: "rules", reader }),
  ),
  { title: "A sequence of 20,000", shape: "sequence", reader: "w3c" },
  { title: "A choice of 20,000", shape: "choice", reader: "w3c" },
  { title: "A chain of 20,000", shape: "chain", reader: "w3c" },
];

export const growth: Suite = async ({ quick, root, isBrief }) => {
  // A release has no such limits, and would run out of memory or never end.
  if (isBrief) return [];
  const child = await childScript("growth-child", root);
  const run = <Cost>(job: Job): Cost => JSON.parse(child(NODE_FLAGS, JSON.stringify(job)));
  const results: Result[] = [];
  for (const { title, shape, reader } of SUBJECTS) {
    const costsAt = (size: number): Costs => run({ kind: "grammar", shape, reader, size });
    const large = costsAt(quick ? QUICK_SIZE : SIZE);
    if (quick) continue;
    const small = costsAt(SIZE / 10);
    for (const cost of Object.keys(COST_NAMES) as (keyof Costs)[]) {
      results.push({
        work: `${title}: ${COST_NAMES[cost]}`,
        unit: "× that of 2,000",
        ...exactly(large[cost] / small[cost]),
        atMost: MOST_GROWTH,
      });
    }
  }
  for (const name of Object.keys(BEYOND_LIMITS) as (keyof typeof BEYOND_LIMITS)[]) {
    const time = run<number>({ kind: "refusal", name });
    results.push({ work: `Refusing ${name}`, unit: "ms", ...exactly(time) });
  }
  results.push({
    work: "JSON: 300 [ and 200 KB of ?, with recovery",
    unit: "ms",
    ...exactly(run({ kind: "damage", length: DAMAGE_LENGTH })),
    atMost: 1000,
  });
  return results;
};
