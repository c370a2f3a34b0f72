/** Chooses whether `build` writes an ES module or CommonJS. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { DEFAULT_EXPORT } from "../emit/module.js";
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

function holdsEsModule(path: string): boolean {
  try {
    return statSync(path).isFile() && readFileSync(path, "utf8").trimEnd().endsWith(DEFAULT_EXPORT);
  } catch {
    return false;
  }
}

/**
 * A package with no `type` gets an ES module, as bundlers take those there, and Vite takes no other.
 * So does a `.ts` file, which TypeScript compiles to either kind.
 */
export function moduleKindOf(output: string, asked: ModuleKind | undefined): ModuleKind {
  const extension = extname(output);
  const required = KIND_BY_EXTENSION[extension];
  if (required && asked && asked !== required) {
    throw new Failure(`A ${extension} file cannot be written with --module ${asked}.`);
  }
  const stated = required ?? asked;
  if (stated) return stated;
  if (extension !== ".js" || packageTypeIn(dirname(resolve(output))) !== "commonjs") return "esm";
  if (!holdsEsModule(output)) return "commonjs";
  // A bundler may rely on the module as it is.
  tell(
    `${output} stays an ES module, which Node cannot load in a commonjs package. Choose with --module commonjs or --module esm.`,
  );
  return "esm";
}
