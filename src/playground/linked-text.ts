/** Highlights the text that a row of the tree or a step stands for. */
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Span } from "../index.js";

const LINKED = Decoration.mark({ class: "linked" });
const replace = StateEffect.define<DecorationSet>();

export const linkedText = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) =>
    effects.find((effect) => effect.is(replace))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function showLinked(editor: EditorView, span: Span | undefined, scrolls = true): void {
  const marks = span && span.start < span.end ? [LINKED.range(span.start, span.end)] : [];
  editor.dispatch({ effects: replace.of(Decoration.set(marks)) });
  if (span && scrolls) editor.dispatch({ effects: EditorView.scrollIntoView(span.start) });
}
