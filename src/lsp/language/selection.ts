/** What "expand selection" goes through: a token, and then each node and pair around it. */
import type { SelectionRange } from "vscode-languageserver";
import { foldsBySegment } from "../../editor/language/folds.js";
import { isBehindWord } from "../../editor/language/suggest.js";
import { tokenAt } from "../../editor/language/tokens.js";
import { ParseError } from "../../runtime/errors/parse-error.js";
import { openTree } from "../../runtime/trees/tree.js";
import type { Span } from "../positions.js";
import type { Work } from "./slices.js";
import type { Snapshot } from "./snapshot.js";

/** A tree takes many times the memory of its text. A longer text has only tokens and pairs. */
export const LONGEST_WITH_TREE = 1_000_000;
const TREE_LIMITS = { maxErrors: 1000 };
const CHUNK = 4096;
/** A range holds its parent, and JSON readers refuse deep nesting. */
const MOST_RANGES = 100;

const trees = new WeakMap<Snapshot, Span | undefined>();

function* parseTreeOf({ parsed, text }: Snapshot): Work<Span | undefined> {
  const { machine, options } = parsed.language;
  const stream = openTree(machine.symbols.tables, { ...options, ...TREE_LIMITS }, true);
  try {
    for (let start = 0; start < text.length; start += CHUNK) {
      stream.write(text.slice(start, start + CHUNK));
      yield;
    }
    return stream.end() as Span;
  } catch (thrown) {
    if (thrown instanceof ParseError) return thrown.partial as Span | undefined;
    throw thrown;
  }
}

function* treeOf(snapshot: Snapshot): Work<Span | undefined> {
  if (snapshot.text.length > LONGEST_WITH_TREE) return undefined;
  if (!trees.has(snapshot)) trees.set(snapshot, yield* parseTreeOf(snapshot));
  return trees.get(snapshot);
}

function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function nodesAround(root: Span | undefined, span: Span): Span[] {
  const isAround = (child: unknown): child is Span =>
    typeof child === "object" && child !== null && holds(child as Span, span);
  const nodes: Span[] = [];
  for (let node = root; node; node = Object.values(node).flat().find(isAround)) nodes.push(node);
  return nodes;
}

/** The token behind a cursor, unless the cursor ends a word or has only skipped text behind it. */
function tokenNear({ parsed, text }: Snapshot, cursor: number): Span {
  const before = tokenAt(parsed, cursor - 1);
  const behind = tokenAt(parsed, cursor);
  const isBlank = !behind || /\s/.test(text[cursor]);
  const endsWord = isBehindWord(parsed, cursor) && !isBehindWord(parsed, cursor + 1);
  const token = (isBlank || endsWord) && before && !before.kind.isSkipped ? before : behind;
  return token ?? { start: cursor, end: cursor };
}

function trimmed(text: string, { start, end }: Span): Span {
  const written = text.slice(start, end);
  const from = end - written.trimStart().length;
  return { start: from, end: from + written.trim().length };
}

/** The spans that hold the cursor and one another. Where two cross, the shorter stays. */
function chainOf(spans: Span[], cursor: number): Span[] {
  const chain: Span[] = [];
  let inner: Span = { start: cursor, end: cursor };
  for (const span of spans.sort((a, b) => a.end - a.start - (b.end - b.start))) {
    if (!holds(span, inner) || holds(inner, span)) continue;
    chain.push(span);
    inner = span;
  }
  if (!chain.length) return [inner];
  return chain.length > MOST_RANGES ? [...chain.slice(0, MOST_RANGES - 1), inner] : chain;
}

function* selectionAt(snapshot: Snapshot, cursor: number): Work<SelectionRange> {
  const { parsed, text } = snapshot;
  const token = tokenNear(snapshot, cursor);
  const spans = [token, ...nodesAround(yield* treeOf(snapshot), token)];
  for (const folds of foldsBySegment(parsed)) {
    for (const fold of folds) {
      if (fold.kind !== "bracket" || !holds(fold.whole, token)) continue;
      spans.push(fold.whole);
      if (holds(fold, token)) spans.push(fold);
    }
    yield;
  }
  const whole = { start: 0, end: text.length };
  const chain = chainOf([...spans.map((span) => trimmed(text, span)), whole], cursor);
  let selection: SelectionRange | undefined;
  for (const span of chain.reverse()) {
    selection = { range: snapshot.rangeOf(span), parent: selection };
  }
  return selection as SelectionRange;
}

export function* selections(snapshot: Snapshot, cursors: number[]): Work<SelectionRange[]> {
  yield* snapshot.parseTo();
  const found: SelectionRange[] = [];
  for (const cursor of cursors) found.push(yield* selectionAt(snapshot, cursor));
  return found;
}
