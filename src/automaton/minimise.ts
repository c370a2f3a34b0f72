import { normalise, type Ranges } from "../grammar/characters.js";
import { append, reachable } from "../grammar/graph.js";

export interface State {
  /** The terminals that end here, best first. */
  readonly accepts: readonly number[];
  /** For each of those, the state of `Dfa.vetoes` that tells when it does not; 0 is never. */
  readonly vetoes?: readonly number[];
  /** The next state by class. */
  readonly moves: ReadonlyMap<number, number>;
}

/** A deterministic automaton. State 0 is the start, and no move leads back to it. */
export interface Dfa {
  readonly classes: readonly Ranges[];
  readonly states: readonly State[];
  /** Reads the text behind a token, if any token depends on that. */
  readonly vetoes?: Dfa;
}

/** A state before minimising. There may be millions of moves, so they are two flat lists. */
export interface RawState {
  readonly accepts: readonly number[];
  readonly vetoes?: readonly number[];
  /** The classes that have a move, rising. */
  readonly members: number[];
  readonly targets: number[];
}

/** The moves into a state. */
interface Arrivals {
  readonly members: number[];
  readonly sources: number[];
}

/** Groups the live states that no text tells apart (Hopcroft). Dead states are in no block. */
function partition(states: readonly RawState[]): Map<number, Set<number>> {
  const incoming = states.map((): Arrivals => ({ members: [], sources: [] }));
  states.forEach(({ members, targets }, from) => {
    targets.forEach((to, index) => {
      incoming[to].members.push(members[index]);
      incoming[to].sources.push(from);
    });
  });
  const accepting = [...states.keys()].filter((state) => states[state].accepts.length);
  const live = reachable([0, ...accepting], (state) => incoming[state].sources);
  const initial = new Map<string, number[]>();
  for (const state of live) {
    const { accepts, vetoes = [] } = states[state];
    append(initial, state === 0 ? "start" : `${accepts};${vetoes}`, state);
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
      const arrivals = incoming[state];
      arrivals.members.forEach((member, index) => {
        append(sources, member, arrivals.sources[index]);
      });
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
export function mergeClasses(classes: readonly Ranges[], states: readonly RawState[]): Dfa {
  const columns = classes.map((): number[] => []);
  states.forEach(({ members, targets }, state) => {
    members.forEach((member, index) => {
      columns[member].push(state, targets[index]);
    });
  });
  const alike = new Map<string, number[]>();
  for (const [member, column] of columns.entries()) {
    append(alike, `${column}`, member);
    columns[member] = [];
  }
  const groups = [...alike.values()];
  const renamed = new Map(groups.map(([first], merged) => [first, merged]));
  return {
    classes: groups.map((group) => normalise(group.flatMap((member) => classes[member]))),
    states: states.map(({ accepts, vetoes, members, targets }) => {
      const moves = new Map<number, number>();
      members.forEach((member, index) => {
        const merged = renamed.get(member);
        if (merged !== undefined) moves.set(merged, targets[index]);
      });
      return { accepts, vetoes, moves };
    }),
  };
}

/** The smallest equal automaton, numbered depth first so that most moves go to the next state. */
export function minimise(classes: readonly Ranges[], states: readonly RawState[]): Dfa {
  const blockOf = partition(states);
  const numbers = new Map<Set<number> | undefined, number>();
  const kept: RawState[] = [];
  const pending = [0];
  for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
    if (numbers.has(blockOf.get(state))) continue;
    numbers.set(blockOf.get(state), kept.length);
    const { accepts, vetoes, members, targets } = states[state];
    const isLive = (_: number, index: number): boolean => blockOf.has(targets[index]);
    const live = {
      accepts,
      vetoes,
      members: members.filter(isLive),
      targets: targets.filter(isLive),
    };
    kept.push(live);
    for (let index = live.targets.length - 1; index >= 0; index--)
      pending.push(live.targets[index]);
  }
  for (const { targets } of kept) {
    targets.forEach((to, index) => {
      targets[index] = numbers.get(blockOf.get(to)) as number;
    });
  }
  return mergeClasses(classes, kept);
}
