/** As `suites.ts`, for the suites that need `@precedence` and `parseFold`. */
import { expressions } from "./expressions.js";
import { levels } from "./levels.js";
import type { FoldingSuiteName } from "./main.js";
import type { Suite } from "./measure.js";

const SUITES: Record<FoldingSuiteName, Suite> = { expressions, levels };

const [name, settings] = process.argv.slice(2);
console.log(JSON.stringify(await SUITES[name as FoldingSuiteName](JSON.parse(settings))));
