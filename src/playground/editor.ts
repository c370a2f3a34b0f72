import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Span } from "../index.js";
import { button, element, fillGradually } from "./dom.js";

const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "2px solid var(--accent)", outlineOffset: "-2px" },
  ".cm-scroller": { font: "var(--code)" },
  "&.cm-editor .cm-content": { caretColor: "var(--text)" },
  "&.cm-editor .cm-gutters": { background: "none", color: "var(--muted)", border: "none" },
  "&.cm-editor .cm-tooltip, &.cm-editor .cm-panels": {
    background: "var(--panel)",
    color: "var(--text)",
    border: "1px solid var(--line)",
  },
  ".cm-tooltip-lint": { maxWidth: "min(40rem, 90vw)", font: "var(--code)" },
  "&.cm-editor .cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--accent)",
    color: "var(--page)",
  },
});

export interface Marked extends Span {
  severity: "error" | "warning";
  heading: string;
  message: string;
}

/** Tab is left to the browser, so that the keyboard can leave the editor. */
export function createEditor(
  parent: HTMLElement,
  label: string,
  onChange: () => void,
  ...extensions: Extension[]
): EditorView {
  return new EditorView({
    parent,
    extensions: [
      theme,
      lineNumbers(),
      lintGutter(),
      history(),
      bracketMatching(),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged) onChange();
      }),
      extensions,
    ],
  });
}

export function textOf(editor: EditorView): string {
  return editor.state.doc.toString();
}

export function replaceText(editor: EditorView, text: string): void {
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text } });
}

/** Underlines problems in the editor, and lists them as buttons that lead there. */
export function showProblems(editor: EditorView, list: HTMLElement, problems: Marked[]): void {
  const clamp = (offset: number): number => Math.min(offset, editor.state.doc.length);
  const marks = problems.map(({ start, end, severity, message }) => ({
    from: clamp(start),
    to: clamp(end),
    severity,
    message,
  }));
  editor.dispatch(setDiagnostics(editor.state, marks));
  fillGradually(list, problems, ({ start, severity, heading, message }) => {
    const [cause, ...details] = message.split("\n");
    const goThere = (): void => {
      editor.dispatch({ selection: { anchor: clamp(start) }, scrollIntoView: true });
      editor.focus();
    };
    const title = element("strong", { class: severity }, heading);
    return element(
      "li",
      {},
      button(
        goThere,
        title,
        ` ${cause}`,
        element("span", { class: "details" }, details.join("\n")),
      ),
    );
  });
  // The list takes room from the editor, which must not hide the line that is being typed.
  if (editor.hasFocus) editor.dispatch({ scrollIntoView: true });
}
