import railroad, { type Item } from "@prantlf/railroad-diagrams/lib/index.mjs";
import { type Bounds, boundsOf, flatten, isEmpty, itemsOf } from "../grammar/expression.js";
import type { Expression } from "../grammar/model.js";
import { printExpression } from "../grammar/print.js";
import { equalExpressions } from "../grammar/rule.js";
import { printable } from "../runtime/errors/excerpt.js";
import { caption, nonTerminal, terminal } from "./diagram-labels.js";

/** Where a name links to, if anywhere, and whether it is a terminal. */
export type Lookup = (name: string) => { href?: string; isTerminal: boolean };

/** The widths that a diagram aims at, in pixels. The narrow one suits a screen of 390. */
const WIDE = 760;
const NARROW = 358;
/** A diagram that would have to shrink below this to fit scrolls instead. */
const SMALLEST_SCALE = 0.75;

const PADDING = { vertical: 14, horizontal: 1 };
/** What the library's shapes add to the width of their content. */
const RAILS = { ends: 60, choice: 40, stacked: 40, loop: 20, group: 20 };

/** The library leaves the rows of the last branch out of a choice's depth, and draws over them. */
function choice(straight: number, branches: Item[]): Item {
  const drawn = railroad.Choice(straight, ...branches);
  drawn.down += branches[branches.length - 1].height;
  return drawn;
}

function widthOfRow(items: readonly Item[]): number {
  return railroad.Sequence(...items).width;
}

/** A sequence that is wider than `room` goes on in new rows. */
function inRows(items: Item[], room: number): Item {
  if (widthOfRow(items) <= room) return railroad.Sequence(...items);
  const rows = [[items[0]]];
  for (const item of items.slice(1)) {
    const row = rows[rows.length - 1];
    if (widthOfRow([...row, item]) <= room - RAILS.stacked) row.push(item);
    else rows.push([item]);
  }
  const lines = rows.map((row) => railroad.Sequence(...row));
  return lines.length > 1 ? railroad.Stack(...lines) : lines[0];
}

function sequence(items: readonly Expression[], lookUp: Lookup, room: number): Item {
  const inRow = room - RAILS.stacked;
  const drawn: Item[] = [];
  for (let index = 0; index < items.length; index++) {
    const next = items[index + 1];
    const turn = next?.op === "star" ? flatten("seq", next.items[0]) : [];
    // `item (',' item)*` is one loop, with the separator on the way back.
    if (turn.length === 2 && equalExpressions(turn[1], items[index])) {
      const inLoop = (part: Expression): Item => draw(part, lookUp, inRow - RAILS.loop);
      drawn.push(railroad.OneOrMore(inLoop(items[index]), inLoop(turn[0])));
      index++;
    } else {
      drawn.push(draw(items[index], lookUp, inRow));
    }
  }
  return inRows(drawn, room);
}

function repetition(expression: Expression, bounds: Bounds, lookUp: Lookup, room: number): Item {
  const { min, max } = bounds;
  const isLoop = expression.op !== "opt";
  const rails = (isLoop ? RAILS.loop : 0) + (min ? 0 : RAILS.choice);
  const item = draw(itemsOf(expression)[0], lookUp, room - rails);
  const count = min === max ? `${min}×` : `${min}–${max === Infinity ? "∞" : max}×`;
  const wayBack = expression.op === "rept" ? railroad.Comment(count) : undefined;
  const once = isLoop ? railroad.OneOrMore(item, wayBack) : item;
  return min ? once : choice(1, [railroad.Skip(), once]);
}

/** Only sequences and long texts give way, so the result may be wider than `room`. */
function draw(expression: Expression, lookUp: Lookup, room: number): Item {
  const boxed = (content: Expression, label: string): Item =>
    railroad.Group(draw(content, lookUp, room - RAILS.group), caption(label, room));
  if (expression.nodeType) {
    return boxed({ ...expression, nodeType: undefined }, printable(expression.nodeType));
  }
  if (isEmpty(expression)) return railroad.Skip();
  const bounds = boundsOf(expression);
  if (bounds) return repetition(expression, bounds, lookUp, room);
  switch (expression.op) {
    case "ref": {
      const { href, isTerminal } = lookUp(expression.name);
      const text = printable(expression.name);
      return isTerminal ? terminal(text, room, href) : nonTerminal(text, room, href);
    }
    case "alt": {
      const branches = expression.items.map((item) => draw(item, lookUp, room - RAILS.choice));
      return choice(0, branches);
    }
    case "seq":
      return sequence(expression.items, lookUp, room);
    case "diff": {
      if (expression.regexp) return terminal(printable(expression.regexp), room);
      const [kept, excluded] = expression.items;
      return boxed(kept, `except ${printable(printExpression(excluded))}`);
    }
    case "not": {
      const [inner] = expression.items;
      return inner.op === "not" ? boxed(inner.items[0], "only before") : boxed(inner, "not before");
    }
    default:
      return terminal(printExpression({ ...expression, label: undefined }), room);
  }
}

interface Picture {
  /** An SVG element, in which all text is escaped. */
  readonly svg: string;
  readonly width: number;
}

function picture(expression: Expression, lookUp: Lookup, wantedWidth: number): Picture {
  const margins = 2 * PADDING.horizontal;
  const diagram = railroad.Diagram(draw(expression, lookUp, wantedWidth - margins - RAILS.ends));
  const svg = diagram.format(PADDING.vertical, PADDING.horizontal).toString();
  return { svg, width: diagram.width + margins };
}

function layout(name: "wide" | "narrow" | "only", { svg, width }: Picture): string {
  const least = Math.ceil(width * SMALLEST_SCALE);
  return `<div class="${name}-layout" style="min-width: ${least}px">${svg}</div>`;
}

/**
 * An HTML element. A page with no script cannot lay a diagram out anew, so a wide one comes with a
 * narrow twin, and `DIAGRAM_CSS` shows the one that suits.
 */
export function drawDiagram(expression: Expression, lookUp: Lookup): string {
  const wide = picture(expression, lookUp, WIDE);
  const narrow = wide.width > NARROW ? picture(expression, lookUp, NARROW) : wide;
  const layouts =
    narrow.width < wide.width
      ? layout("wide", wide) + layout("narrow", narrow)
      : layout("only", wide);
  return `<div class="diagram">${layouts}</div>`;
}
