import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { type ChangeSpec, Compartment, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const colours = HighlightStyle.define([
  { tag: tags.string, class: "hue-0" },
  { tag: tags.number, class: "hue-1" },
  { tag: tags.definition(tags.variableName), class: "hue-2" },
  { tag: tags.variableName, class: "hue-3" },
  { tag: tags.regexp, class: "hue-4" },
  { tag: [tags.keyword, tags.atom], class: "keyword" },
  { tag: [tags.operator, tags.punctuation], class: "muted" },
  { tag: tags.comment, class: "comment" },
]);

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
  "&.cm-editor .cm-foldPlaceholder": {
    background: "var(--tint)",
    color: "var(--accent)",
    borderColor: "var(--line)",
  },
  ".cm-tooltip-lint": { maxWidth: "min(40rem, 90vw)", font: "var(--code)" },
  "&.cm-editor .cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--accent)",
    color: "var(--page)",
  },
});

const undoHistory = new Compartment();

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
      syntaxHighlighting(colours),
      lineNumbers(),
      lintGutter(),
      undoHistory.of(history()),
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

/** Makes one step of the undo history, and shows the first change. */
export function applyChanges(editor: EditorView, changes: ChangeSpec): void {
  const changeSet = editor.state.changes(changes);
  const ends: number[] = [];
  changeSet.iterChangedRanges((_fromBefore, _toBefore, _from, to) => ends.push(to));
  editor.dispatch({
    changes: changeSet,
    selection: { anchor: ends[0] ?? 0 },
    scrollIntoView: true,
    annotations: isolateHistory.of("full"),
  });
}

/** Makes one step of the undo history, unless the text is there already. */
export function replaceText(editor: EditorView, text: string): void {
  if (text === textOf(editor)) return;
  editor.dispatch({
    changes: { from: 0, to: editor.state.doc.length, insert: text },
    annotations: isolateHistory.of("full"),
  });
}

export function forgetHistory(editor: EditorView): void {
  editor.dispatch({ effects: undoHistory.reconfigure([]) });
  editor.dispatch({ effects: undoHistory.reconfigure(history()) });
}
