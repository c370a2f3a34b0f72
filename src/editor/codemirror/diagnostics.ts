import { type Diagnostic, forceLinting, linter } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { ErrorCode } from "../../runtime/errors/parse-error.js";
import { errorsOf } from "../language/tokens.js";
import { hasProgress, parsedDocument, textOf } from "./parsing.js";

export interface EditorError {
  start: number;
  end: number;
  /** Both count from 1. */
  line: number;
  column: number;
  code: ErrorCode;
  reason: string;
}

function errorsIn(state: EditorState, most: number): EditorError[] {
  const text = textOf(state);
  return errorsOf(state.field(parsedDocument), most).map((error) => {
    const { start, end } = text.positionsOf(error);
    const { number, from } = state.doc.lineAt(start);
    return { ...error, start, end, line: number, column: start - from + 1 };
  });
}

function hasFinished(update: ViewUpdate): boolean {
  const document = update.state.field(parsedDocument);
  const isNew = update.startState.field(parsedDocument, false) !== document;
  return document.isComplete && (isNew || hasProgress(update));
}

/** Shows the errors as soon as a parse ends, beside those of the editor's other linters. */
export function diagnostics(most: number, onErrors?: (errors: EditorError[]) => void): Extension {
  const source = ({ state }: EditorView): Diagnostic[] =>
    errorsIn(state, most).map(({ start, end, reason }) => ({
      from: start,
      to: end,
      severity: "error",
      message: reason,
    }));
  const reporter = ViewPlugin.define((view) => {
    let isAttached = true;
    // An editor may not be changed while it reports an update.
    const reportSoon = (): void =>
      queueMicrotask(() => {
        if (!isAttached || !view.state.field(parsedDocument).isComplete) return;
        forceLinting(view);
        onErrors?.(errorsIn(view.state, most));
      });
    reportSoon();
    return {
      update(update): void {
        if (hasFinished(update)) reportSoon();
      },
      destroy(): void {
        isAttached = false;
      },
    };
  });
  return [linter(source, { needsRefresh: hasFinished }), reporter];
}
