import type { Analysis } from "../analysis/analyse.js";
import type { CommentTables, TokenPart } from "../runtime/format.js";
import { commentScanner } from "../runtime/tokens/comments.js";
import { encodeClasses, encodeStates } from "./scanner-tables.js";

export function commentPart({ comments }: Analysis): (TokenPart & { asked: number[] }) | undefined {
  if (!comments) return undefined;
  const data: CommentTables = {
    starts: comments.terminals.map(({ terminal, state }) => ({ terminal, state })),
    classes: encodeClasses(comments.dfa),
    states: encodeStates(comments.dfa, Infinity, () => false),
  };
  return { runtime: commentScanner, data, asked: data.starts.map(({ terminal }) => terminal) };
}
