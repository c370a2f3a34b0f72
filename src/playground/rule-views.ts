import type { RuleTables } from "../editor/rule-tables.js";
import { element, fillGradually, showEmpty } from "./dom.js";
import type { Analysed } from "./protocol.js";

const UNREADABLE = "The grammar cannot be read yet.";

function drawVerdict({ isConflict, looksFurther }: RuleTables): Node | string {
  if (isConflict) return element("span", { class: "error" }, " conflict");
  return looksFurther ? element("span", { class: "resolved" }, " looks further") : "";
}

function drawTables(tables: RuleTables): HTMLElement {
  const { name, first, follow, branches, contested, isConflict } = tables;
  const mark = (terminal: string): Node =>
    isConflict ? element("mark", {}, terminal) : element("span", { class: "resolved" }, terminal);
  const marked = (lookaheads: string[]): (Node | string)[] =>
    contested.length
      ? lookaheads.flatMap((terminal) => [
          contested.includes(terminal) ? mark(terminal) : terminal,
          " ",
        ])
      : [`${lookaheads.join(" ")} `];
  const entries = [
    element("dt", {}, "FIRST"),
    element("dd", {}, first.join(" ")),
    element("dt", {}, "FOLLOW"),
    element("dd", {}, follow.join(" ")),
    element("dt", {}, "BRANCH"),
    ...branches.map(({ lookaheads, symbols }) =>
      element(
        "dd",
        {},
        ...marked(lookaheads),
        element("span", { class: "hue-2" }, `→ ${symbols.join(" ") || "_eps"}`),
      ),
    ),
  ];
  const title = element("h3", {}, name, drawVerdict(tables));
  return element("section", { class: "rule" }, title, element("dl", {}, ...entries));
}

/** Rules with a conflict come first, then those that look further. */
export function showTables(panel: HTMLElement, { tables }: Analysed): void {
  const sorted = [
    ...tables.filter(({ isConflict }) => isConflict),
    ...tables.filter(({ isConflict, looksFurther }) => !isConflict && looksFurther),
    ...tables.filter(({ isConflict, looksFurther }) => !isConflict && !looksFurther),
  ];
  if (sorted.length) fillGradually(panel, sorted, drawTables);
  else showEmpty(panel, "There are no ordinary rules to show.");
}

export function showDiagrams(panel: HTMLElement, { diagrams }: Analysed): void {
  if (!diagrams.length) {
    showEmpty(panel, UNREADABLE);
    return;
  }
  fillGradually(panel, diagrams, ({ name, anchor, html }) => {
    const picture = new DOMParser().parseFromString(html, "text/html").body.firstChild as Node;
    return element(
      "section",
      { class: "rule", id: anchor, tabindex: "-1" },
      element("h3", {}, name),
      picture,
    );
  });
}

/** Follows links between diagrams without touching the address, which may hold a link. */
export function followDiagramLinks(panel: HTMLElement): void {
  panel.addEventListener("click", (event) => {
    const anchor = (event.target as Element).closest("a")?.getAttribute("xlink:href");
    if (!anchor) return;
    event.preventDefault();
    const target = document.getElementById(anchor.slice(1));
    target?.scrollIntoView({ block: "nearest" });
    target?.focus();
  });
}
