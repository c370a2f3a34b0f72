/** Runs in the browser: types into two CodeMirror editors, and times what follows each key. */
import {
  defaultHighlightStyle,
  forceParsing,
  LRLanguage,
  syntaxHighlighting,
  syntaxTree,
} from "@codemirror/language";
import {
  type Diagnostic,
  diagnosticCount,
  forceLinting,
  linter,
  setDiagnosticsEffect,
} from "@codemirror/lint";
import type { Extension, TransactionSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { grammarLanguage } from "../../src/codemirror.js";
import type { Tables } from "../../src/index.js";

type LezerParser = Parameters<typeof LRLanguage.define>[0]["parser"];

/** A text to type at an offset. It leaves the document sound, and its beginnings need not. */
export interface Visit {
  offset: number;
  typed: string;
}

/** One editor's typing at one place. Times are in milliseconds. */
export interface Typing {
  /** The means over the keys: until the whole document is parsed, and until its errors show. */
  parsed: number;
  diagnosed: number;
  longestBlock: number;
  /** How many diagnostics there were behind each key. */
  errorCounts: number[];
  isColoured: boolean;
}

interface Contender {
  readonly view: EditorView;
  /** Makes an edit, and gives the time at which the whole document was parsed. */
  edit(spec: TransactionSpec): Promise<number>;
}

const MOST_ERRORS = 100;

/** An editor, and a way to wait for its next diagnostics. */
function openEditor(doc: string, language: Extension): [EditorView, () => Promise<void>] {
  let onDiagnostics = (): void => {};
  const listener = EditorView.updateListener.of(({ transactions }) => {
    const effects = transactions.flatMap((transaction) => transaction.effects);
    if (effects.some((effect) => effect.is(setDiagnosticsEffect))) onDiagnostics();
  });
  const size = EditorView.theme({ "&": { height: "800px" } });
  const view = new EditorView({
    doc,
    parent: document.body,
    extensions: [language, listener, size],
  });
  const diagnosed = (): Promise<void> =>
    new Promise((resolve) => {
      onDiagnostics = resolve;
    });
  return [view, diagnosed];
}

function ours(doc: string, tables: Tables): Contender {
  let parsedAt: number | undefined;
  const onErrors = (): void => {
    parsedAt = performance.now();
  };
  const [view, diagnosed] = openEditor(doc, grammarLanguage(tables, { onErrors }));
  return {
    view,
    async edit(spec) {
      parsedAt = undefined;
      view.dispatch(spec);
      while (parsedAt === undefined) await diagnosed();
      return parsedAt;
    },
  };
}

function errorNodes({ state }: EditorView): Diagnostic[] {
  const found: Diagnostic[] = [];
  const nodes = syntaxTree(state).cursor();
  while (nodes.next() && found.length < MOST_ERRORS) {
    const { type, from, to } = nodes;
    if (type.isError) found.push({ from, to, severity: "error", message: "syntax error" });
  }
  return found;
}

function lezer(doc: string, parser: LezerParser): Contender {
  const [view, diagnosed] = openEditor(doc, [
    LRLanguage.define({ parser }),
    syntaxHighlighting(defaultHighlightStyle),
    linter(errorNodes),
  ]);
  return {
    view,
    async edit(spec) {
      view.dispatch(spec);
      forceParsing(view, view.state.doc.length, Infinity);
      const parsedAt = performance.now();
      forceLinting(view);
      await diagnosed();
      return parsedAt;
    },
  };
}

function nextFrame(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

/** Notes the gaps between turns of the event loop. The function that it gives ends that. */
function watchForBlocks(): () => number {
  let latest = performance.now();
  let longest = 0;
  const beat = (): void => {
    const now = performance.now();
    longest = Math.max(longest, now - latest);
    latest = now;
  };
  const timer = setInterval(beat);
  return () => {
    clearInterval(timer);
    return longest;
  };
}

async function type({ view, edit }: Contender, { offset, typed }: Visit): Promise<Typing> {
  view.dom.scrollIntoView();
  view.dispatch({ effects: EditorView.scrollIntoView(offset, { y: "center" }) });
  await nextFrame();
  const typing = { parsed: 0, diagnosed: 0, errorCounts: [] as number[] };
  const stopWatching = watchForBlocks();
  for (const [index, insert] of [...typed].entries()) {
    const from = offset + index;
    const start = performance.now();
    const parsedAt = await edit({ changes: { from, insert }, selection: { anchor: from + 1 } });
    typing.diagnosed += (performance.now() - start) / typed.length;
    typing.parsed += (parsedAt - start) / typed.length;
    typing.errorCounts.push(diagnosticCount(view.state));
    await nextFrame();
  }
  const longestBlock = stopWatching();
  const spans = [...view.contentDOM.querySelectorAll("span[class]")];
  const isColoured = spans.some(({ textContent }) => textContent === '"typed"');
  await edit({ changes: { from: offset, to: offset + typed.length } });
  return { ...typing, longestBlock, isColoured };
}

/** The editors take turns at each place. */
export async function typeInBoth(
  tables: Tables,
  parser: LezerParser,
  text: string,
  visits: Visit[],
): Promise<{ ours: Typing; lezer: Typing }[]> {
  const contenders = { ours: ours("", tables), lezer: lezer("", parser) };
  await nextFrame();
  for (const { edit } of Object.values(contenders)) {
    await edit({ changes: { from: 0, insert: text } });
  }
  const rounds = [];
  for (const visit of visits) {
    rounds.push({
      ours: await type(contenders.ours, visit),
      lezer: await type(contenders.lezer, visit),
    });
  }
  return rounds;
}
