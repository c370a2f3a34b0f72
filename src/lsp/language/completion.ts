import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
} from "vscode-languageserver";
import {
  isBehindWord,
  NEAR,
  type Suggestion,
  suggestionsAt,
} from "../../editor/language/suggest.js";
import type { Work } from "./slices.js";
import type { Snapshot } from "./snapshot.js";

/** A placeholder is not offered: some clients insert the label of an item that has no text. */
const KINDS: Partial<Record<Suggestion["kind"], CompletionItemKind>> = {
  keyword: CompletionItemKind.Keyword,
  mark: CompletionItemKind.Operator,
  name: CompletionItemKind.Variable,
};

export function* completion(snapshot: Snapshot, cursor: number): Work<CompletionList> {
  const { parsed, text } = snapshot;
  yield* snapshot.parseTo(cursor + NEAR);
  const { line } = snapshot.positionAt(cursor);
  // Clients ask unbidden while a word is typed. Were `;` on offer then, Enter would insert it.
  const latestStart = isBehindWord(parsed, cursor) ? cursor - 1 : cursor;
  const offered = suggestionsAt(parsed, cursor).filter(
    ({ kind, start }) =>
      KINDS[kind] && start <= latestStart && snapshot.positionAt(start).line === line,
  );
  // Some clients have one start for all items, so an item that starts later repeats what is typed.
  const from = offered.reduce((least, { start }) => Math.min(least, start), cursor);
  const range = snapshot.rangeOf({ start: from, end: cursor });
  const items = new Map<string, CompletionItem>();
  for (const { label, kind, start } of offered) {
    const newText = text.slice(from, start) + label;
    if (items.has(newText)) continue;
    items.set(newText, {
      label,
      kind: KINDS[kind],
      filterText: newText,
      textEdit: { range, newText },
    });
  }
  return { isIncomplete: true, items: [...items.values()] };
}
