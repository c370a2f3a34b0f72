import type { Numbered } from "../analysis/numbering.js";
import type { Dfa, State } from "../automaton/minimise.js";
import { isUnsure } from "../automaton/unsure.js";
import { SCANNER_RADIX, type ScannerTables, STATE_ASKS } from "../runtime/format.js";

/** Rows that are offered as bases. More would compress a little better, and build more slowly. */
const MOST_BASES = 24;
/** A target this near is written relative to its row, so that similar rows repeat. */
const NEAR = 2;

/** A row with fewer moves than this is not worth offering as a base. */
const SMALLEST_BASE = 4;

export function digits(value: number): string {
  return value.toString(SCANNER_RADIX);
}

/** States are written from 1, and 0 stands for none. */
function encodeState(state: number | undefined): string {
  return digits(state === undefined ? 0 : state + 1);
}

/** How a row differs from its base for one class. With no target, it has no move. */
interface Difference {
  readonly member: number;
  readonly target?: number;
}

export function encodeClasses({ classes }: Dfa): string {
  return classes
    .flatMap((ranges, member) => ranges.map(([first, last]) => ({ first, last, member })))
    .sort((a, b) => a.first - b.first)
    .map(({ first, last, member }) => `${digits(last - first + 1)} ${digits(member)}`)
    .join(" ");
}

function differences({ moves }: State, base?: State): Difference[] {
  const changed: Difference[] = [];
  for (const [member, target] of moves) {
    if (base?.moves.get(member) !== target) changed.push({ member, target });
  }
  for (const member of base?.moves.keys() ?? []) {
    if (!moves.has(member)) changed.push({ member });
  }
  return changed.sort((a, b) => a.member - b.member);
}

/** Whether a row differs from a base in fewer than `bound` classes. It stops at the bound. */
function differsLess({ moves }: State, base: State, bound: number): boolean {
  let changed = 0;
  let shared = 0;
  for (const [member, target] of moves) {
    const inherited = base.moves.get(member);
    if (inherited !== undefined) shared++;
    if (inherited !== target) changed++;
    if (changed >= bound) return false;
  }
  return changed + base.moves.size - shared < bound;
}

/** Any other target is relative too if that takes no more room, so that whole groups of rows repeat. */
function encodeTarget(target: number | undefined, row: number): string {
  const absolute = encodeState(target);
  if (target === undefined) return absolute;
  const relative = target < row ? digits(target - row) : `+${digits(target - row)}`;
  const isNear = target >= row && target <= row + NEAR;
  return isNear || relative.length <= absolute.length ? relative : absolute;
}

export function encodeStates(
  { states }: Dfa,
  passOnly: number,
  asks: (state: State) => boolean,
): string[] {
  // A state that many others fall back to, like "inside an identifier", is the likeliest base.
  const entries = states.map(() => 0);
  for (const { moves } of states) {
    for (const target of new Set(moves.values())) entries[target]++;
  }
  const order = [...states.keys()].sort((a, b) => entries[b] - entries[a]);
  const bases: number[] = [];
  const rows: string[] = [];
  for (const index of order) {
    const state = states[index];
    let base: number | undefined;
    let moves = differences(state);
    for (const candidate of bases) {
      if (moves.length < 2) break;
      if (differsLess(state, states[candidate], moves.length)) {
        base = candidate;
        moves = differences(state, states[candidate]);
      }
    }
    if (moves.length >= SMALLEST_BASE && bases.length < MOST_BASES) bases.push(index);
    // Skipping nothing would never end.
    const accepts = state.accepts.filter((terminal) => index > 0 || terminal < passOnly);
    const pairs = moves.map(
      ({ member, target }) => `${digits(member)} ${encodeTarget(target, index)}`,
    );
    rows[index] = `${accepts.map(digits).join(" ")};${encodeState(base)};${pairs.join(" ")}`;
    if (asks(state)) rows[index] += `;${STATE_ASKS}`;
  }
  return rows;
}

export function scannerTables(
  { terminals, passOnly, grammar }: Numbered,
  dfa: Dfa,
  asked: ReadonlySet<number> = new Set(),
): ScannerTables {
  const asks = (state: State): boolean =>
    state.accepts.some((terminal) => asked.has(terminal)) || isUnsure(state, dfa);
  return {
    literals: terminals.filter(({ kind }) => kind === "literal").length,
    passOnly,
    externals: [...terminals.keys()].filter((terminal) => terminals[terminal].kind === "external"),
    contextual: grammar.contextual || !!grammar.characters,
    classes: encodeClasses(dfa),
    states: encodeStates(dfa, passOnly, asks),
  };
}
