import { FIELD_ARRAY, FIELD_LEFT, FIELD_SINGLE } from "../format.js";
import type { Frame } from "../parse/steps.js";
import type { Builder } from "../trees/builder.js";
import type { Layout } from "../trees/layout.js";

/** Tells how many children a node of this type has. */
function childCounter(layout: Layout, type: number): (node: Frame) => number {
  const fieldsMarked = (marks: string): string[] =>
    layout
      .slotsOf(type, "")
      .filter((slot) => slot && marks.includes(slot[0]))
      .map((slot) => slot.slice(1));
  const arrays = new Set(fieldsMarked(FIELD_ARRAY));
  const singles = new Set(fieldsMarked(FIELD_SINGLE + FIELD_LEFT));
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
          (symbol, index) => symbols.isNullable(symbol) && layout.slotOf(part, alternative, index),
        ),
      );
    if (holdsEmpty) return true;
  }
  return false;
}

/** A builder in which a node of these `types` gives way to a child that is all that it matched. */
export function collapsing(builder: Builder, layout: Layout, types: readonly number[]): Builder {
  const collapsible = new Set(types);
  return {
    storeIn(slot) {
      const store = builder.storeIn(slot);
      return (parent, result, child, run) => {
        run.latest = child;
        run.latestResult = result;
        store(parent, result, child, run);
      };
    },
    finish(symbol, store) {
      const finish = builder.finish(symbol, store);
      if (!collapsible.has(symbol)) return finish;
      const countChildren = childCounter(layout, symbol);
      const needsCount = mayHoldEmpty(layout, symbol);
      return (parent, _result, node, run) => {
        const { latest } = run;
        const isEmpty = node.end === node.start;
        // An empty node may have been moved, and in a fold its child has not moved with it.
        const isCovered = isEmpty || (latest?.start === node.start && latest.end === node.end);
        const isSure = !needsCount && !isEmpty;
        const isAlone = isCovered && (isSure || countChildren(node as unknown as Frame) === 1);
        // The node that holds an error stays, to show it.
        if (!latest || !isAlone || (run.recovery && "_errors" in node)) {
          finish(parent, node, node, run);
          return;
        }
        if (isEmpty) {
          Reflect.set(latest, "start", node.start);
          Reflect.set(latest, "end", node.end);
        }
        store(parent, run.latestResult, latest, run);
      };
    },
  };
}
