/**
 * Makes the declarations. TypeScript takes a file's kind of module from the nearest package.json, so
 * the same text serves `import` in dist/types/ and `require` in dist/cjs/types/.
 */
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import ts from "typescript";
import { ALL_ENTRIES, PLUGIN_ENTRIES } from "./entries.js";

/** Where tsconfig.build.json has the declarations of all the source written. */
const DRAFTS = "dist/all-types";

/** The entries' declarations and all that they import, by their paths in `DRAFTS`. */
function publicFiles(): Set<string> {
  const files = new Set(Object.values(ALL_ENTRIES).map((path) => path.replace(/\.ts$/, ".d.ts")));
  for (const file of files) {
    const { importedFiles } = ts.preProcessFile(readFileSync(join(DRAFTS, file), "utf8"));
    for (const { fileName } of importedFiles) {
      if (fileName.startsWith(".")) files.add(join(dirname(file), fileName.replace(/js$/, "d.ts")));
    }
  }
  return files;
}

function commonJsEntry(name: string, source: string): string {
  const path = JSON.stringify(`./types/${source.replace(/\.ts$/, ".js")}`);
  if (!(name in PLUGIN_ENTRIES)) return `export * from ${path};\n`;
  return `import entry = require(${path});
declare const plugin: typeof entry.default & typeof entry;
export = plugin;
`;
}

export function buildDeclarations(): void {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.build.json"], { stdio: "inherit" });
  for (const file of publicFiles()) {
    for (const folder of ["dist/types", "dist/cjs/types"]) {
      cpSync(join(DRAFTS, file), join(folder, file));
    }
  }
  rmSync(DRAFTS, { recursive: true });
  for (const [name, source] of Object.entries(ALL_ENTRIES)) {
    writeFileSync(`dist/cjs/${name}.d.ts`, commonJsEntry(name, source));
  }
}
