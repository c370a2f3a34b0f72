/** What a fold needs beyond its handlers. */
import type { Context } from "../api.js";
import { createContext } from "../run/context.js";
import type { Run } from "../run/run.js";
import type { FolderIndex } from "./folder-index.js";
import { addErrorNode } from "./open.js";
import type { Folding } from "./performer.js";

/** A node that holds an error stays as it is, and a handler's `fail` is one more error. */
function guardOf({ recovery, log }: Run, folder: object, context: Context): Folding["guard"] {
  if (!recovery) return undefined;
  return (handler, child, original, holder) => {
    if (recovery.isBroken(child)) return child;
    try {
      return handler.call(folder, child, original, context);
    } catch (thrown) {
      if (!log.hasRoom()) throw thrown;
      log.catch(thrown);
      addErrorNode(holder, child, log.errors[log.errors.length - 1].reason);
      recovery.breakFrames(child);
      return child;
    }
  };
}

export function foldingOf(run: Run, folder: object, index: FolderIndex): Folding {
  const { handlers, wantsOriginals } = index;
  const context = createContext(run);
  return { folder, handlers, wantsOriginals, context, guard: guardOf(run, folder, context) };
}
