const childrenOf = (node) =>
  Object.values(node)
    .flat()
    .filter((value) => typeof value === "object");

/** Every node and token of a tree, error nodes too. */
export const nodesOf = (node) => [node, ...childrenOf(node).flatMap(nodesOf)];

export const spanOf = ({ type, start, end }) => `${type} ${start}-${end}`;

/** Each node that is outside its parent, ends before it starts, or overlaps a sibling. */
export function strayNodes(node, parent) {
  const isInside = parent.start <= node.start && node.start <= node.end && node.end <= parent.end;
  const children = childrenOf(node);
  const filled = children
    .filter(({ type, start, end }) => end > start && type !== "_error")
    .sort((a, b) => a.start - b.start);
  const overlapping = filled.filter((child, index) => child.start < filled[index - 1]?.end);
  return [
    ...(isInside ? [] : [`${spanOf(node)} in ${spanOf(parent)}`]),
    ...overlapping.map((child) => `${spanOf(child)} overlaps a sibling`),
    ...children.flatMap((child) => strayNodes(child, node)),
  ];
}
