import type { Span } from "../index.js";
import { element, fillGradually } from "./dom.js";
import { MOST_SHOWN, type TreeRow } from "./protocol.js";

const LONGEST_VALUE = 80;
const ROWS_PER_GROUP = 25;
const SCROLL_MARGIN = 8;
/** Where the selection is while there is none, so that a step down reaches the first row. */
const BEFORE_FIRST_ROW = -1;

function typeStyle({ type, value }: TreeRow): string {
  if (type === "_error") return "error";
  if (value === undefined) return "";
  return type === `'${value}'` ? "keyword" : "hue-2";
}

/** A literal's type shows its text already. */
function valueText({ type, value }: TreeRow): string {
  if (value === undefined || type === `'${value}'`) return "";
  const shown = value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value;
  return ` ${shown.replace(/[\n\r]+/g, "⏎")}`;
}

function drawRow(treeRow: TreeRow, index: number): HTMLElement {
  const { depth, field, type, value, start, end } = treeRow;
  const row = element(
    "div",
    { role: "treeitem", id: `row-${index}`, "aria-level": `${depth + 1}` },
    element("span", { class: "muted" }, field && field !== type ? `${field}: ` : ""),
    element(value === undefined ? "strong" : "span", { class: typeStyle(treeRow) }, type),
    valueText(treeRow),
    element("span", { class: "muted" }, `  ${start}–${end}`),
  );
  row.style.setProperty("--depth", `${depth}`);
  return row;
}

/** The tree as a list of rows. One is selected: by click, by arrow keys, or from the input's cursor. */
export class TreeView {
  readonly #list = element("div", { role: "tree", tabindex: "0", "aria-label": "Syntax tree" });
  readonly #note = element("p", { class: "empty" });
  #rows: TreeRow[] = [];
  #selected = BEFORE_FIRST_ROW;

  constructor(panel: HTMLElement, onSelect: (span: Span) => void) {
    panel.append(this.#list, this.#note);
    const choose = (index: number): void => {
      if (this.#select(index)) onSelect(this.#rows[index]);
    };
    this.#list.addEventListener("click", ({ target }) => {
      choose(Number((target as Element).closest("[role=treeitem]")?.id.slice("row-".length)));
    });
    this.#list.addEventListener("keydown", (event) => {
      const rows = this.#rows;
      const at = this.#selected;
      const parent = rows.findLastIndex(({ depth }, index) => index < at && depth < rows[at].depth);
      const next = {
        ArrowDown: at + 1,
        ArrowRight: at + 1,
        ArrowUp: at - 1,
        ArrowLeft: parent,
        Home: 0,
        End: rows.length - 1,
      }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      choose(next);
    });
  }

  /** Shows rows, or the reason why there are none. */
  show(result: TreeRow[] | string): void {
    const rows = typeof result === "string" ? [] : result;
    const reason = typeof result === "string" ? result : "";
    this.#rows = rows;
    this.#selected = BEFORE_FIRST_ROW;
    this.#list.removeAttribute("aria-activedescendant");
    this.#note.textContent =
      rows.length < MOST_SHOWN ? reason : `Only the first ${MOST_SHOWN} rows are shown.`;
    const groupStarts = [...rows.keys()].filter((index) => index % ROWS_PER_GROUP === 0);
    fillGradually(this.#list, groupStarts, (from) =>
      element(
        "div",
        { role: "none" },
        ...rows.slice(from, from + ROWS_PER_GROUP).map((row, index) => drawRow(row, from + index)),
      ),
    );
  }

  /** Selects the innermost row that holds the offset, and returns its span. */
  selectAt(offset: number): Span | undefined {
    const index = this.#rows.findLastIndex(
      ({ start, end }) => start <= offset && offset <= end && start < end,
    );
    return this.#select(index) ? this.#rows[index] : undefined;
  }

  #select(index: number): boolean {
    const row = document.getElementById(`row-${index}`);
    if (!row) return false;
    this.#list.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    this.#list.setAttribute("aria-activedescendant", row.id);
    this.#selected = index;
    row.ariaSelected = "true";
    // Only the panel scrolls: in a narrow window the page must stay at the input.
    const panel = this.#list.parentElement as HTMLElement;
    const { top, bottom } = row.getBoundingClientRect();
    const frame = panel.getBoundingClientRect();
    const hiddenAbove = frame.top + SCROLL_MARGIN - top;
    const hiddenBelow = bottom + SCROLL_MARGIN - frame.bottom;
    if (hiddenAbove > 0) panel.scrollTop -= hiddenAbove;
    else if (hiddenBelow > 0) panel.scrollTop += hiddenBelow;
    return true;
  }
}
