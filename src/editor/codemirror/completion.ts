import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
  pickedCompletion,
} from "@codemirror/autocomplete";
import { EditorState, type Extension } from "@codemirror/state";
import { isBehindWord, type Suggestion, suggestionsAt } from "../language/suggest.js";
import { parsedDocument, parseSlice, textOf } from "./parsing.js";

const ICONS: Record<Suggestion["kind"], string | undefined> = {
  keyword: "keyword",
  mark: undefined,
  name: "variable",
  placeholder: "type",
};

function toOption({ label, kind, start }: Suggestion, from: number): Completion {
  const type = ICONS[kind];
  if (kind === "placeholder") return { label, type, detail: "type one", apply: () => {} };
  if (start === from) return { label, type };
  // It follows the token that the others complete.
  const apply: Completion["apply"] = (view, option, _from, to) =>
    view.dispatch({
      ...insertCompletionText(view.state, label, to, to),
      annotations: pickedCompletion.of(option),
    });
  return { label, type, apply };
}

/** Offers what the word being typed can become or, when asked, all that may come. */
async function suggest(request: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = request;
  const document = state.field(parsedDocument);
  const text = textOf(state);
  const offset = text.offsetOf(pos);
  if (!explicit && !isBehindWord(document, offset)) return null;
  request.addEventListener("abort", () => {}, { onDocChange: true });
  while (document.parsedEnd < offset && !document.isComplete) {
    await new Promise((resolve) => setTimeout(resolve));
    if (request.aborted) return null;
    parseSlice(document);
  }
  const offered = suggestionsAt(document, offset)
    .map((one) => ({ ...one, start: text.positionOf(one.start) }))
    .filter(({ start }) => explicit || start < pos);
  if (!offered.length) return null;
  const from = offered[0].start;
  return { from, options: offered.map((one) => toOption(one, from)), filter: false };
}

export const completion: Extension = [
  autocompletion(),
  EditorState.languageData.of(() => [{ autocomplete: suggest }]),
];
