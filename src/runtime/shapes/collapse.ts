import { FIELD_ARRAY, FIELD_SINGLE } from "../format.js";
import type { Frame } from "../parse/steps.js";
import type { Layout } from "../trees/layout.js";
import type { Place } from "../trees/places.js";

/** Tells how many children a node of this type has. */
function childCounter(layout: Layout, type: number): (node: Frame) => number {
  const fieldsMarked = (marks: string): string[] =>
    layout
      .slotsOf(type, "")
      .filter((slot) => slot && marks.includes(slot[0]))
      .map((slot) => slot.slice(1));
  const arrays = new Set(fieldsMarked(FIELD_ARRAY));
  const singles = new Set(fieldsMarked(FIELD_SINGLE));
  return (node) => {
    let count = 0;
    for (const field of arrays) count += (node[field] as unknown[]).length;
    for (const field of singles) if (!arrays.has(field) && Object.hasOwn(node, field)) count++;
    return count;
  };
}

/** Whether a child of this type of node can match nothing, so that spans do not show it. */
function mayHoldEmpty(layout: Layout, type: number): boolean {
  const { symbols } = layout;
  for (let part = type; symbols.owners[part] === type; part++) {
    const holdsEmpty = symbols
      .alternatives(part)
      .some((body, alternative) =>
        body.some(
          (symbol, index) =>
            (symbols.isNullable(symbol) || symbol in (symbols.tables.ENDINGS ?? {})) &&
            layout.slotOf(part, alternative, index),
        ),
      );
    if (holdsEmpty) return true;
  }
  return false;
}

/** Tells whether the child that was stored last is all that a node of this type matched. */
export function loneChildTest(layout: Layout, type: number): Place["givesWay"] {
  const countChildren = childCounter(layout, type);
  const needsCount = mayHoldEmpty(layout, type);
  return (node, latest) => {
    // A node that holds an error stays, to show it.
    if (latest === undefined || node._errors) return false;
    if (node.end > node.start) {
      const isCovered = latest.start === node.start && latest.end === node.end;
      return isCovered && (!needsCount || countChildren(node) === 1);
    }
    if (countChildren(node) !== 1) return false;
    // An empty node may have been moved, and in a fold its child has not moved with it.
    Reflect.set(latest, "start", node.start);
    Reflect.set(latest, "end", node.end);
    return true;
  };
}
