import { execFileSync } from "node:child_process";
import { basename, join, resolve, sep } from "node:path";
import { build, type Plugin } from "esbuild";
import { shortNames } from "../internal-names.js";

export type Child = (nodeFlags: string[], ...words: string[]) => string;

/** What every release has in the same place. */
const STABLE_PATH = /^(src\/index|src\/builder\/index|src\/examples\/[\w-]+|tables\/[\w-]+)\.js$/;

/** Takes the product that the scripts import from the source tree in `root`. */
function productFrom(root: string): Plugin {
  const scripts = resolve("scripts") + sep;
  return {
    name: "product",
    setup(plugin) {
      plugin.onResolve({ filter: /^(\.\.\/)+(src|tables)\// }, ({ path, importer }) => {
        if (!importer.startsWith(scripts)) return undefined;
        const inTree = path.replaceAll("../", "");
        if (STABLE_PATH.test(inTree)) return { path: join(root, inTree.replace(/js$/, "ts")) };
        const text = `A benchmark must run on releases too, so it cannot import ${inTree}. Use an entry point, an example or tables/.`;
        return { errors: [{ text }] };
      });
    },
  };
}

/**
 * Prepares a script of this folder to run in processes of its own, on the source tree in `root`. It
 * is bundled first: tsx would name every closure at run time, which slows some parsers far more
 * than others.
 */
export async function childScript(name: string, root: string): Promise<Child> {
  const outfile = `node_modules/.cache/bench/${basename(root)}/${name}.mjs`;
  await build({
    entryPoints: [`scripts/bench/${name}.ts`],
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
    // esbuild reads no tsconfig.json under node_modules, where releases are. Treat all trees alike.
    tsconfigRaw: {},
    // Today's runtime is compiled as it is for dist/.
    plugins: [productFrom(root), shortNames],
  });
  return (nodeFlags, ...words) =>
    execFileSync(process.execPath, [...nodeFlags, outfile, ...words], {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
    });
}
