/** As `suites.ts`, for the suites that need `@precedence`, `@collapse all` or `parseFold`. */
import { expressions } from "./expressions.js";
import { fold } from "./fold.js";
import { levels } from "./levels.js";
import type { Suite } from "./measure.js";
import type { FoldingSuiteName } from "./names.js";
import { collapsedSparql } from "./rdf.js";

const SUITES: Record<FoldingSuiteName, Suite> = {
  fold,
  expressions,
  levels,
  "sparql-collapsed": collapsedSparql,
};

const [name, settings] = process.argv.slice(2);
console.log(JSON.stringify(await SUITES[name as FoldingSuiteName](JSON.parse(settings))));
