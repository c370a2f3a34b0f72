/** Keeps a parse of the editor's document, and works on it in slices that are too short to feel. */
import { type EditorState, Facet, StateEffect, StateField } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { type Change, ParsedDocument } from "../language/document.js";
import type { EditorLanguage } from "../language/language.js";
import { EditorText } from "./editor-text.js";

const SLICE_MILLISECONDS = 8;

export const editorLanguage = Facet.define<EditorLanguage, EditorLanguage>({
  combine: ([first]) => first,
});

export const chosenLineBreak = Facet.define<string | undefined, string | undefined>({
  combine: ([first]) => first,
});

/** A slice that no edit began has brought something new to show. */
const progress = StateEffect.define<null>();

export const progressCount = StateField.define<number>({
  create: () => 0,
  update: (count, { effects }) => count + effects.filter((effect) => effect.is(progress)).length,
});

export function hasProgress({ startState, state }: ViewUpdate): boolean {
  return startState.field(progressCount, false) !== state.field(progressCount);
}

function lineBreakOf(state: EditorState): string {
  return state.facet(chosenLineBreak) ?? state.lineBreak;
}

export function textOf(state: EditorState): EditorText {
  return new EditorText(state.doc, lineBreakOf(state));
}

/** The position up to which tokens and errors are known. */
export function parsedEndOf(state: EditorState): number {
  return textOf(state).positionOf(state.field(parsedDocument).parsedEnd);
}

export function parseSlice(document: ParsedDocument): ParsedDocument {
  const deadline = performance.now() + SLICE_MILLISECONDS;
  return document.parse(() => performance.now() >= deadline);
}

function begin(state: EditorState): ParsedDocument {
  return parseSlice(new ParsedDocument(state.facet(editorLanguage), textOf(state)));
}

export const parsedDocument = StateField.define<ParsedDocument>({
  create: begin,
  update(document, transaction) {
    const { state, startState, docChanged } = transaction;
    const readsAlike =
      state.facet(editorLanguage) === document.language &&
      lineBreakOf(state) === lineBreakOf(startState);
    if (!readsAlike) return begin(state);
    if (!docChanged) return document;
    const [before, after] = [textOf(startState), textOf(state)];
    const changes: Change[] = [];
    transaction.changes.iterChangedRanges((start, end, from, to) => {
      const length = after.offsetOf(to) - after.offsetOf(from);
      changes.push({ start: before.offsetOf(start), end: before.offsetOf(end), length });
    });
    return parseSlice(document.edited(changes, after));
  },
});

/** Finishes what an edit's own slice has left. */
class BackgroundParser {
  readonly #view: EditorView;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** How far the parse had come when the editor last heard of it. */
  #shownEnd = 0;
  #hasShownAll = false;

  constructor(view: EditorView) {
    this.#view = view;
    this.update();
  }

  update(update?: ViewUpdate): void {
    const document = this.#view.state.field(parsedDocument);
    const isNew = !update || update.startState.field(parsedDocument, false) !== document;
    if (isNew || hasProgress(update)) {
      this.#shownEnd = parsedEndOf(this.#view.state);
      this.#hasShownAll = document.isComplete;
    }
    this.#schedule();
  }

  destroy(): void {
    clearTimeout(this.#timer);
  }

  #schedule(): void {
    if (!this.#hasShownAll) this.#timer ??= setTimeout(() => this.#work());
  }

  #work(): void {
    this.#timer = undefined;
    const { state, viewport } = this.#view;
    const { isComplete } = parseSlice(state.field(parsedDocument));
    const parsedEnd = parsedEndOf(state);
    const isInView = this.#shownEnd < Math.min(viewport.to, parsedEnd) && parsedEnd > viewport.from;
    if (isComplete || isInView) this.#view.dispatch({ effects: progress.of(null) });
    else this.#schedule();
  }
}

export const backgroundParser = ViewPlugin.fromClass(BackgroundParser);
