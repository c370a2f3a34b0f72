/** Writes two readings as nested rules, with only as much as shows how they differ. */
import { isCalled, isLoopTurn, type Numbered, namesakeOf, textProductions } from "../numbering.js";
import type { Example } from "./examples.js";
import type { Part, Reading } from "./readings.js";

const LONGEST_SHOWN = 160;
const LONGEST_CHAIN = 2;

/** A written rule, a named alternative or a token. */
interface Node {
  readonly part: Part;
  readonly children: Node[];
  /** The alternatives that it took, those of its generated rules too. */
  readonly alternatives: (number | undefined)[];
  /** The same for equal nodes of either reading. */
  id: number;
}

/** The root comes first. */
function nodesOf(reading: Reading, numbered: Numbered, ids: Map<string, number>): Node[] {
  const texts = new Set(textProductions(numbered).map(({ symbol }) => symbol));
  const nodes: Node[] = [];
  const open: Node[] = [];
  const ancestors: Part[] = [];
  for (const [index, part] of reading.entries()) {
    ancestors[part.depth] = part;
    const above = ancestors[part.depth - 1];
    const turn = above && numbered.productionOf(above.symbol);
    // A rule that is just a repetition goes on by a jump to itself, which makes no node.
    const isJumpBack = turn && isLoopTurn(turn) && reading[index - 1] !== above;
    while (open.length && open[open.length - 1].part.depth >= part.depth) open.pop();
    const parent = open.at(-1);
    if (parent && texts.has(parent.part.symbol)) continue;
    const production = numbered.productionOf(part.symbol);
    if (isJumpBack || (production && !isCalled(production) && production.role !== "named")) {
      parent?.alternatives.push(part.alternative);
      continue;
    }
    const alternatives = texts.has(part.symbol) ? [] : [part.alternative];
    const node: Node = { part, children: [], alternatives, id: 0 };
    parent?.children.push(node);
    nodes.push(node);
    open.push(node);
  }
  for (const node of [...nodes].reverse()) {
    const key = `${spanOf(node)} ${node.alternatives} ${node.children.map(({ id }) => id)}`;
    if (!ids.has(key)) ids.set(key, ids.size);
    node.id = ids.get(key) as number;
  }
  return nodes;
}

function spanOf({ part }: Node): string {
  return `${part.symbol} ${part.start} ${part.end}`;
}

/** The innermost pair of nodes that holds every difference. */
function narrowed(first: Node, second: Node): Node[] {
  let [a, b] = [first, second];
  while (a.children.length === b.children.length && `${a.alternatives}` === `${b.alternatives}`) {
    const differing = [...a.children.keys()].filter(
      (at) => a.children[at].id !== b.children[at].id,
    );
    if (differing.length !== 1) break;
    const [index] = differing;
    if (spanOf(a.children[index]) !== spanOf(b.children[index])) break;
    [a, b] = [a.children[index], b.children[index]];
  }
  return [a, b];
}

/** The rules that each hold just the next, as the levels of an expression do. */
function chainBelow(top: Node, isShared: (node: Node) => boolean): Node[] {
  const chain: Node[] = [];
  for (let node = top; node.children.length === 1 && !isShared(node); node = node.children[0]) {
    if (node.children[0].part.alternative !== undefined) chain.push(node.children[0]);
  }
  return chain;
}

export function quotedText({ start, end }: Part, { text, spots }: Example): string {
  const last = Math.min(end, spots.length) - 1;
  return JSON.stringify(start > last ? "" : text.slice(spots[start].start, spots[last].end));
}

function show(
  root: Node,
  isShared: (node: Node) => boolean,
  example: Example,
  numbered: Numbered,
): string {
  let shown = "";
  const write = (node: Node): void => {
    if (shown.length > LONGEST_SHOWN) return;
    const { symbol } = node.part;
    const text = quotedText(node.part, example);
    const terminal = numbered.terminals[symbol];
    if (terminal?.expression && terminal.name !== terminal.rule) {
      shown += text;
      return;
    }
    const production = numbered.productionOf(symbol);
    shown += `${production ? namesakeOf(production) : numbered.nameOf(symbol)}(`;
    const chain = chainBelow(node, isShared);
    if (isShared(node) || !node.children.length) {
      shown += text;
    } else if (chain.length > LONGEST_CHAIN) {
      shown += "… ";
      write(chain[chain.length - 1]);
    } else {
      for (const [index, child] of node.children.entries()) {
        if (index > 0) shown += " ";
        write(child);
      }
    }
    shown += ")";
  };
  write(root);
  return shown.length > LONGEST_SHOWN ? `${shown.slice(0, LONGEST_SHOWN)}…` : shown;
}

export function showReadings(
  taken: Reading,
  other: Reading,
  example: Example,
  numbered: Numbered,
): string[] {
  const ids = new Map<string, number>();
  const trees = [taken, other].map((reading) => nodesOf(reading, numbered, ids));
  const idSets = trees.map((nodes) => new Set(nodes.map(({ id }) => id)));
  const isShared = ({ id }: Node): boolean => idSets.every((set) => set.has(id));
  return narrowed(trees[0][0], trees[1][0]).map((root) => show(root, isShared, example, numbered));
}
