import type { Numbered } from "../analysis/numbering.js";
import type { Dfa, State } from "../automaton/minimise.js";
import { SCANNER_RADIX, type ScannerTables } from "../runtime/format.js";

/** Rows that are offered as bases. More would compress a little better, and build more slowly. */
const MOST_BASES = 24;
/** A target this near is written relative to its row, so that similar rows repeat. */
const NEAR = 2;

const number = (value: number): string => value.toString(SCANNER_RADIX);

function encodeClasses({ classes }: Dfa): string {
  return classes
    .flatMap((ranges, member) => ranges.map(([first, last]) => [first, last - first + 1, member]))
    .sort(([a], [b]) => a - b)
    .map(([, length, member]) => `${number(length)} ${number(member)}`)
    .join(" ");
}

/** The moves that turn `base` into `state`; a target of -1 removes one. */
function differences({ moves }: State, base?: State): [member: number, target: number][] {
  const changed = [...moves].filter(([member, target]) => base?.moves.get(member) !== target);
  for (const member of base?.moves.keys() ?? []) if (!moves.has(member)) changed.push([member, -1]);
  return changed.sort(([a], [b]) => a - b);
}

function encodeStates({ states }: Dfa, passOnly: number): string[] {
  // A state that many others fall back to, like "inside an identifier", is the likeliest base.
  const entries = states.map(() => 0);
  for (const { moves } of states) for (const target of new Set(moves.values())) entries[target]++;
  const order = [...states.keys()].sort((a, b) => entries[b] - entries[a]);
  const bases: number[] = [];
  const rows: string[] = [];
  for (const index of order) {
    const state = states[index];
    let base = -1;
    let moves = differences(state);
    for (const candidate of bases) {
      if (moves.length < 2) break;
      const fewer = differences(state, states[candidate]);
      if (fewer.length < moves.length) [base, moves] = [candidate, fewer];
    }
    if (moves.length > 3 && bases.length < MOST_BASES) bases.push(index);
    const target = (next: number): string =>
      next >= index && next <= index + NEAR ? `+${next - index}` : number(next + 1);
    // Skipping nothing would never end.
    const accepts = state.accepts.filter((terminal) => index > 0 || terminal < passOnly);
    const pairs = moves.map(([member, next]) => `${number(member)} ${target(next)}`);
    rows[index] = `${accepts.map(number).join(" ")};${number(base + 1)};${pairs.join(" ")}`;
  }
  return rows;
}

export function scannerTables({ terminals, passOnly, grammar }: Numbered, dfa: Dfa): ScannerTables {
  return {
    literals: terminals.filter(({ kind }) => kind === "literal").length,
    passOnly,
    externals: [...terminals.keys()].filter((terminal) => terminals[terminal].kind === "external"),
    contextual: grammar.contextual,
    classes: encodeClasses(dfa),
    states: encodeStates(dfa, passOnly),
  };
}
