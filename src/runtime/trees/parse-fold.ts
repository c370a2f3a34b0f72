import type { Input, Options } from "../api.js";
import type { Tables } from "../format.js";
import { Session } from "../streams/session.js";
import { indexFolder } from "./folder-index.js";
import type { ParseFold } from "./folders.js";
import { foldingOf } from "./folding.js";
import type { TreeRun } from "./hooks.js";
import { emptyRoot, openRun, partialTree } from "./open.js";

/** A whole root has been folded, and what its handler returned is not ours to add errors to. */
function partialResult({ performer, recovery }: TreeRun): unknown {
  const isWhole = performer.hasResult && !recovery?.isBroken(performer.result as object);
  return isWhole ? performer.result : partialTree(performer);
}

function foldInput(tables: Tables, input: Input, folder: object, options: Options = {}): unknown {
  const run = openRun(tables, options, false);
  const folding = foldingOf(run, folder, indexFolder(folder, run.cursor.machine.symbols));
  run.performer.folding = folding;
  const session = new Session(run, () => partialResult(run));
  const start = run.cursor.point.symbol;
  const empty = emptyRoot(run);
  session.end(input ?? null);
  if (run.performer.hasResult) return run.performer.result;
  const handler = folding.handlers[start];
  return handler ? handler.call(folder, empty, empty, folding.context) : empty;
}

/** Parses, and calls the folder as each node ends. It keeps no tree. */
export const parseFold = foldInput as ParseFold;
