import type { Completion, Options } from "../api.js";
import { expectedNames } from "../errors/explain.js";
import { EOF } from "../format.js";
import type { Cursor, Outlook } from "../parse/cursor.js";
import type { Machine } from "../parse/machine.js";
import { advance } from "../parse/moves.js";
import { Action, type Hooks, REPLACE } from "../parse/steps.js";
import type { Symbols } from "../parse/symbols.js";
import { ALL_PARTS } from "../run/parts.js";
import { Run } from "../run/run.js";
import { scanLimits } from "../run/tokens.js";
import type { Patterns } from "../scan/patterns.js";
import {
  acceptedTerminal,
  canUse,
  isBarred,
  isLiteral,
  type Lexeme,
  skippedTerminal,
} from "../scan/tokens.js";
import { growthTest } from "./growth.js";

/** A lexeme of the text, and how the parse stands before it. It is good until the next is taken. */
export interface Sighting {
  readonly lexeme: Lexeme;
  readonly outlook: Outlook;
  rules(): string[];
}

/** What the part of the runtime that a module imports does for completion. */
export interface Surveyor {
  /** `mayRepair` says at each error whether to go on behind it. */
  survey(machine: Machine, openRun: () => Run, mayRepair: () => boolean): Iterable<Sighting>;
}

/** Gives every written rule a frame, so that each open one shows on the stack. */
export function completionHooks({ owners }: Symbols): Hooks {
  return {
    frame: (rule) =>
      owners[rule] === rule ? { close: new Action(REPLACE, (_input, frame) => frame) } : undefined,
  };
}

export function openRules(cursor: Cursor): string[] {
  const closers = [...cursor.remaining()].filter(({ point }) => point.close);
  return closers.map(({ point }) => cursor.machine.symbols.names[point.symbol]).reverse();
}

/** Each lexeme up to the end of the text, or to an error that is not repaired. */
function* survey(run: Run, mayRepair: () => boolean): Generator<Sighting> {
  const { tokens, cursor } = run;
  const rules = (): string[] => openRules(cursor);
  for (;;) {
    const lexeme = tokens.peek(cursor) as Lexeme;
    yield { lexeme, outlook: cursor, rules };
    const terminal = acceptedTerminal(lexeme, cursor);
    if (terminal !== undefined) advance(cursor, terminal);
    if (terminal !== undefined || skippedTerminal(lexeme, cursor.machine.symbols.tables)) {
      tokens.take(lexeme);
    } else {
      if (!mayRepair()) return;
      run.report(lexeme);
      if (run.recovery?.finish()) return;
    }
  }
}

/** `prepare` may move a new run to where a parse stood before the text. */
export function complete(
  machine: Machine,
  text: string,
  options: Options,
  patterns: Patterns | undefined,
  prepare?: (run: Run) => void,
): Completion {
  const { automaton } = machine;
  const { tables, names } = machine.symbols;
  const limits = scanLimits(options, false);
  const openRun = (): Run => {
    const unbounded = { ...options, maxErrors: Infinity };
    const run = new Run(machine, unbounded, { isStream: false, patterns }, ALL_PARTS);
    Object.assign(run.window, { text, isFinal: true, isPrefix: true });
    run.log.source.append(text);
    prepare?.(run);
    return run;
  };
  const snapshot = ({ lexeme, outlook, rules }: Sighting): Completion => ({
    expected: expectedNames(outlook, lexeme, names),
    rules: rules(),
  });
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
  const surveyor = tables.RESOLVE?.runtime as Surveyor | undefined;
  // What seems an error inside a token that is still being typed is none.
  const mayRepair = (): boolean => !!options.recover && !beforePartial;
  const sightings = surveyor?.survey(machine, openRun, mayRepair) ?? survey(openRun(), mayRepair);
  for (const sighting of sightings) {
    const { lexeme, outlook } = sighting;
    // What `@indent` makes of the indentation has been typed, even at the very end.
    if (!options.lexer && lexeme.start === lexeme.end && lexeme.terminals[0] !== EOF) continue;
    // A lexer may close what is open with tokens of no width, which have not been typed.
    if (lexeme.start === text.length) return { ...snapshot(sighting), ...(partial && { partial }) };
    const ahead = partial ? [] : terminalsAhead(lexeme);
    const growing = ahead.filter(
      (terminal) => outlook.accepts(terminal) && !isBarred(lexeme, terminal),
    );
    if (growing.length) {
      const literals = growing.filter((terminal) => isLiteral(tables, terminal));
      const { start } = lexeme;
      partial = { start, end: text.length, literals: literals.map((literal) => names[literal]) };
      beforePartial = { ...snapshot(sighting), partial };
    } else if (
      lexeme.cause?.code === "unterminated"
        ? lexeme.end === text.length
        : ahead.some((terminal) => canUse(tables, terminal, outlook))
    ) {
      beforePartial ??= snapshot(sighting);
    }
  }
  return beforePartial ?? { expected: [], rules: [] };
}
