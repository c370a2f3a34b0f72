import type { Options, Span, StartName, TerminalName, Token } from "../api.js";
import type { Tables } from "../format.js";
import { decodeTables, Machine } from "../parse/machine.js";
import { ALL_PARTS } from "../run/parts.js";
import { patternsFor } from "../run/patterns.js";
import { Run } from "../run/run.js";
import { Recorder, recordingHooks } from "./recorder.js";

export const ERROR_TOKEN = "_error";
const SKIPPED_TOKEN = "_pass";

export interface TokenizeOptions<Start extends string = string, Terminal extends string = string>
  extends Pick<Options<Start>, "start" | "lexer" | "maxPending" | "maxWork"> {
  /** Supplies or overrides terminals, as `terminal(name, pattern)` does. */
  patterns?: { readonly [Name in Terminal]?: RegExp };
}

/** No number of errors, and no depth, ends such a parse. */
export const UNSTOPPABLE: Options = { recover: true, maxErrors: Infinity, maxDepth: Infinity };

/** Text that reached no hook. */
const GAP = "";

const machines = /* @__PURE__ */ new WeakMap<Tables, Machine>();

function machineFor(tables: Tables): Machine {
  let machine = machines.get(tables);
  if (!machine) {
    const { names } = decodeTables(tables).symbols;
    machine = new Machine(
      tables,
      recordingHooks((terminal) => names[terminal]),
    );
    machines.set(tables, machine);
  }
  return machine;
}

/** Every token of a text as the parser sees it, with skipped text and `_error` tokens between them. */
export function tokenize<T extends Tables>(
  tables: T,
  text: string,
  options: TokenizeOptions<StartName<T>, TerminalName<T>> = {},
): Token[] {
  if (typeof text !== "string") throw new TypeError("The text must be a string.");
  const { start, lexer, maxPending, maxWork } = options;
  const machine = machineFor(tables);
  const patterns = options.patterns && patternsFor(machine, options.patterns);
  const damages: Span[] = [];
  const run = new Run(
    machine,
    { ...UNSTOPPABLE, start, lexer, maxPending, maxWork },
    { isStream: false, patterns, onRepair: (damage) => damages.push(damage) },
    ALL_PARTS,
  );
  const recorder = new Recorder(GAP);
  run.performer.host = recorder;
  Object.assign(run.window, { text, isFinal: true });
  run.log.source.append(text);
  run.advance();
  if (run.log.isStopped) damages.push({ start: run.performer.lastEnd, end: text.length });

  let passed = 0;
  /** A lexer may drop text by itself, which is then no error. */
  function typeOfGap(from: number, to: number): string {
    while (passed < damages.length && damages[passed].end <= from) passed++;
    const isDamaged = passed < damages.length && damages[passed].start < to;
    return lexer && !isDamaged ? SKIPPED_TOKEN : ERROR_TOKEN;
  }

  const { kinds, ends } = recorder.cut(text.length);
  return ends.map((end, index) => {
    const from = index > 0 ? ends[index - 1] : 0;
    const type = kinds[index] === GAP ? typeOfGap(from, end) : kinds[index];
    return { type, value: text.slice(from, end), start: from, end };
  });
}
