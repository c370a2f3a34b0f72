/** Makes dist/: the entry points, their declarations, and the playground. */
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type BuildOptions, build, type Metafile } from "esbuild";

const COMMON = {
  bundle: true,
  format: "esm",
  target: "es2022",
  metafile: true,
  logLevel: "warning",
} satisfies BuildOptions;

/** The licence of each package that went into a bundle. */
function notices(...metafiles: Metafile[]): string {
  const inputs = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const entries = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
  });
  return entries.join("\n\n");
}

rmSync("dist", { recursive: true, force: true });

// The runtime is one file of its own, so that it loads in one step and no builder code comes along.
await build({
  ...COMMON,
  entryPoints: { index: "src/index.ts" },
  outdir: "dist",
  external: ["moo"],
});

const library = await build({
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

const cli = await build({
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

const playground = await build({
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
writeFileSync("dist/playground/licences.txt", notices(playground.metafile));
writeFileSync("dist/licences.txt", notices(library.metafile, cli.metafile));

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "tsconfig.build.json"], { stdio: "inherit" });
