import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Span } from "../index.js";
import { ask } from "./client.js";

type Styled = Span & { style: string };

/** A set of styled spans that follows edits until it is replaced. */
function spanLayer(): { extension: Extension; show(editor: EditorView, spans: Styled[]): void } {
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

const tokens = spanLayer();
const linked = spanLayer();

export const showTokens = tokens.show;

/** Highlights the text that a row of the tree or a step stands for. */
export function showLinked(editor: EditorView, span: Span | undefined, scrolls = true): void {
  linked.show(editor, span ? [{ ...span, style: "linked" }] : []);
  if (span && scrolls && span.start <= editor.state.doc.length)
    editor.dispatch({ effects: EditorView.scrollIntoView(span.start) });
}

async function suggestions(
  { state, pos, explicit }: CompletionContext,
  start: string,
): Promise<CompletionResult | null> {
  const input = state.sliceDoc(0, pos);
  const { expected, partial } = await ask("complete", { input, start });
  const isTypingKeyword = !!partial?.literals.length && (explicit || /\w$/.test(input));
  if (!isTypingKeyword && !explicit) return null;
  const from = isTypingKeyword ? partial.start : pos;
  const options = (isTypingKeyword ? partial.literals : expected)
    .filter((name) => name !== "_eof")
    .map((name) =>
      name.startsWith("'")
        ? { label: name.slice(1, -1) }
        : { label: name, detail: "type one", apply: () => {} },
    );
  return { from, options, filter: false };
}

export function inputExtensions(
  startRule: () => string,
  onCursor: (offset: number) => void,
): Extension {
  return [
    tokens.extension,
    linked.extension,
    autocompletion({ override: [(context) => suggestions(context, startRule())], icons: false }),
    EditorView.updateListener.of(({ selectionSet, docChanged, state }) => {
      // An editor may not be changed while it reports an update.
      if (selectionSet && !docChanged) queueMicrotask(() => onCursor(state.selection.main.head));
    }),
  ];
}
