/** The server for grammar files. */
import type { ReadOptions } from "../../notations/load.js";
import type { Features } from "../serve.js";
import { Checker } from "./checker.js";
import { addColours } from "./colours.js";
import { addCompletion } from "./completion.js";
import { addFormatting, addRenaming } from "./editing.js";
import { addHover } from "./hover.js";
import { addNavigation } from "./navigation.js";
import { addOutline } from "./outline.js";
import { addQuickFixes } from "./quick-fixes.js";
import type { Threads } from "./snapshot.js";
import { Workspace } from "./workspace.js";

const TYPING_PAUSE_MILLISECONDS = 150;

export function grammarFeatures(
  options: ReadOptions,
  threads: Threads,
  pause = TYPING_PAUSE_MILLISECONDS,
): Features {
  return (session, documents) => {
    session.onEnd(() => threads.slow.stop());
    session.onEnd(() => threads.quick.stop());
    const workspace = new Workspace(documents, options, threads);
    new Checker(session, documents, workspace, pause).start();
    return {
      ...addQuickFixes(session, documents, workspace),
      ...addNavigation(workspace),
      ...addOutline(session, workspace),
      ...addHover(session, workspace),
      ...addCompletion(workspace),
      ...addColours(workspace),
      ...addRenaming(workspace),
      ...addFormatting(workspace),
    };
  };
}
