import type { Input, Options } from "../api.js";
import type { Tables } from "../format.js";
import type { Run } from "../run/run.js";
import { Session } from "../streams/session.js";
import { indexFolder } from "./folder-index.js";
import type { ParseFold } from "./folders.js";
import { foldingOf } from "./folding.js";
import { emptyRoot, openRun, partialTree } from "./open.js";

/** A whole root has been folded, and what its handler returned is not ours to add errors to. */
function partialResult({ performer, recovery }: Run): unknown {
  const { root: holder } = performer;
  const isWhole = "root" in holder && !recovery?.isBroken(holder.root as object);
  return isWhole ? holder.root : partialTree(performer);
}

function foldInput(tables: Tables, input: Input, folder: object, options: Options = {}): unknown {
  const run = openRun(tables, options, false);
  const folding = foldingOf(run, indexFolder(folder, run.cursor.machine.symbols));
  run.performer.folding = folding;
  const session = new Session(run, () => partialResult(run));
  const start = run.cursor.point.symbol;
  const empty = emptyRoot(run);
  const holder = session.end(input ?? null);
  if ("root" in holder) return holder.root;
  const handler = folding.handlers[start];
  return handler ? handler(empty, empty, folding.context) : empty;
}

/** Parses, and calls the folder as each node ends. It keeps no tree. */
export const parseFold = foldInput as ParseFold;
