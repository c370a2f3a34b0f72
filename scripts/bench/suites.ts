/** Runs one suite, and prints its results as JSON. `main.ts` bundles this, and starts it for each. */
import { cold, size } from "./bundles.js";
import { chunks, patterns, trees, values } from "./json.js";
import type { Suite } from "./measure.js";
import { memory, stream } from "./memory.js";
import type { EditingSuiteName, FoldingSuiteName, ResolvingSuiteName, SuiteName } from "./names.js";
import { build, crowded, sparql, turtle } from "./rdf.js";
import { scaling } from "./scaling.js";

type Name = Exclude<SuiteName, ResolvingSuiteName | FoldingSuiteName | EditingSuiteName | "python">;

const SUITES: Record<Name, Suite> = {
  values,
  trees,
  turtle,
  sparql,
  patterns,
  chunks,
  crowded,
  cold,
  size,
  build,
  scaling,
  memory,
  stream,
};

const [name, settings] = process.argv.slice(2);
console.log(JSON.stringify(await SUITES[name as Name](JSON.parse(settings))));
