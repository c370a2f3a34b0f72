/** Fails if a bundle of the built package has outgrown its budget. */
import { size } from "./bench/bundles.js";
import { buildToday } from "./releases.js";
import { DEFAULT_FOLDER } from "./shared-data.js";

/** In KB. Each budget is what the bundle takes and half a KB, not its target, which the benchmark prints. */
const BUDGETS = {
  "ebnf-ll1/core": 12.35,
  "ebnf-ll1/core with SPARQL's tables": 22.45,
  "The runtime with moo": 19.65,
  "The runtime with SPARQL's tables": 29.15,
};

const folder = process.argv[2] ?? DEFAULT_FOLDER;
const results = await size({ quick: true, folder, root: buildToday() });
for (const [work, budget] of Object.entries(BUDGETS)) {
  const measured = results.find((result) => result.work === work)?.median ?? Infinity;
  console.log(`${work}: ${measured.toFixed(2)} KB of ${budget}`);
  if (measured > budget) process.exitCode = 1;
}
