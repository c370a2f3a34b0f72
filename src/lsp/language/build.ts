/** Builds the tables on the background thread, and brings them over to the server's. */
import { compile } from "../../builder/compile.js";
import { type Diagnostic, GrammarError } from "../../diagnostics/diagnostic.js";
import { isError } from "../../grammar/problem.js";
import * as library from "../../index.js";
import type { GrammarFile } from "../../node/files.js";
import type { ReadOptions } from "../../notations/load.js";
import type { Tables } from "../../runtime/format.js";

export interface BuildRequest {
  readonly files: GrammarFile[];
  readonly options: ReadOptions;
}

/** Code cannot pass between threads, so `packed` names its parts of the runtime, as a module does. */
export type BuildOutcome = { readonly packed: unknown } | { readonly errors: Diagnostic[] };

const NAMES = new Map<unknown, string>(Object.entries(library).map(([name, part]) => [part, name]));
const PARTS = new Map<unknown, unknown>(Object.entries(library));

function replaceRuntimes(value: unknown, replacements: ReadonlyMap<unknown, unknown>): unknown {
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map((item) => replaceRuntimes(item, replacements));
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [
      key,
      key === "runtime" ? replacements.get(member) : replaceRuntimes(member, replacements),
    ]),
  );
}

export function packTables(tables: Tables): unknown {
  return replaceRuntimes(tables, NAMES);
}

export function unpackTables(packed: unknown): Tables {
  return replaceRuntimes(packed, PARTS) as Tables;
}

export function buildLanguage({ files, options }: BuildRequest): BuildOutcome {
  try {
    return { packed: packTables(compile(files, options)) };
  } catch (thrown) {
    if (thrown instanceof GrammarError) return { errors: thrown.diagnostics.filter(isError) };
    throw thrown;
  }
}
