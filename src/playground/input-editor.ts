import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { spanLayer } from "../editor/codemirror/span-layer.js";
import { suggestions } from "../editor/codemirror/suggestions.js";
import type { Span } from "../index.js";
import { ask } from "./client.js";

const tokens = spanLayer();
const linked = spanLayer();

export const showTokens = tokens.show;

/** Highlights the text that a row of the tree or a step stands for. */
export function showLinked(editor: EditorView, span: Span | undefined, scrolls = true): void {
  linked.show(editor, span ? [{ ...span, style: "linked" }] : []);
  if (span && scrolls && span.start <= editor.state.doc.length) {
    editor.dispatch({ effects: EditorView.scrollIntoView(span.start) });
  }
}

async function suggest(
  context: CompletionContext,
  start: string,
): Promise<CompletionResult | null> {
  const input = context.state.sliceDoc(0, context.pos);
  return suggestions(context, await ask("complete", { input, start }));
}

export function inputExtensions(
  startRule: () => string,
  onCursor: (offset: number) => void,
): Extension {
  return [
    tokens.extension,
    linked.extension,
    autocompletion({ override: [(context) => suggest(context, startRule())], icons: false }),
    EditorView.updateListener.of(({ selectionSet, docChanged, state }) => {
      // An editor may not be changed while it reports an update.
      if (selectionSet && !docChanged) queueMicrotask(() => onCursor(state.selection.main.head));
    }),
  ];
}
