import { normalise, type Ranges } from "../grammar/characters.js";
import { append, reachable } from "../grammar/graph.js";

export interface State {
  /** The terminals that end here, best first. */
  readonly accepts: readonly number[];
  /** The next state by class. */
  readonly moves: ReadonlyMap<number, number>;
}

/** A deterministic automaton. State 0 is the start, and no move leads back to it. */
export interface Dfa {
  readonly classes: readonly Ranges[];
  readonly states: readonly State[];
}

/** A move, seen from its target. */
interface Arrival {
  readonly member: number;
  readonly from: number;
}

/** Groups the live states that no text tells apart (Hopcroft). Dead states are in no block. */
function partition(states: readonly State[]): Map<number, Set<number>> {
  const incoming = states.map((): Arrival[] => []);
  states.forEach(({ moves }, from) => {
    for (const [member, to] of moves) incoming[to].push({ member, from });
  });
  const accepting = [...states.keys()].filter((state) => states[state].accepts.length);
  const live = reachable([0, ...accepting], (state) => incoming[state].map(({ from }) => from));
  const initial = new Map<string, number[]>();
  for (const state of live) {
    append(initial, state === 0 ? "start" : states[state].accepts.join(), state);
  }

  const blockOf = new Map<number, Set<number>>();
  const pending = new Set([...initial.values()].map((members) => new Set(members)));
  for (const block of pending) {
    for (const state of block) blockOf.set(state, block);
  }
  for (const splitter of pending) {
    pending.delete(splitter);
    const sources = new Map<number, number[]>();
    for (const state of splitter) {
      for (const { member, from } of incoming[state]) append(sources, member, from);
    }
    for (const entering of sources.values()) {
      const touched = new Map<Set<number>, number[]>();
      for (const state of entering) append(touched, blockOf.get(state) as Set<number>, state);
      for (const [block, leaving] of touched) {
        if (leaving.length === block.size) continue;
        const split = new Set(leaving);
        for (const state of leaving) {
          block.delete(state);
          blockOf.set(state, split);
        }
        // Of a block that has done its splitting, only the smaller half need do it again.
        pending.add(pending.has(block) || split.size <= block.size ? split : block);
      }
    }
  }
  return blockOf;
}

/** Joins the classes that every state treats alike. */
function mergeClasses({ classes, states }: Dfa): Dfa {
  const columns = classes.map((): number[] => []);
  states.forEach(({ moves }, state) => {
    for (const [member, to] of moves) columns[member].push(state, to);
  });
  const alike = new Map<string, number[]>();
  for (const [member, column] of columns.entries()) append(alike, `${column}`, member);
  const groups = [...alike.values()];
  const renamed = new Map(groups.map(([first], merged) => [first, merged]));
  return {
    classes: groups.map((group) => normalise(group.flatMap((member) => classes[member]))),
    states: states.map(({ accepts, moves }) => {
      const kept = [...moves].filter(([member]) => renamed.has(member));
      return {
        accepts,
        moves: new Map(kept.map(([member, to]) => [renamed.get(member) as number, to])),
      };
    }),
  };
}

/** The smallest equal automaton, numbered depth first so that most moves go to the next state. */
export function minimise({ classes, states }: Dfa): Dfa {
  const blockOf = partition(states);
  const liveMoves = (state: number): [number, number][] =>
    [...states[state].moves].filter(([, to]) => blockOf.has(to)).sort(([a], [b]) => a - b);
  const numbers = new Map<Set<number> | undefined, number>();
  const kept: { state: number; moves: [member: number, to: number][] }[] = [];
  const pending = [0];
  for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
    if (numbers.has(blockOf.get(state))) continue;
    const moves = liveMoves(state);
    numbers.set(blockOf.get(state), kept.length);
    kept.push({ state, moves });
    for (let index = moves.length - 1; index >= 0; index--) pending.push(moves[index][1]);
  }
  return mergeClasses({
    classes,
    states: kept.map(({ state, moves }) => ({
      accepts: states[state].accepts,
      moves: new Map(moves.map(([member, to]) => [member, numbers.get(blockOf.get(to)) as number])),
    })),
  });
}
