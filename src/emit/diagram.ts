import railroad, { type Item } from "@prantlf/railroad-diagrams/lib/index.mjs";
import { boundsOf, flatten, isEmpty, itemsOf } from "../grammar/expression.js";
import type { Expression } from "../grammar/model.js";
import { printExpression } from "../grammar/print.js";
import { equalExpressions } from "../grammar/rule.js";
import { printable } from "../runtime/errors/excerpt.js";

/** A sequence that is wider than this, in pixels, goes on in a new row. */
const WIDEST_ROW = 720;

/** Where a name links to, if anywhere, and whether it is a terminal. */
export type Lookup = (name: string) => { href?: string; isTerminal: boolean };

function sequence(items: Expression[], lookUp: Lookup): Item {
  const rows: Item[][] = [[]];
  let width = 0;
  for (let index = 0; index < items.length; index++) {
    const next = items[index + 1];
    const turn = next?.op === "star" ? flatten("seq", next.items[0]) : [];
    // `item (',' item)*` is one loop, with the separator on the way back.
    const isList = turn.length === 2 && equalExpressions(turn[1], items[index]);
    const item = draw(items[index], lookUp);
    const drawn = isList ? railroad.OneOrMore(item, draw(turn[0], lookUp)) : item;
    if (isList) index++;
    if (width && width + drawn.width > WIDEST_ROW) {
      rows.push([]);
      width = 0;
    }
    rows[rows.length - 1].push(drawn);
    width += drawn.width;
  }
  const lines = rows.map((row) => railroad.Sequence(...row));
  return lines.length > 1 ? railroad.Stack(...lines) : lines[0];
}

function draw(expression: Expression, lookUp: Lookup): Item {
  if (expression.nodeType) {
    const content = draw({ ...expression, nodeType: undefined }, lookUp);
    return railroad.Group(content, printable(expression.nodeType));
  }
  if (isEmpty(expression)) return railroad.Skip();
  const parts = (): Item[] => itemsOf(expression).map((item) => draw(item, lookUp));
  const bounds = boundsOf(expression);
  if (bounds) {
    const { min, max } = bounds;
    const [item] = parts();
    const count = min === max ? `${min}×` : `${min}–${max === Infinity ? "∞" : max}×`;
    const loop = railroad.OneOrMore(
      item,
      expression.op === "rept" ? railroad.Comment(count) : undefined,
    );
    const once = expression.op === "opt" ? item : loop;
    return min ? once : railroad.Optional(once);
  }
  switch (expression.op) {
    case "ref": {
      const { href, isTerminal } = lookUp(expression.name);
      const text = printable(expression.name);
      return isTerminal ? railroad.Terminal(text, { href }) : railroad.NonTerminal(text, { href });
    }
    case "alt":
      return railroad.Choice(0, ...parts());
    case "seq":
      return sequence([...expression.items], lookUp);
    case "diff":
      if (expression.regexp) return railroad.Terminal(printable(expression.regexp));
      return railroad.Group(
        draw(expression.items[0], lookUp),
        `except ${printable(printExpression(expression.items[1]))}`,
      );
    case "not": {
      const [inner] = expression.items;
      if (inner.op !== "not") return railroad.Group(parts()[0], "not before");
      return railroad.Group(draw(inner.items[0], lookUp), "only before");
    }
    default:
      return railroad.Terminal(printExpression({ ...expression, label: undefined }));
  }
}

/** An SVG element, in which the library has escaped all text. */
export function drawDiagram(expression: Expression, lookUp: Lookup): string {
  return railroad.Diagram(draw(expression, lookUp)).toString();
}
