/** As `suites.ts`, for the suites that need `@resolve`. */
import { arrows } from "./arrows.js";
import type { Suite } from "./measure.js";
import type { ResolvingSuiteName } from "./names.js";
import { resolverSize, toml, tomlStream } from "./toml.js";

const SUITES: Record<ResolvingSuiteName, Suite> = {
  arrows,
  toml,
  "toml-stream": tomlStream,
  "resolver-size": resolverSize,
};

const [name, settings] = process.argv.slice(2);
console.log(JSON.stringify(await SUITES[name as ResolvingSuiteName](JSON.parse(settings))));
