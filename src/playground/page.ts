import { Compartment } from "@codemirror/state";
import { grammarColours } from "../editor/codemirror/grammar-colours.js";
import { whenIdle } from "../editor/when-idle.js";
import { DIAGRAM_CSS, THEME_CSS } from "../emit/theme.js";
import { isError, isRepairable } from "../grammar/problem.js";
import { INPUT_NOTATIONS, type InputNotation } from "../notations/registry.js";
import { ask } from "./client.js";
import { byId, element, setUpTabs } from "./dom.js";
import { createEditor, replaceText, showProblems, textOf } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { inputExtensions, showLinked, showTokens } from "./input-editor.js";
import { fromFragment, type PageState, toFragment, toState } from "./link.js";
import type { Analysed, GrammarRequest, Parsed } from "./protocol.js";
import { followDiagramLinks, showDiagrams, showTables } from "./rule-views.js";
import { showSteps } from "./steps-view.js";
import { TreeView } from "./tree-view.js";

const NOTICE_MILLISECONDS = 6000;

document.head.append(element("style", {}, THEME_CSS + DIAGRAM_CSS));

const exampleMenu = byId<HTMLSelectElement>("example");
const notationMenu = byId<HTMLSelectElement>("notation");
const startMenu = byId<HTMLSelectElement>("start");
const fixButton = byId<HTMLButtonElement>("fix");
const downloadButton = byId<HTMLButtonElement>("download");
const scheduleAnalysis = whenIdle(analyse, 150);
const scheduleParse = whenIdle(parse, 40);
const colours = new Compartment();
const grammarEditor = createEditor(byId("grammar"), "Grammar", scheduleAnalysis, colours.of([]));
const inputEditor = createEditor(
  byId("input"),
  "Input",
  scheduleParse,
  inputExtensions(
    () => startRule,
    (offset) => {
      if (shownPanel === "tree") showLinked(inputEditor, tree.selectAt(offset), false);
    },
  ),
);
const tree = new TreeView(byId("tree"), (span) => showLinked(inputEditor, span));

let analysed: Analysed | undefined;
let parsed: Parsed | string = "";
let shownPanel = "";
let startRule = "";
let noticeTimer: ReturnType<typeof setTimeout> | undefined;

function notify(message: string): void {
  byId("notice").textContent = message.split("\n")[0];
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => byId("notice").replaceChildren(), NOTICE_MILLISECONDS);
}

