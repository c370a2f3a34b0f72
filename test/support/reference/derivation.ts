import type { Part } from "../grammars/model.js";
import type { Item } from "./earley.js";
import type { Nonterminal } from "./productions.js";
import type { Terminal } from "./terminals.js";

export interface Token {
  terminal: Terminal;
  start: number;
  end: number;
}

export interface Node {
  /** Or the name of an alternative, whose node is the one child of its rule's. */
  rule: string;
  isNamed?: boolean;
  /** Whether this is a turn of a loop. Its first child, or its alternative's, is all before it. */
  isTurn: boolean;
  children: Child[];
}

export interface Child {
  value: Node | Token;
  label?: string;
  /** Whether the label holds nothing else. */
  isAlone?: boolean;
  /** Whether it is a whole alternative of one symbol, which passes through a union. */
  isLone?: boolean;
}

export function isLoneSymbol({ op }: Part): boolean {
  return ["literal", "hex", "class", "diff", "ref"].includes(op);
}

export function namedNode(name: string, children: Child[]): Node {
  return { rule: name, isNamed: true, isTurn: false, children };
}

/** The node of the named alternative that a rule took, if it took one. */
export function alternativeIn({ children: [first] }: Node): Node | undefined {
  return first && "rule" in first.value && first.value.isNamed ? first.value : undefined;
}

/** What one turn of an `@left` rule matched, until the rule is whole. */
export interface Turn {
  turn: Child[];
}

function childrenOf(item: Item, unread: Token[]): (Child | Turn)[] {
  if (!item.previous || !item.child) return [];
  const before = childrenOf(item.previous, unread);
  if ("kind" in item.child) return [...before, { value: unread.shift() as Token }];
  return [
    ...before,
    ...traceOf(item.child.dot.owner as Nonterminal, childrenOf(item.child, unread)),
  ];
}

/** What a nonterminal with these children leaves in the rule around it. */
export function traceOf(owner: Nonterminal, inner: (Child | Turn)[]): (Child | Turn)[] {
  const { role, rule, label, productions } = owner;
  switch (role) {
    case "label": {
      const isAlone = productions[0].length === 1 && "kind" in productions[0][0];
      return inner.map((child) => ({ ...child, label, isAlone }));
    }
    case "named":
      return [{ value: namedNode(label as string, inner as Child[]) }];
    case "lone":
      return inner.map((child) => ({ ...child, isLone: true }));
    case "turn":
      return [{ turn: inner as Child[] }];
    case "rule":
      return [{ value: leaningLeft(rule, inner) }];
    default:
      return inner;
  }
}

/** Puts the base into the first turn, that into the second, and so on. */
function leaningLeft(rule: string, children: (Child | Turn)[]): Node {
  let node: Node = { rule, isTurn: false, children: [] };
  for (const child of children) {
    if (!("turn" in child)) {
      node.children.push(child);
      continue;
    }
    const turn: Node = { rule, isTurn: true, children: [...child.turn] };
    (alternativeIn(turn) ?? turn).children.unshift({ value: node });
    node = turn;
  }
  return node;
}

/** One derivation of the tokens. Of an ambiguous text, it is the first that was found. */
export function derivationOf(whole: Item, tokens: Token[]): Node | Token {
  return (childrenOf(whole, [...tokens])[0] as Child).value;
}

export function tokensOf(value: Node | Token): Token[] {
  return "rule" in value ? value.children.flatMap((child) => tokensOf(child.value)) : [value];
}

/** The calls that handlers on every rule and terminal would get, in order. */
export function eventsOf(value: Node | Token, production?: string): string[] {
  if (!("rule" in value))
    return [`${value.terminal.name} ${value.start}-${value.end} in ${production}`];
  const { rule, isTurn } = value;
  const inside = (node: Node): string[][] =>
    node.children.map((child) => eventsOf(child.value, node.rule));
  if (!isTurn) return [`start ${rule}`, ...inside(value).flat(), `end ${rule}`];
  const alternative = alternativeIn(value);
  const frames = alternative ? [rule, alternative.rule] : [rule];
  const starts = frames.map((name) => `start ${name}`);
  const ends = frames.map((name) => `end ${name}`).reverse();
  // A turn starts before the one before it ends, as its frame is that one's `input`.
  const [before, ...rest] = inside(alternative ?? value);
  return [...before.slice(0, -1), ...starts, `end ${rule}`, ...rest.flat(), ...ends];
}

/** Every child that has a label, at any depth. */
export function labelledIn(value: Node | Token): Child[] {
  if (!("rule" in value)) return [];
  return value.children.flatMap((child) => [
    ...(child.label ? [child] : []),
    ...labelledIn(child.value),
  ]);
}
