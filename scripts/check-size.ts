/** Fails if a bundle of the built package has outgrown its budget. */
import { size } from "./bench/bundles.js";
import { buildToday } from "./releases.js";
import { DEFAULT_FOLDER } from "./shared-data.js";

/** In KB. Each budget is what the bundle takes and a little room, not its target, which the benchmark prints. */
const BUDGETS = {
  "ebnf-ll1/core": 11.85,
  "ebnf-ll1/core with SPARQL's tables": 21.75,
  "The runtime with moo": 19.75,
  "The runtime with SPARQL's tables": 29.15,
};

const folder = process.argv[2] ?? DEFAULT_FOLDER;
const results = await size({ quick: true, folder, root: buildToday() });
for (const [work, budget] of Object.entries(BUDGETS)) {
  const measured = results.find((result) => result.work === work)?.median ?? Infinity;
  console.log(`${work}: ${measured.toFixed(2)} KB of ${budget}`);
  if (measured > budget) process.exitCode = 1;
}