function showStatus(id: string, style: string, text: string): void {
  Object.assign(byId(id), { className: `badge ${style}`, textContent: text });
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function grammarRequest(): GrammarRequest {
  return {
    grammar: textOf(grammarEditor),
    from: (notationMenu.value || undefined) as InputNotation | undefined,
  };
}

/** Only the panel in view is drawn. */
function drawGrammarPanel(): void {
  if (analysed && shownPanel === "tables") showTables(byId("tables"), analysed);
  if (analysed && shownPanel === "diagrams") showDiagrams(byId("diagrams"), analysed);
}

function drawInputPanel(): void {
  showLinked(inputEditor, undefined);
  if (shownPanel === "steps") {
    showSteps(byId("steps"), parsed, (span) => showLinked(inputEditor, span));
  }
  if (shownPanel === "tree") tree.show(typeof parsed === "string" ? parsed : parsed.rows);
}

async function analyse(): Promise<void> {
  const request = grammarRequest();
  const result = await ask("analyse", request);
  if (request.grammar !== textOf(grammarEditor)) return;
  const { diagnostics, notation, starts } = result;
  if (notation !== analysed?.notation) {
    grammarEditor.dispatch({ effects: colours.reconfigure(grammarColours(notation)) });
  }
  analysed = result;
  const errors = diagnostics.filter(isError);
  const openCount = result.tables.filter(({ looksFurther }) => looksFurther).length;
  const verdict = openCount ? `Looks further in ${counted(openCount, "rule")}` : "LL(1)";
  const warnings = diagnostics.length ? `, ${counted(diagnostics.length, "warning")}` : "";
  if (errors.length) showStatus("grammar-status", "error", counted(errors.length, "error"));
  else showStatus("grammar-status", "good", `✓ ${verdict}${warnings}`);
  const problems = diagnostics.map((problem) => ({
    ...problem,
    heading: `${problem.line}:${problem.column} ${problem.code}`,
  }));
  showProblems(grammarEditor, byId("grammar-problems"), problems);
  fixButton.disabled = !errors.some(isRepairable);
  downloadButton.disabled = errors.length > 0;
  notationMenu.options[0].text = request.from ? "detect" : `detect (${notation})`;
  startMenu.replaceChildren(
    ...starts.map((name) => new Option(name, name, false, name === startRule)),
  );
  drawGrammarPanel();
  scheduleParse();
}

async function parse(): Promise<void> {
  const input = textOf(inputEditor);
  const result = await ask("parse", { input, start: startRule });
  if (input !== textOf(inputEditor)) return;
  parsed = result;
  const { tokens = [], errors = [] } = typeof result === "string" ? {} : result;
  if (typeof result === "string") showStatus("input-status", "", "not parsed");
  else if (errors.length) showStatus("input-status", "error", counted(errors.length, "error"));
  else showStatus("input-status", "good", "✓ accepted");
  showTokens(inputEditor, tokens);
  showProblems(
    inputEditor,
    byId("input-problems"),
    errors.map(({ start, end, line, column, reason }) => ({
      start,
      end,
      severity: "error",
      heading: `${line}:${column}`,
      message: reason,
    })),
  );
  drawInputPanel();
}

function open({
  grammar,
  input,
  notation = "",
  start = "",
}: Pick<PageState, "grammar" | "input"> & Partial<PageState>): void {
  notationMenu.value = INPUT_NOTATIONS.some((known) => known === notation) ? notation : "";
  startRule = start;
  replaceText(grammarEditor, grammar);
  replaceText(inputEditor, input);
  scheduleAnalysis();
}

async function openFirstState(): Promise<void> {
  const linked = await fromFragment(location.hash).catch(() =>
    notify("The link is damaged, perhaps cut short."),
  );
  const state = linked ?? toState(await (await fetch("initial.json")).json());
  exampleMenu.selectedIndex = state ? 0 : 1;
  open(state ?? EXAMPLES[exampleMenu.value]);
}

exampleMenu.append(
  new Option("Choose…", ""),
  ...Object.keys(EXAMPLES).map((name) => new Option(name)),
);
notationMenu.append(new Option("detect", ""), ...INPUT_NOTATIONS.map((name) => new Option(name)));
exampleMenu.addEventListener("change", () => {
  if (exampleMenu.value) open(EXAMPLES[exampleMenu.value]);
});
notationMenu.addEventListener("change", scheduleAnalysis);
startMenu.addEventListener("change", () => {
  startRule = startMenu.value;
  scheduleParse();
});

fixButton.addEventListener("click", async () => {
  const request = grammarRequest();
  const { text, isComplete } = await ask("fix", request);
  if (request.grammar !== textOf(grammarEditor)) return;
  replaceText(grammarEditor, text);
  grammarEditor.focus();
  notify(isComplete ? "Fixed. Ctrl+Z undoes it." : "Fix could not repair everything.");
});

downloadButton.addEventListener("click", async () => {
  const href = URL.createObjectURL(
    new Blob([await ask("module", grammarRequest())], { type: "text/plain" }),
  );
  element("a", { href, download: "tables.ts" }).click();
  setTimeout(() => URL.revokeObjectURL(href), NOTICE_MILLISECONDS);
});

byId("share").addEventListener("click", async () => {
  const state = {
    grammar: textOf(grammarEditor),
    input: textOf(inputEditor),
    notation: notationMenu.value,
    start: startRule,
  };
  history.replaceState(undefined, "", await toFragment(state));
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Link copied.");
  } catch {
    notify("The link is in the address bar.");
  }
});

byId("theme").addEventListener("click", () => {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
});

addEventListener("unhandledrejection", ({ reason }) => notify(`${reason?.message ?? reason}`));
addEventListener("hashchange", openFirstState);
followDiagramLinks(byId("diagrams"));
setUpTabs(byId("tabs"), (panel) => {
  shownPanel = panel;
  drawGrammarPanel();
  drawInputPanel();
});
openFirstState();
