/** Makes a node from the children that have waited for its end. */
import type { Frame } from "../parse/steps.js";
import type { Span } from "../scan/tokens.js";
import { IN_FIELD, type NodeType, type Place } from "./places.js";

export type Building = Frame & Span;

export function newNode({ name, isBare }: NodeType, start: number, end: number): Building {
  if (isBare) return Object.assign(Object.create(null), { type: name, start, end });
  // An empty literal has room for a fourth property, and most nodes have just one field.
  const node = {} as Building;
  node.type = name;
  node.start = start;
  node.end = end;
  return node;
}

function listOf(
  field: string,
  places: readonly Place[],
  children: readonly unknown[],
  from: number,
  to: number,
): unknown[] {
  let count = 0;
  for (let index = from; index < to; index++) if (places[index].field === field) count++;
  // A push would make room for 16 more, which the collector must copy.
  const list = new Array<unknown>(count);
  for (let index = from, filled = 0; filled < count; index++) {
    if (places[index].field === field) list[filled++] = children[index];
  }
  return list;
}

/** Stores the children from `from` up to `to`, each as its place says. */
export function fillNode(
  node: Frame,
  { arrays }: NodeType,
  places: readonly Place[],
  children: readonly unknown[],
  from: number,
  to: number,
): void {
  for (let index = 0; index < arrays.length; index++) {
    node[arrays[index]] = listOf(arrays[index], places, children, from, to);
  }
  for (let index = from; index < to; index++) {
    const place = places[index];
    if (place.how === IN_FIELD) node[place.field] = children[index];
  }
}

/**
 * A rule that could begin with the lookahead may turn out empty if its choices look further, and an
 * empty operand is made before the operation that it must lie in.
 */
export function moveEmptyNode(root: Building, offset: number): void {
  const from = root.start;
  const pending = from === offset ? [] : [root];
  for (const node of pending) {
    // In a fold, a child may be anything that a handler returned, even a frozen object.
    if (node?.start !== from || !Reflect.set(node, "start", offset)) continue;
    node.end = offset;
    for (const child of Object.values(node).flat()) pending.push(child as Building);
  }
}
