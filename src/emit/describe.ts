import { type Cleanup, EPSILON, type ResolveTables, type Tables } from "../runtime/format.js";
import { decodeTables } from "../runtime/parse/machine.js";
import { Symbols } from "../runtime/parse/symbols.js";
import { Rules } from "../runtime/resolve/general/rules.js";

/** What `@resolve`, `@characters` and `@text` add to the tables. */
export interface ResolveDescription {
  /** Which terminals may be taken at one place: the best, any that ties, or any that matches. */
  MODE: ResolveTables["competing"];
  /** The rules that are seen as one token. */
  TEXT: string[];
  /**
   * The rules that may look further. Each has its lookaheads that leave several alternatives, the
   * preferred one first; `BRANCH` lacks those. With none, it is terminals that overlap.
   */
  DECISIONS: Record<string, Record<string, string[][]>>;
}

/** What named alternatives, `@precedence` and `@collapse` add to the tables. */
export interface ShapeDescription {
  /** The rules whose alternatives are operands and operators. */
  OPERATORS: string[];
  /** The types of node that give way to a lone child. */
  COLLAPSE: string[];
}

/** The tables in the Ruby gem's shape, keyed by name. */
export interface TableDescription {
  START: string[];
  BRANCH: Record<string, Record<string, string[]>>;
  FIRST: Record<string, string[]>;
  FOLLOW: Record<string, string[]>;
  CLEANUP: Record<string, Cleanup>;
  TERMINALS: string[];
  /** The terminals that are skipped. */
  PASS?: string[];
  /** Missing from plain LL(1) tables. */
  RESOLVE?: ResolveDescription;
  /** Missing if each rule or named alternative simply makes its node. */
  SHAPES?: ShapeDescription;
}

interface Cell {
  readonly lookahead: string;
  readonly alternatives: string[][];
}

/** Gives the alternatives that a lookahead leaves, the preferred one first. */
type Prediction = (rule: number, terminal: number) => readonly number[];

/** Nothing for tables whose every cell is decided. */
function openPrediction(tables: Tables): Prediction | undefined {
  if (!tables.RESOLVE) return undefined;
  const rules = new Rules(decodeTables(tables));
  return (rule, terminal) => rules.choice(rule, rules.kinds.single(terminal)).alternatives;
}

function listedRules({ RESOLVE }: Tables): Set<number> {
  const rows = RESOLVE?.competing === "none" ? [] : (RESOLVE?.decisions ?? []);
  return new Set(rows.map((row) => Number.parseInt(row, 10)));
}

export function describeTables(tables: Tables): TableDescription & { PASS: string[] } {
  const symbols = new Symbols(tables);
  const { names, terminalCount } = symbols;
  const nameOf = (symbol: number): string => names[symbol];
  const terminals = [...tables.TERMINALS.keys()].sort((a, b) => (names[a] < names[b] ? -1 : 1));
  const byRule = <Value>(describe: (row: number) => Value | undefined): Record<string, Value> =>
    Object.fromEntries(
      [...tables.RULES.keys()]
        .map((row) => [names[terminalCount + row], describe(row)])
        .filter(([, value]) => value !== undefined),
    );
  const membersOf = (set: string): number[] =>
    terminals.filter((terminal) => symbols.sets.has(set, terminal));
  const listed = listedRules(tables);
  const predictOpen = openPrediction(tables);
  const cellsOf = (row: number): Cell[] => {
    const rule = terminalCount + row;
    const bodies = symbols.alternatives(rule);
    return terminals.flatMap((terminal) => {
      const plain = symbols.predict(rule, terminal);
      if (plain === undefined) return [];
      const chosen = predictOpen && listed.has(rule) ? predictOpen(rule, terminal) : [plain];
      const alternatives = chosen.map((index) => bodies[index].map(nameOf));
      return { lookahead: names[terminal], alternatives };
    });
  };
  const decidedCells = (row: number): Record<string, string[]> =>
    Object.fromEntries(
      cellsOf(row)
        .filter(({ alternatives }) => alternatives.length === 1)
        .map(({ lookahead, alternatives }) => [lookahead, alternatives[0]]),
    );
  const openCells = (row: number): Record<string, string[][]> =>
    Object.fromEntries(
      cellsOf(row)
        .filter(({ alternatives }) => alternatives.length > 1)
        .map(({ lookahead, alternatives }) => [lookahead, alternatives]),
    );
  const RESOLVE = tables.RESOLVE && {
    MODE: tables.RESOLVE.competing,
    TEXT: tables.RESOLVE.text.map(nameOf),
    DECISIONS: byRule((row) => (listed.has(terminalCount + row) ? openCells(row) : undefined)),
  };
  const SHAPES = tables.SHAPES && {
    OPERATORS: tables.SHAPES.operators.map(nameOf),
    COLLAPSE: tables.SHAPES.collapse.map(nameOf),
  };
  return {
    START: tables.START.map(nameOf),
    BRANCH: byRule(decidedCells),
    FIRST: byRule((row) =>
      membersOf(tables.FIRST[row])
        .map((terminal) => (terminal === EPSILON ? "_eps" : names[terminal]))
        .sort(),
    ),
    FOLLOW: byRule((row) => membersOf(tables.FOLLOW[row]).map(nameOf)),
    CLEANUP: byRule((row) => tables.CLEANUP[row] || undefined),
    TERMINALS: terminals
      .filter((terminal) => terminal > 0 && terminal < tables.SCANNER.passOnly)
      .map(nameOf),
    PASS: tables.PASS.map(nameOf),
    ...(RESOLVE && { RESOLVE }),
    ...(SHAPES && { SHAPES }),
  };
}
