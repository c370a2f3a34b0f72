import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { Completion } from "../../index.js";

/** Offers the keywords that are being typed or, when asked, all that may come next. */
export function suggestions(
  { state, pos, explicit }: CompletionContext,
  { expected, partial }: Completion,
): CompletionResult | null {
  const isInWord = /\w/.test(state.sliceDoc(Math.max(0, pos - 1), pos));
  const isTypingKeyword = !!partial?.literals.length && (explicit || isInWord);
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
