import {
  codeFolding,
  defineLanguageFacet,
  foldService,
  Language,
  language,
} from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { type Input, NodeType, Parser, type PartialParse, Tree } from "@lezer/common";
import { foldAt } from "../language/folds.js";
import { parsedDocument, progressCount, textOf } from "./parsing.js";

function foldOfLine(
  state: EditorState,
  start: number,
  end: number,
): { from: number; to: number } | null {
  const text = textOf(state);
  const line = { start: text.offsetOf(start), end: text.offsetOf(end) };
  const fold = foldAt(state.field(parsedDocument), line);
  if (!fold) return null;
  const inside = text.positionsOf(fold);
  return { from: fold.kind === "bracket" ? inside.start : end, to: inside.end };
}

/** CodeMirror wants a tree of each language. This one has no nodes. */
class EmptyParser extends Parser {
  createParse({ length }: Input): PartialParse {
    const tree = new Tree(NodeType.none, [], [], length);
    return { advance: () => tree, parsedPos: length, stoppedAt: null, stopAt: () => {} };
  }
}

const data = defineLanguageFacet();

export const folding: Extension = [
  codeFolding(),
  foldService.of(foldOfLine),
  // Without an edit, a fold gutter asks again only if the language has changed.
  language.compute([progressCount], () => new Language(data, new EmptyParser())),
];
