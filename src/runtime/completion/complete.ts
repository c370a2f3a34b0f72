import type { Completion, Options } from "../api.js";
import { EOF } from "../format.js";
import { Cursor } from "../parse/cursor.js";
import { Action, CLOSE, type Hooks, type Machine, OPEN } from "../parse/machine.js";
import type { Symbols } from "../parse/symbols.js";
import { createScanner } from "../scan/lexer.js";
import type { Patterns } from "../scan/patterns.js";
import { PASSED } from "../scan/scanner.js";

/** Gives every written rule a frame, so that each open one shows on the stack. */
export function completionHooks({ owners }: Symbols): Hooks {
  return {
    frame: (rule) => (owners[rule] === rule ? [new Action(OPEN), new Action(CLOSE)] : undefined),
  };
}

export function complete(
  machine: Machine,
  text: string,
  options: Options,
  patterns: Patterns | undefined,
): Completion {
  const { symbols, automaton } = machine;
  const nameOf = (symbol: number): string => symbols.names[symbol];
  const cursor = new Cursor(machine, machine.begin(options.start));
  const scanner = createScanner(machine, options, false, patterns);
  scanner.text = text;
  scanner.isFinal = true;
  const snapshot = (): Completion => ({
    expected: cursor.expected().map(nameOf),
    rules: [...cursor.remaining()]
      .filter(([point]) => point.close)
      .map(([point]) => nameOf(point.symbol))
      .reverse(),
  });

  let partial: Completion["partial"];
  /** The answer if the text from `partial` on is no complete tokens yet. */
  let beforePartial: Completion | undefined;
  for (let start = 0; ; start = scanner.end) {
    const type = scanner.scan(start, cursor);
    if (type === EOF) return { ...snapshot(), ...(partial && { partial }) };
    if (!partial && scanner.stop === text.length && scanner.stopRow) {
      const ahead = automaton.ahead(scanner.stopRow);
      const growing = ahead.filter((terminal) => cursor.accepts(terminal));
      if (growing.length) {
        const literals = growing.filter((terminal) => symbols.isLiteral(terminal)).map(nameOf);
        partial = { start, end: text.length, literals };
        beforePartial = { ...snapshot(), partial };
      } else if (ahead.some((terminal) => scanner.canUse(terminal, cursor))) {
        beforePartial ??= snapshot();
      }
    }
    if (type !== PASSED && !cursor.advance(type)) {
      return beforePartial ?? { expected: [], rules: [] };
    }
  }
}
