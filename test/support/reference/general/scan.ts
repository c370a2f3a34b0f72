import type { Token } from "../derivation.js";
import type { Productions } from "../productions.js";
import type { Terminal } from "../terminals.js";
import { isConfined } from "./confined.js";

export interface Scan {
  /** What the parses may take here, the scanner's best match first. */
  matches: Token[];
  skipped?: Token;
}

/** What `@no-pass` makes of a place: the terminals that are wanted behind a tight gap. */
interface Gap {
  tight: Terminal[];
  maySkip: boolean;
}

/** What stands at `start`, where some live parse takes each of `wanted`. */
export function scan(
  grammar: Productions,
  text: string,
  start: number,
  wanted: Terminal[],
  { tight, maySkip }: Gap = { tight: [], maySkip: true },
): Scan {
  const { model, terminals } = grammar;
  const isWanted = ({ terminal }: Token): boolean => wanted.includes(terminal);
  const isPass = ({ terminal }: Token): boolean => maySkip && terminals.pass.includes(terminal);
  const all = terminals.competing
    .map((terminal) => ({
      terminal,
      start,
      end: Math.max(...terminals.endsOf(terminal, text, start)),
    }))
    .filter(({ end }) => end > start)
    .sort((a, b) => b.end - a.end);
  if (model.isOverCharacters) {
    const pass = all.find(isPass);
    const matches = all.filter(({ end }) => end >= (pass?.end ?? start));
    return matches.some(isWanted) ? { matches } : { matches: [], skipped: pass };
  }
  const isUsable = (token: Token): boolean => isWanted(token) || isPass(token);
  const usable = all.find(isUsable);
  const winner = all.find((token) => token.end === usable?.end && isWanted(token));
  const longest =
    model.isContextual || (winner && tight.includes(winner.terminal))
      ? usable
      : all.find(({ terminal }) => !isConfined(grammar, terminal));
  const tied = all.filter(({ end }) => end === longest?.end);
  const best = tied.find(isWanted);
  if (!best) return { matches: [], skipped: tied.find(isPass) };
  return { matches: model.resolve ? tied : [best] };
}
