import type { Input, Options } from "../api.js";
import type { Tables } from "../format.js";
import { indexFolder } from "./folder-index.js";
import type { ParseFold } from "./folders.js";
import { FOLD_BUILDER, FoldRun } from "./folding.js";
import { emptyRoot, openBuilding, partialTree } from "./open.js";

/** A whole root has been folded, and what its handler returned is not ours to add errors to. */
function partialResult({ performer, recovery }: FoldRun): unknown {
  const { root: holder } = performer;
  const isWhole = "root" in holder && !recovery?.isBroken(holder.root as object);
  return isWhole ? holder.root : partialTree(performer);
}

function foldInput(tables: Tables, input: Input, folder: object, options: Options = {}): unknown {
  const { run, session } = openBuilding(tables, options, {
    builder: FOLD_BUILDER,
    isStream: false,
    makeRun: (machine, settings) =>
      new FoldRun(machine, options, settings, indexFolder(folder, machine.symbols)),
    partial: partialResult,
  });
  const start = run.cursor.point.symbol;
  const empty = emptyRoot(run);
  const holder = session.end(input ?? null);
  if ("root" in holder) return holder.root;
  const handler = run.handlers[start];
  return handler ? handler(empty, empty, run.context) : empty;
}

/** Parses, and calls the folder as each node ends. It keeps no tree. */
export const parseFold = foldInput as ParseFold;
