/** Joins the panes, and serves the header's buttons. */
import { DIAGRAM_CSS, THEME_CSS } from "../emit/theme.js";
import { isError } from "../grammar/problem.js";
import { ask } from "./client.js";
import { byId, element, setUpTabs } from "./dom.js";
import { forgetHistory } from "./editor.js";
import { GrammarPane } from "./grammar-pane.js";
import { InputPane } from "./input-pane.js";
import { notify } from "./notices.js";
import type { Analysed, Parsed } from "./protocol.js";
import { followDiagramLinks, showDiagrams, showTables } from "./rule-views.js";
import { Session } from "./session.js";
import { showSteps } from "./steps-view.js";
import { TreeView } from "./tree-view.js";

/** How long a download has to begin. */
const DOWNLOAD_MILLISECONDS = 6000;

document.head.append(element("style", {}, THEME_CSS + DIAGRAM_CSS));

let analysed: Analysed | undefined;
let parsed: Parsed | string = "";
let shownPanel = "";

const downloadButton = byId<HTMLButtonElement>("download");
const grammar = new GrammarPane(
  () => session.noteEdit(),
  (result) => {
    analysed = result;
    downloadButton.disabled = result.diagnostics.some(isError);
    input.useGrammar(result);
    drawGrammarPanel();
  },
);
const input: InputPane = new InputPane({
  onEdit: () => session.noteEdit(),
  onCursor(offset) {
    if (shownPanel === "tree") input.link(tree.selectAt(offset), false);
  },
  onParsed(result) {
    parsed = result;
    drawInputPanel();
  },
});
const tree = new TreeView(byId("tree"), (span) => input.link(span));
const session: Session = new Session({
  read: () => ({ ...grammar.read(), ...input.read() }),
  write(state) {
    grammar.write(state);
    input.write(state);
  },
  startAfresh() {
    input.useGrammar();
    forgetHistory(grammar.editor);
    forgetHistory(input.editor);
  },
});

/** Only the panel in view is drawn. */
function drawGrammarPanel(): void {
  if (analysed && shownPanel === "tables") showTables(byId("tables"), analysed);
  if (analysed && shownPanel === "diagrams") showDiagrams(byId("diagrams"), analysed);
}

function drawInputPanel(): void {
  input.link(undefined);
  if (shownPanel === "steps") {
    showSteps(byId("steps"), parsed, (span) => input.link(span));
  }
  if (shownPanel === "tree") tree.show(typeof parsed === "string" ? parsed : parsed.rows);
}

downloadButton.addEventListener("click", async () => {
  const href = URL.createObjectURL(
    new Blob([await ask("module", grammar.read())], { type: "text/plain" }),
  );
  element("a", { href, download: "tables.ts" }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
});

byId("share").addEventListener("click", async () => {
  const link = await session.showLink();
  try {
    await navigator.clipboard.writeText(link);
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
followDiagramLinks(byId("diagrams"));
setUpTabs(byId("tabs"), (panel) => {
  shownPanel = panel;
  drawGrammarPanel();
  drawInputPanel();
});
grammar.loadNotations().then(() => session.start());
