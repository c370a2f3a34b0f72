/**
 * A program that both imports and requires the package loads two copies of it. So that `instanceof`
 * holds across them, the first copy leaves its error classes on `globalThis`, and the second takes those.
 */
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { Plugin } from "esbuild";
import manifest from "../../package.json" with { type: "json" };
import { withShortNames } from "../internal-names.js";

/** Each public class, by the file that declares it. */
const CLASSES = new Map([
  [resolve("src/runtime/errors/parse-error.ts"), "ParseError"],
  [resolve("src/diagnostics/diagnostic.ts"), "GrammarError"],
]);

/** Another version's class may differ, so it has another key. A frozen `globalThis` is no error. */
function sharing(name: string): string {
  const key = JSON.stringify(`${manifest.name}@${manifest.version} ${name}`);
  return `{
    const key = Symbol.for(${key});
    if (globalThis[key]) ${name} = globalThis[key];
    else Reflect.defineProperty(globalThis, key, { value: ${name}, configurable: true });
  }`;
}

/** It goes before `shortNames`, whose work it does for the files that it loads. */
export const sharedClasses: Plugin = {
  name: "shared-classes",
  setup(plugin) {
    plugin.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const name = CLASSES.get(path);
      if (!name) return undefined;
      const code = await withShortNames(await readFile(path, "utf8"), path);
      return { contents: `${code}\n${sharing(name)}`, loader: "ts" };
    });
  },
};
