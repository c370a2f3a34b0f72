/** Finds the choices that one token cannot decide. Nothing here makes a message. */
import { append, reachable } from "../../grammar/graph.js";
import { type Item, isLoopTurn, type Numbered, type Production } from "../numbering.js";
import {
  areNullable,
  firstOfItems,
  leftCorners,
  lookaheadsOf,
  type Sets,
  yieldedBy,
} from "../sets.js";
import { intersect, members, type TerminalSet } from "../terminal-set.js";

/** A lookahead that selects more than one alternative of a production. */
export interface Contest {
  readonly lookahead: number;
  readonly alternatives: readonly number[];
}

/** Every cell of a production's row that is not decided, whatever the reason. */
export function contestsIn(production: Production, numbered: Numbered, sets: Sets): Contest[] {
  const lookaheads = lookaheadsOf(production, numbered, sets);
  let seen = 0n;
  let contested = 0n;
  for (const set of lookaheads) {
    contested |= seen & set;
    seen |= set;
  }
  const selected = new Map<number, number[]>();
  for (const [alternative, set] of lookaheads.entries()) {
    for (const lookahead of members(set & contested)) append(selected, lookahead, alternative);
  }
  return members(contested).map((lookahead) => ({
    lookahead,
    alternatives: selected.get(lookahead) as number[],
  }));
}

/** A repetition whose turn can match nothing. */
export interface EmptyLoop {
  readonly kind: "empty-loop";
  readonly production: Production;
}

/** An alternative, and the first one before it that can begin in the same way. */
export interface FirstFirst {
  readonly kind: "first-first";
  readonly production: Production;
  readonly alternative: number;
  readonly rival: number;
  /** Empty if all that the two share is that they can match nothing. */
  readonly lookaheads: readonly number[];
}

/** Tokens that both continue a choice and follow its empty alternative. */
export interface FirstFollow {
  readonly kind: "first-follow";
  readonly production: Production;
  readonly lookaheads: readonly number[];
}

/** A reason for contests. */
export type Conflict = EmptyLoop | FirstFirst | FirstFollow;

function firstFirstConflicts(
  production: Production,
  sets: Sets,
  isIgnored: (items: Item[]) => boolean,
): FirstFirst[] {
  const yielded = yieldedBy(production, sets);
  const openings = production.alternatives.map((items) =>
    isIgnored(items)
      ? { first: 0n, isNullable: false }
      : { first: firstOfItems(items, sets) & ~yielded, isNullable: areNullable(items, sets) },
  );
  const conflicts: FirstFirst[] = [];
  let seen = 0n;
  let hasSeenNullable = false;
  for (const [alternative, { first, isNullable }] of openings.entries()) {
    if (intersect(seen, first) || (isNullable && hasSeenNullable)) {
      const rival = openings.findIndex(
        (other) => intersect(other.first, first) || (isNullable && other.isNullable),
      );
      const lookaheads = members(openings[rival].first & first);
      conflicts.push({ kind: "first-first", production, alternative, rival, lookaheads });
    }
    seen |= first;
    hasSeenNullable ||= isNullable;
  }
  return conflicts;
}

function firstFollowConflicts(
  production: Production,
  sets: Sets,
  excused: TerminalSet,
): FirstFollow[] {
  const { symbol, alternatives } = production;
  const empty = alternatives.findIndex((items) => areNullable(items, sets));
  if (empty < 0) return [];
  let continuing = 0n;
  for (const [index, items] of alternatives.entries()) {
    if (index !== empty) continuing |= firstOfItems(items, sets);
  }
  continuing &= ~yieldedBy(production, sets);
  const lookaheads = members(continuing & sets.contestedFollow[symbol] & ~excused);
  return lookaheads.length ? [{ kind: "first-follow", production, lookaheads }] : [];
}

interface EmptyLoops {
  readonly loops: Set<Production>;
  /** By symbol, the tokens that follow it only because such a loop turns again. */
  readonly excused: Map<number, TerminalSet>;
}

function findEmptyLoops(numbered: Numbered, sets: Sets): EmptyLoops {
  const corners = leftCorners(numbered, sets);
  const loops = new Set<Production>();
  const excused = new Map<number, TerminalSet>();
  for (const turn of numbered.productions.filter(isLoopTurn)) {
    const [items] = turn.alternatives;
    if (!areNullable(items, sets)) continue;
    const jumpBack = items[items.length - 1];
    loops.add(numbered.productionOf(jumpBack.symbol) as Production);
    for (const inner of reachable([turn.symbol], corners)) {
      excused.set(inner, (excused.get(inner) ?? 0n) | sets.first[turn.symbol]);
    }
  }
  return { loops, excused };
}

/** Conflicts that only follow from left recursion or from an empty loop are left out. */
export function findConflicts(
  numbered: Numbered,
  sets: Sets,
  leftCycles: readonly Production[][],
): Conflict[] {
  const { loops, excused } = findEmptyLoops(numbered, sets);
  const conflicts: Conflict[] = [];
  for (const production of loops) conflicts.push({ kind: "empty-loop", production });

  const cycleOf = new Map<number, Production[]>();
  for (const cycle of leftCycles) {
    for (const { symbol } of cycle) cycleOf.set(symbol, cycle);
  }
  for (const production of numbered.productions) {
    const { symbol, alternatives, owner } = production;
    if (alternatives.length < 2 || loops.has(production)) continue;
    const cycle = cycleOf.get(symbol);
    const isRecursive = (items: Item[]): boolean =>
      cycle !== undefined && items.length > 0 && cycleOf.get(items[0].symbol) === cycle;
    conflicts.push(...firstFirstConflicts(production, sets, isRecursive));
    if (cycle || numbered.grammar.greedy.includes(owner.name)) continue;
    conflicts.push(...firstFollowConflicts(production, sets, excused.get(symbol) ?? 0n));
  }
  return conflicts;
}
