import { partsOf } from "./grammars/model.js";
import { treeOf } from "./reference/tree.js";

const isToken = (node) => typeof node.value === "string";

function branchOf(node, labels, field?) {
  const span = node.end > node.start ? `${node.start}-${node.end}` : "empty";
  const branch = { type: node.type, span, label: labels.has(field) ? field : undefined };
  if (isToken(node)) return branch;
  const children = Object.entries(node)
    .filter(([, value]) => typeof value === "object")
    .flatMap(([name, value]) => [value].flat().map((child) => branchOf(child, labels, name)));
  return { ...branch, children };
}

/** Leaves out what the reference does not decide, wherever the tree has decided against it. */
function settled(wanted, seen) {
  if (wanted.replaces && seen?.children) return { ...wanted, type: wanted.replaces, children: [] };
  const children = wanted.children?.flatMap((child) => {
    const found = seen?.children?.find(({ span }) => span === child.span);
    if (!child.mayBeDropped) return settled(child, found);
    return found ? { ...child, label: found.label && child.label } : [];
  });
  return { ...wanted, children };
}

/** Empty children have no place among the others, so they go last, in the alphabet's order. */
function print({ type, span, label, children }) {
  const head = `${label ? `${label}:` : ""}${type}@${span}`;
  if (!children) return head;
  const filled = children
    .filter((child) => child.span !== "empty")
    .sort((a, b) => Number.parseInt(a.span, 10) - Number.parseInt(b.span, 10));
  const empty = children.filter((child) => child.span === "empty");
  return `${head}(${[...filled.map(print), ...empty.map(print).sort()].join(" ")})`;
}

/** A tree, and the one that the reference makes of a derivation, as texts that must be equal. */
export function shapesOf(model, tree, derivation) {
  const parts = model.rules.flatMap(({ body }) => partsOf(body));
  const seen = branchOf(tree, new Set(parts.flatMap(({ label }) => label ?? [])));
  return { seen: print(seen), wanted: print(settled(treeOf(model, derivation), seen)) };
}
