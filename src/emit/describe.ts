import { type Cleanup, EPSILON, type Tables } from "../runtime/format.js";
import { Symbols } from "../runtime/parse/symbols.js";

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
}

export function describeTables(tables: Tables): Required<TableDescription> {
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
  return {
    START: tables.START.map(nameOf),
    BRANCH: byRule((row) => {
      const rule = terminalCount + row;
      const alternatives = symbols.alternatives(rule);
      return Object.fromEntries(
        terminals.flatMap((terminal) => {
          const chosen = symbols.predict(rule, terminal);
          return chosen === undefined ? [] : [[names[terminal], alternatives[chosen].map(nameOf)]];
        }),
      );
    }),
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
  };
}
