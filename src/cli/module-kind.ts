/** Chooses whether `build` writes an ES module or CommonJS. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { Failure, tell } from "./terminal.js";

export const MODULE_KINDS = ["esm", "commonjs"] as const;
export type ModuleKind = (typeof MODULE_KINDS)[number];

const KIND_BY_EXTENSION: Readonly<Record<string, ModuleKind | undefined>> = {
  ".mjs": "esm",
  ".mts": "esm",
  ".cjs": "commonjs",
  ".cts": "commonjs",
};

/** The `type` of the nearest package.json. One that cannot be read is for Node to report. */
function packageTypeIn(folder: string): unknown {
  const manifest = join(folder, "package.json");
  if (!existsSync(manifest)) {
    return dirname(folder) === folder ? undefined : packageTypeIn(dirname(folder));
  }
  try {
    // `trim` takes off a byte-order mark, which Node allows.
    return JSON.parse(readFileSync(manifest, "utf8").trim()).type;
  } catch {
    return undefined;
  }
}

/** Only a name or a flag makes it CommonJS: Vite needs an ES module, whatever package.json says. */
export function moduleKindOf(output: string, asked: ModuleKind | undefined): ModuleKind {
  const extension = extname(output);
  const required = KIND_BY_EXTENSION[extension];
  if (required && asked && asked !== required) {
    throw new Failure(`A ${extension} file cannot be written with --module ${asked}.`);
  }
  const stated = required ?? asked;
  if (stated) return stated;
  if (extension === ".js" && packageTypeIn(dirname(resolve(output))) === "commonjs") {
    tell(
      `${output} is an ES module, which only a bundler can load in a commonjs package. Choose with --module commonjs or --module esm.`,
    );
  }
  return "esm";
}
