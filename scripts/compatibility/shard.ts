/** Makes a share of the comparisons with one release. `main.ts` starts one of these for each core. */
import { findRelease } from "../releases.js";
import { SharedData } from "../shared-data.js";
import { compareBuilding } from "./building.js";
import { compareCommandLines } from "./command-line.js";
import { Comparison } from "./comparison.js";
import { correctionsFor } from "./corrections/index.js";
import { compareExports } from "./exports.js";
import { compareParsing } from "./parsing.js";
import { loadProduct, type Pair } from "./product.js";
import { exampleSubjects, ownSubjects, seededSubjects, sharedSubjects } from "./subjects.js";

export interface Shard {
  readonly index: number;
  readonly count: number;
  readonly version: string;
  readonly roots: Pair<string>;
  readonly folder: string;
  readonly seeds: number;
  readonly thorough: boolean;
}

const shard: Shard = JSON.parse(process.argv[2]);
const release = findRelease(shard.version);
const corrections = correctionsFor(release);
const comparison = new Comparison(corrections);
const data = new SharedData(shard.folder);
const products = {
  before: await loadProduct(shard.roots.before),
  after: await loadProduct(shard.roots.after),
};

const subjects = [
  ...ownSubjects(products.before),
  ...seededSubjects(release, shard.seeds),
  ...exampleSubjects(corrections),
  ...(data.exists ? sharedSubjects(data, products.before) : []),
];
const tasks: (() => void | Promise<void>)[] = [
  () => compareExports(products, comparison),
  () => compareCommandLines(products, comparison),
  ...subjects.map((subject) => () => compareBuilding(subject, products, comparison)),
  ...subjects.map((subject) => () => compareParsing(subject, products, comparison, shard.thorough)),
];
for (const [index, task] of tasks.entries()) {
  if (index % shard.count === shard.index) await task();
}
process.send?.(comparison.tally);
