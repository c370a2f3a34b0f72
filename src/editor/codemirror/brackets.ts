import { bracketMatching } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { bracketAt } from "../language/pairs.js";
import { parsedDocument, progressCount } from "./parsing.js";

const MATCHING = Decoration.mark({ class: "cm-matchingBracket" });
const UNMATCHED = Decoration.mark({ class: "cm-nonmatchingBracket" });

function bracketsAtCursors(state: EditorState): DecorationSet {
  const document = state.field(parsedDocument);
  const marks = state.selection.ranges.flatMap(({ empty, head }) => {
    const { token, partner } = (empty && bracketAt(document, head)) || {};
    if (!token) return [];
    if (partner) return [token, partner].map(({ start, end }) => MATCHING.range(start, end));
    return document.isComplete ? [UNMATCHED.range(token.start, token.end)] : [];
  });
  return Decoration.set(marks, true);
}

export const brackets: Extension = [
  // CodeMirror's own matching gives the styles. Its marks go by characters, also inside strings.
  bracketMatching({ renderMatch: () => [] }),
  EditorView.decorations.compute([parsedDocument, progressCount, "selection"], bracketsAtCursors),
];
