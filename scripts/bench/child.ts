import { execFileSync } from "node:child_process";
import { buildSync } from "esbuild";

export type Child = (nodeFlags: string[], ...words: string[]) => string;

/**
 * Prepares a script of this folder to run in processes of its own. It is bundled first: tsx would
 * name every closure at run time, which slows some parsers far more than others.
 */
export function childScript(name: string): Child {
  const outfile = `node_modules/.cache/bench/${name}.mjs`;
  const entryPoints = [`scripts/bench/${name}.ts`];
  buildSync({
    entryPoints,
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
  });
  return (nodeFlags, ...words) =>
    execFileSync(process.execPath, [...nodeFlags, outfile, ...words], {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
    });
}
