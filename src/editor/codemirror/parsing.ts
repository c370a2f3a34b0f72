/** Keeps a parse of the editor's document, and works on it in slices that are too short to feel. */
import { type EditorState, Facet, StateEffect, StateField, type Text } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { type Change, ParsedDocument } from "../language/document.js";
import type { EditorLanguage } from "../language/language.js";
import type { TextSource } from "../language/reading.js";

const SLICE_MILLISECONDS = 8;

export const editorLanguage = Facet.define<EditorLanguage, EditorLanguage>({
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

function sourceOf(doc: Text): TextSource {
  return { length: doc.length, slice: (start, end) => doc.sliceString(start, end) };
}

export function parseSlice(document: ParsedDocument): ParsedDocument {
  const deadline = performance.now() + SLICE_MILLISECONDS;
  return document.parse(() => performance.now() >= deadline);
}

function begin(state: EditorState): ParsedDocument {
  return parseSlice(new ParsedDocument(state.facet(editorLanguage), sourceOf(state.doc)));
}

export const parsedDocument = StateField.define<ParsedDocument>({
  create: begin,
  update(document, transaction) {
    const { state, docChanged, newDoc } = transaction;
    if (state.facet(editorLanguage) !== document.language) return begin(state);
    if (!docChanged) return document;
    const changes: Change[] = [];
    transaction.changes.iterChangedRanges((start, end, from, to) => {
      changes.push({ start, end, length: to - from });
    });
    return parseSlice(document.edited(changes, sourceOf(newDoc)));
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
      this.#shownEnd = document.parsedEnd;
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
    const { isComplete, parsedEnd } = parseSlice(state.field(parsedDocument));
    const isInView = this.#shownEnd < Math.min(viewport.to, parsedEnd) && parsedEnd > viewport.from;
    if (isComplete || isInView) this.#view.dispatch({ effects: progress.of(null) });
    else this.#schedule();
  }
}

export const backgroundParser = ViewPlugin.fromClass(BackgroundParser);
