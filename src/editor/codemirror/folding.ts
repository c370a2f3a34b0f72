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
import { parsedDocument, progressCount } from "./parsing.js";

function foldOfLine(
  state: EditorState,
  start: number,
  end: number,
): { from: number; to: number } | null {
  const fold = foldAt(state.field(parsedDocument), { start, end });
  return fold ? { from: fold.kind === "bracket" ? fold.start : end, to: fold.end } : null;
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
