import type { Item } from "./earley.js";
import type { Nonterminal } from "./productions.js";
import type { Terminal } from "./terminals.js";

export interface Token {
  terminal: Terminal;
  start: number;
  end: number;
}

export interface Node {
  rule: string;
  /** Whether this is a turn of an `@left` rule. Its first child is then all that came before. */
  isTurn: boolean;
  children: Child[];
}

export interface Child {
  value: Node | Token;
  label?: string;
  /** Whether the label holds nothing else. */
  isAlone?: boolean;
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
    if ("turn" in child) node = { rule, isTurn: true, children: [{ value: node }, ...child.turn] };
    else node.children.push(child);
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
  const { rule, isTurn, children } = value;
  const events = children.map((child) => eventsOf(child.value, rule));
  if (!isTurn) return [`start ${rule}`, ...events.flat(), `end ${rule}`];
  // A turn starts before the one before it ends, as its frame is that one's `input`.
  const [before, ...rest] = events;
  return [...before.slice(0, -1), `start ${rule}`, `end ${rule}`, ...rest.flat(), `end ${rule}`];
}

/** Every child that has a label, at any depth. */
export function labelledIn(value: Node | Token): Child[] {
  if (!("rule" in value)) return [];
  return value.children.flatMap((child) => [
    ...(child.label ? [child] : []),
    ...labelledIn(child.value),
  ]);
}
