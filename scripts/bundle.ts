/** The bundles of dist/. Each function writes one, and tells what went into it. */
import { chmodSync, writeFileSync } from "node:fs";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { licencesOf } from "./licences.js";

const COMMON = {
  bundle: true,
  format: "esm",
  target: "es2022",
  metafile: true,
  logLevel: "warning",
} satisfies BuildOptions;

/** The runtime is one file of its own, so that it loads in one step and no builder code comes along. */
export async function buildRuntime(): Promise<Metafile> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: { index: "src/index.ts" },
    outdir: "dist",
    external: ["moo"],
  });
  return metafile;
}

export async function buildLibrary(): Promise<Metafile> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: {
      grammar: "src/builder/index.ts",
      esbuild: "src/plugin/esbuild.ts",
      vite: "src/plugin/vite.ts",
    },
    outdir: "dist",
    splitting: true,
    external: ["moo", "node:*"],
  });
  return metafile;
}

export async function buildCommandLine(): Promise<Metafile> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: { cli: "src/cli/main.ts" },
    outdir: "dist",
    platform: "node",
    external: ["moo"],
    // The bundled CommonJS libraries require Node's own modules.
    banner: {
      js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);',
    },
  });
  chmodSync("dist/cli.js", 0o755);
  return metafile;
}

export async function buildPlayground(): Promise<Metafile> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: ["index.html", "page.css", "page.ts", "worker.ts"].map(
      (name) => `src/playground/${name}`,
    ),
    outdir: "dist/playground",
    format: "iife",
    minify: true,
    loader: { ".html": "copy", ".ebnf": "text", ".sebnf": "text" },
  });
  writeFileSync("dist/playground/initial.json", "{}\n");
  writeFileSync("dist/playground/licences.txt", licencesOf(metafile));
  return metafile;
}
