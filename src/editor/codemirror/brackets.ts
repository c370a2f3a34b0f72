import { bracketMatching } from "@codemirror/language";
import { EditorSelection, type EditorState, type Extension, Prec } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import type { Span } from "../../runtime/scan/tokens.js";
import { bracketAt } from "../language/pairs.js";
import { errorsOf } from "../language/tokens.js";
import { parsedDocument, progressCount, textOf } from "./parsing.js";

const MATCHING = Decoration.mark({ class: "cm-matchingBracket" });
const UNMATCHED = Decoration.mark({ class: "cm-nonmatchingBracket" });

/** The bracket at a cursor, and then its partner if it has one. */
function sidesAt(state: EditorState, position: number): Span[] {
  const text = textOf(state);
  const bracket = bracketAt(state.field(parsedDocument), text.offsetOf(position));
  return [bracket?.token, bracket?.partner].flatMap((side) => (side ? text.positionsOf(side) : []));
}

function bracketsAtCursors(state: EditorState): DecorationSet {
  const document = state.field(parsedDocument);
  const marks = state.selection.ranges.flatMap(({ empty, head }) => {
    const sides = empty ? sidesAt(state, head) : [];
    // A sound text may have a lone bracket, as in the interval `[1, 2)`.
    const isLone = sides.length === 1;
    if (isLone && !(document.isComplete && errorsOf(document, 1).length)) return [];
    return sides.map(({ start, end }) => (isLone ? UNMATCHED : MATCHING).range(start, end));
  });
  return Decoration.set(marks, true);
}

/** From outside a pair to outside it, and from inside to inside, as CodeMirror's own command moves. */
function jumpToPartner({ state, dispatch }: EditorView): boolean {
  const ranges = state.selection.ranges.map((range) => {
    const [own, partner] = sidesAt(state, range.head);
    if (!partner) return range;
    const head = own.start === range.head ? partner.end : partner.start;
    return EditorSelection.range(head, head);
  });
  const selection = EditorSelection.create(ranges, state.selection.mainIndex);
  dispatch({ selection, scrollIntoView: true, userEvent: "select" });
  return true;
}

/** CodeMirror's own matching goes by characters, also inside strings. It gives only the styles. */
export const brackets: Extension = [
  bracketMatching({ renderMatch: () => [] }),
  EditorView.decorations.compute([parsedDocument, progressCount, "selection"], bracketsAtCursors),
  Prec.high(keymap.of([{ key: "Shift-Mod-\\", run: jumpToPartner }])),
];
