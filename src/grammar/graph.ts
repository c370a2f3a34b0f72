/**
 * The strongly connected components, each after all that it reaches (Tarjan's algorithm). The
 * stack is explicit, as a grammar can chain thousands of rules.
 */
export function components<Node>(
  nodes: Iterable<Node>,
  successors: (node: Node) => readonly Node[],
): Node[][] {
  const found: Node[][] = [];
  const open: Node[] = [];
  /** A node's place in `open`, or `Infinity` once its component is complete. */
  const places = new Map<Node, number>();
  const path: { node: Node; edges: readonly Node[]; next: number; low: number }[] = [];
  const enter = (node: Node): void => {
    places.set(node, open.length);
    path.push({ node, edges: successors(node), next: 0, low: open.length });
    open.push(node);
  };
  for (const root of nodes) {
    if (!places.has(root)) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      if (top.next < top.edges.length) {
        const target = top.edges[top.next++];
        const place = places.get(target);
        if (place === undefined) enter(target);
        else top.low = Math.min(top.low, place);
        continue;
      }
      path.pop();
      if (top.low === places.get(top.node)) {
        const component = open.splice(top.low);
        for (const node of component) places.set(node, Infinity);
        found.push(component);
      } else {
        const parent = path[path.length - 1];
        parent.low = Math.min(parent.low, top.low);
      }
    }
  }
  return found;
}

/** The components that hold a cycle. */
export function cycles<Node>(
  nodes: Iterable<Node>,
  successors: (node: Node) => readonly Node[],
): Node[][] {
  return components(nodes, successors).filter(
    ([first, ...rest]) => rest.length > 0 || successors(first).includes(first),
  );
}

export function reachable<Node>(
  roots: Iterable<Node>,
  successors: (node: Node) => Iterable<Node>,
): Set<Node> {
  const seen = new Set(roots);
  for (const node of seen) for (const next of successors(node)) seen.add(next);
  return seen;
}

/** A shortest way from `start` back to itself, beginning with `start`. */
export function shortestCycle<Node>(
  start: Node,
  successors: (node: Node) => readonly Node[],
): Node[] {
  const parents = new Map<Node, Node | undefined>([[start, undefined]]);
  for (const node of parents.keys()) {
    for (const next of successors(node)) {
      if (next === start) {
        const cycle: Node[] = [];
        for (let at: Node | undefined = node; at !== undefined; at = parents.get(at)) {
          cycle.push(at);
        }
        return cycle.reverse();
      }
      if (!parents.has(next)) parents.set(next, node);
    }
  }
  return [];
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
