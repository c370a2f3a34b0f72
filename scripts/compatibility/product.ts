import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Builder from "../../src/builder/index.js";
import type * as Runtime from "../../src/index.js";

interface Manifest {
  bin: Record<string, string>;
  exports: Record<string, string | { types: string; default: string }>;
}

export interface EntryPoint {
  readonly url: string;
  readonly declarations: string;
  readonly module: Record<string, unknown>;
}

/** A built package, reached only through what its package.json offers. */
export interface Product {
  readonly root: string;
  readonly cli: string;
  /** By the name that a user imports. */
  readonly entryPoints: Record<string, EntryPoint>;
  readonly runtime: typeof Runtime;
  readonly builder: typeof Builder;
}

/** A release, and today's code. */
export interface Pair<Side = Product> {
  readonly before: Side;
  readonly after: Side;
}

export async function loadProduct(root: string): Promise<Product> {
  const manifest: Manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const entryPoints: Record<string, EntryPoint> = {};
  for (const [subpath, target] of Object.entries(manifest.exports)) {
    if (typeof target === "string") continue;
    const url = pathToFileURL(join(root, target.default)).href;
    entryPoints[subpath.replace(".", "ebnf-ll1")] = {
      url,
      declarations: join(root, target.types),
      module: await import(url),
    };
  }
  return {
    root,
    cli: join(root, manifest.bin["ebnf-ll1"]),
    entryPoints,
    runtime: entryPoints["ebnf-ll1"].module as typeof Runtime,
    builder: entryPoints["ebnf-ll1/grammar"].module as typeof Builder,
  };
}

const PACKAGE_IMPORT = /^(import .* from )"(ebnf-ll1[^"]*)";$/gm;

/** Loads a table module as a project would that has `product` installed. */
export async function importTables(javascript: string, product: Product): Promise<Runtime.Tables> {
  const linked = javascript.replace(
    PACKAGE_IMPORT,
    (_line, head: string, name: string) =>
      `${head}${JSON.stringify(product.entryPoints[name].url)};`,
  );
  const module = await import(`data:text/javascript,${encodeURIComponent(linked)}`);
  return module.default;
}
