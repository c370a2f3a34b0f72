/** How other notations point to the dialects with unquoted terminals. */
import { adviceOf, type Remedy, rewrite } from "../../../grammar/remedy.js";
import type { Hint } from "../syntax-errors.js";

export function readingAs(notation: string, condition: string): Remedy {
  return { kind: "change-notation", title: `${condition}, read the file with --from ${notation}` };
}

/** For an error at a mark that Algol's and Ada's reports use as a terminal. */
export const bareMarkHint: Hint = ({ before, after }) => {
  const isAtMark = /^[)\];]/.test(after) || /;\s*$/.test(before);
  if (!isAtMark || /['"]/.test(before + after)) return undefined;
  const notation = />\s*::=/.test(before + after) ? "algol" : "ada";
  const remedies = [
    rewrite("Put a mark that is a terminal in quotes"),
    readingAs(notation, "If all such marks are terminals"),
  ];
  return { advice: adviceOf(remedies), remedies };
};
