import type { Token } from "../derivation.js";
import type { Productions } from "../productions.js";
import type { Terminal } from "../terminals.js";

export interface Scan {
  /** What the parses may take here, the scanner's best match first. */
  matches: Token[];
  skipped?: Token;
}

/** What stands at `start`, where some live parse takes each of `wanted`. */
export function scan(
  { model, terminals }: Productions,
  text: string,
  start: number,
  wanted: Terminal[],
): Scan {
  const isWanted = ({ terminal }: Token): boolean => wanted.includes(terminal);
  const isPass = ({ terminal }: Token): boolean => terminals.pass.includes(terminal);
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
  const longest = all.find((token) => !model.isContextual || isWanted(token) || isPass(token));
  const tied = all.filter(({ end }) => end === longest?.end);
  const best = tied.find(isWanted);
  if (!best) return { matches: [], skipped: tied.find(isPass) };
  return { matches: model.resolve ? tied : [best] };
}
