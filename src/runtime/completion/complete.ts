import type { Completion, Options } from "../api.js";
import { Cursor } from "../parse/cursor.js";
import type { Machine } from "../parse/machine.js";
import { Action, CLOSE, type Hooks, OPEN } from "../parse/steps.js";
import type { Symbols } from "../parse/symbols.js";
import { openTokens, scanLimits } from "../run/tokens.js";
import type { Patterns } from "../scan/patterns.js";
import {
  acceptedTerminal,
  canUse,
  isLiteral,
  type Lexeme,
  skippedTerminal,
  TextWindow,
} from "../scan/tokens.js";
import { growthTest } from "./growth.js";

/** Gives every written rule a frame, so that each open one shows on the stack. */
export function completionHooks({ owners }: Symbols): Hooks {
  return {
    frame: (rule) =>
      owners[rule] === rule ? { open: new Action(OPEN), close: new Action(CLOSE) } : undefined,
  };
}

function snapshot(cursor: Cursor): Completion {
  const { names } = cursor.machine.symbols;
  const closers = [...cursor.remaining()].filter(({ point }) => point.close);
  return {
    expected: cursor.expected().map((terminal) => names[terminal]),
    rules: closers.map(({ point }) => names[point.symbol]).reverse(),
  };
}

export function complete(
  machine: Machine,
  text: string,
  options: Options,
  patterns: Patterns | undefined,
): Completion {
  const { automaton } = machine;
  const { tables, names } = machine.symbols;
  const cursor = new Cursor(machine, machine.begin(options.start));
  const window = Object.assign(new TextWindow(), { text, isFinal: true });
  const limits = scanLimits(options, false);
  const tokens = openTokens(automaton, window, limits, options, patterns);

  const growsInto = growthTest(patterns, text);

  /** The terminals that the text from a lexeme's start to the end can grow into. */
  function terminalsAhead({ start, stop, stopRow }: Lexeme): number[] {
    if (options.lexer) {
      // A lexer cannot be asked, so the grammar's own terminals stand in for its rules.
      const isNear = text.length - start <= limits.lookahead;
      const row = isNear ? automaton.follow(automaton.start, text.slice(start)) : 0;
      return row ? automaton.ahead(row) : [];
    }
    const defined = stop === text.length && stopRow ? automaton.ahead(stopRow) : [];
    return [...defined.filter((terminal) => !patterns?.has(terminal)), ...growsInto(start)];
  }

  let partial: Completion["partial"];
  /** The answer if the text from `partial` on is no complete tokens yet. */
  let beforePartial: Completion | undefined;
  for (;;) {
    const lexeme = tokens.peek(cursor) as Lexeme;
    tokens.last = lexeme;
    // A lexer may close what is open with tokens of no width, which have not been typed.
    if (lexeme.start === text.length) return { ...snapshot(cursor), ...(partial && { partial }) };
    if (!partial) {
      const ahead = terminalsAhead(lexeme);
      const growing = ahead.filter((terminal) => cursor.accepts(terminal));
      if (growing.length) {
        const literals = growing.filter((terminal) => isLiteral(tables, terminal));
        const { start } = lexeme;
        partial = { start, end: text.length, literals: literals.map((literal) => names[literal]) };
        beforePartial = { ...snapshot(cursor), partial };
      } else if (ahead.some((terminal) => canUse(tables, terminal, cursor))) {
        beforePartial ??= snapshot(cursor);
      }
    }
    const terminal = acceptedTerminal(lexeme, cursor);
    if (terminal !== undefined) {
      cursor.advance(terminal);
    } else if (skippedTerminal(lexeme, tables) === undefined) {
      return beforePartial ?? { expected: [], rules: [] };
    }
  }
}
