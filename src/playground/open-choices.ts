import type { Tables, TraceEvent } from "../index.js";
import { EOF } from "../runtime/format.js";
import { decodeTables } from "../runtime/parse/machine.js";
import { Rules } from "../runtime/resolve/general/rules.js";
import { matchesAt } from "../sentences/matches.js";

/** Tells whether the token at a prediction left more than one way open. */
export function openChoiceTest(tables: Tables, input: string): (event: TraceEvent) => boolean {
  const competing = tables.RESOLVE?.competing ?? "none";
  if (competing === "none") return () => false;
  const decoded = decodeTables(tables);
  const rules = new Rules(decoded);
  const numbers = new Map(decoded.symbols.names.map((name, symbol) => [name, symbol]));

  function terminalsAt(offset: number, lookahead: number): number[] {
    if (lookahead === EOF) return [EOF];
    const ends = matchesAt(decoded.automaton, input, offset);
    const competes = (terminal: number): boolean =>
      competing === "characters" || ends.get(terminal) === ends.get(lookahead);
    return [...new Set([lookahead, ...ends.keys()])].filter(competes);
  }

  return (event) => {
    if (event.kind !== "predict") return false;
    const terminals = terminalsAt(event.offset, numbers.get(event.lookahead) as number);
    const kind = rules.kinds.of(terminals.map((terminal) => ({ terminal, length: 1 })));
    return rules.choice(numbers.get(event.rule) as number, kind).alternatives.length > 1;
  };
}
