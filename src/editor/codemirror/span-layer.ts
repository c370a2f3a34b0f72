import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Span } from "../../index.js";

type Styled = Span & { style: string };

export interface SpanLayer {
  readonly extension: Extension;
  show(editor: EditorView, spans: Styled[]): void;
}

/** A set of styled spans that follows edits until it is replaced. */
export function spanLayer(): SpanLayer {
  const replace = StateEffect.define<DecorationSet>();
  return {
    extension: StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (spans, { effects, changes }) =>
        effects.find((effect) => effect.is(replace))?.value ?? spans.map(changes),
      provide: (field) => EditorView.decorations.from(field),
    }),
    show(editor, spans) {
      const shown = spans.filter(({ start, end }) => start < end && end <= editor.state.doc.length);
      const marks = shown.map(({ start, end, style }) =>
        Decoration.mark({ class: style }).range(start, end),
      );
      editor.dispatch({ effects: replace.of(Decoration.set(marks, true)) });
    },
  };
}
