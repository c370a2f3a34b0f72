import type { Machine } from "../parse/machine.js";
import { PASS_SLOT } from "../parse/steps.js";
import { UNCACHED } from "./general/kinds.js";
import type { Recogniser } from "./general/recogniser.js";
import type { Stacks } from "./general/stacks.js";
import type { CharacterTape } from "./tapes/characters.js";
import type { Stop } from "./tapes/tape.js";

/** Steps that the cache does not save, beyond one a character, after which parsing is no slower. */
const MOST_STEPS = 50_000;

/** Whether no hook of the machine is ever called, so that it makes no odds which parse is taken. */
export function isSilent({ hooks, hasSlots, symbols }: Machine): boolean {
  // What such hooks do depends on where a symbol stands, which is not asked below.
  if (hasSlots) return false;
  const { names, terminalCount } = symbols;
  return names.every((_name, symbol) => {
    if (symbol >= terminalCount) {
      return !hooks.frame(symbol, "", false) && !hooks.predicted?.(symbol, 0, [], "");
    }
    return !hooks.token?.(symbol, "").length && !hooks.token?.(symbol, PASS_SLOT).length;
  });
}

/**
 * Runs all parses of a whole text side by side, with no decision at all. True means that the text is
 * a sentence. False means that it has to be parsed, to find its error or because this was no gain.
 */
export function skim(
  tape: CharacterTape,
  start: Stacks,
  end: number,
  recogniser: Recogniser,
): boolean {
  const { kinds } = recogniser.rules;
  const stop: Stop<Stacks> = { node: start, place: 0, kind: undefined };
  let steps = 0;
  const meter = {
    spend(count: number): void {
      steps += count;
    },
  };
  for (let stacks = start, place = 0; steps < MOST_STEPS + place; place++) {
    tape.glide(stacks, place, end, stop);
    stacks = stop.node as Stacks;
    ({ place } = stop);
    const kind = stacks.isAwake ? (stop.kind ?? tape.fixedKindAt(place)) : kinds.nothing;
    if (!kind) return false;
    const next = recogniser.step(stacks, kind, meter);
    if (!next.threads.length || kind === kinds.end) return next.threads.length > 0;
    if (stacks.isAwake && kind.id !== UNCACHED) stacks.links[kind.id] = next;
    stacks = next;
  }
  return false;
}
