/** The bundles of dist/. Those that hold libraries tell what went into them. */
import { chmodSync, writeFileSync } from "node:fs";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { shortNames } from "./internal-names.js";
import { licencesOf } from "./licences.js";
import { LIBRARY_ENTRIES, RUNTIME_ENTRIES } from "./package/entries.js";
import { sharedClasses } from "./package/shared-classes.js";

const COMMON = {
  bundle: true,
  format: "esm",
  target: "es2022",
  metafile: true,
  logLevel: "warning",
} satisfies BuildOptions;

/** Leaves the one file that imports moo to `dist/moo.js`. */
const mooApart: Plugin = {
  name: "moo-apart",
  setup(plugin) {
    plugin.onResolve({ filter: /\/moo\/join\.js$/ }, () => ({ path: "./moo.js", external: true }));
  },
};

/** Entries of the runtime, which share their files and hold no builder code. */
function buildTogether(options: BuildOptions, plugins: Plugin[]): Promise<unknown> {
  return build({
    ...COMMON,
    splitting: true,
    external: Object.keys(manifest.peerDependencies),
    // Writes constants where they are used. Bundling makes them `var`s, which no later step inlines.
    minifySyntax: true,
    plugins: [mooApart, ...plugins, shortNames],
    ...options,
  });
}

/**
 * A user's bundler keeps the imports of any file that it takes code from, so moo's has a file to itself:
 * a table module can then take its part from the main entry, and leave moo behind.
 */
function buildMoo(outdir: string): Promise<unknown> {
  return build({
    ...COMMON,
    entryPoints: { moo: "src/runtime/moo/join.ts" },
    outdir,
    external: ["moo"],
    plugins: [shortNames],
  });
}

/**
 * A bundler takes dist/module/ for `import` and `require` alike, and all entries there share one runtime.
 * Node takes dist/, where the editor has its own: sharing would split the runtime into more files, and
 * each costs every program about a millisecond to import.
 */
export async function buildRuntime(): Promise<void> {
  const { codemirror, ...parsers } = RUNTIME_ENTRIES;
  await Promise.all([
    buildTogether(
      { entryPoints: RUNTIME_ENTRIES, outdir: "dist/module", chunkNames: "runtime-[hash]" },
      [],
    ),
    buildTogether({ entryPoints: parsers, outdir: "dist", chunkNames: "runtime" }, [sharedClasses]),
    buildTogether({ entryPoints: { codemirror }, outdir: "dist" }, [sharedClasses]),
    buildMoo("dist/module"),
    buildMoo("dist"),
  ]);
}

export async function buildLibrary(): Promise<Metafile> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: LIBRARY_ENTRIES,
    outdir: "dist",
    splitting: true,
    external: ["moo", "node:*"],
    plugins: [sharedClasses, shortNames],
  });
  return metafile;
}

/** It loads no table module and hands no object to another bundle, so it keeps its names. */
export async function buildCommandLine(): Promise<Metafile> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: { cli: "src/cli/main.ts", "lsp-worker": "src/lsp/worker.ts" },
    outdir: "dist",
    // Only `lsp` loads the language servers, and their thread shares the builder with the rest.
    splitting: true,
    chunkNames: "cli-[hash]",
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
