import type { Options } from "../api.js";
import { explainTooLong, explainUnexpected, type Opening, openingOf } from "../errors/explain.js";
import { ErrorLog } from "../errors/log.js";
import { Cursor } from "../parse/cursor.js";
import { Driver, type Engine, type ParseState } from "../parse/driver.js";
import type { Machine } from "../parse/machine.js";
import { Performer, TOO_DEEP } from "../parse/performer.js";
import type { Recovery } from "../recovery/recovery.js";
import { TokenBuffer } from "../scan/buffer.js";
import type { LexerScanner } from "../scan/lexer.js";
import type { Patterns } from "../scan/patterns.js";
import {
  type Lexeme,
  type ScanLimits,
  type Shortage,
  type Span,
  TextWindow,
} from "../scan/tokens.js";
import { openScanner, scanLimits } from "./tokens.js";

const DEPTH = 100_000;
/** Each operator of a chain that leans right opens a rule or two, and that is no nesting. */
const DEPTH_WITH_OPERATORS = 4_000_000;

export interface RunSettings {
  readonly isStream: boolean;
  readonly patterns: Patterns | undefined;
  readonly onRepair?: (damage: Span, reason: string) => void;
  readonly Performer?: typeof Performer;
}

/** The code behind options that `ebnf-ll1/core` lacks. It is handed in, so that its bundles hold none. */
export interface RunParts {
  readonly Recovery?: typeof Recovery;
  readonly LexerScanner?: typeof LexerScanner;
}

/** What the part of the runtime that a module imports does to a parse. */
export interface RunExtension {
  engine(run: Run): Engine;
}

/** One parse: it joins the layers, and turns what stops the driver into errors and repairs. */
export class Run implements ParseState {
  readonly options: Options;
  readonly limits: ScanLimits;
  readonly window = new TextWindow();
  readonly patterns: Patterns | undefined;
  readonly tokens: TokenBuffer;
  readonly cursor: Cursor;
  readonly performer: Performer;
  readonly log: ErrorLog;
  readonly recovery: Recovery | undefined;
  readonly engine: Engine;
  readonly #maxDepth: number;
  #opening: Opening | undefined;

  constructor(machine: Machine, options: Options, settings: RunSettings, parts: RunParts) {
    const { isStream, patterns, onRepair } = settings;
    const { RESOLVE, SHAPES } = machine.symbols.tables;
    const defaultDepth = SHAPES?.operators.length ? DEPTH_WITH_OPERATORS : DEPTH;
    const { recover, lexer, maxErrors = 100, maxDepth = defaultDepth } = options;
    this.options = options;
    this.limits = scanLimits(options, isStream);
    this.patterns = patterns;
    this.cursor = new Cursor(machine, machine.begin(options.start));
    const { automaton } = machine;
    const { window, limits } = this;
    this.tokens = new TokenBuffer(
      lexer && parts.LexerScanner
        ? new parts.LexerScanner(automaton, window, limits, lexer)
        : openScanner({ automaton, window, limits, patterns }),
    );
    this.performer = new (settings.Performer ?? Performer)(this.window, this.cursor.stack, {
      maxDepth,
      copiesValues: isStream,
    });
    this.performer.host = this;
    this.log = new ErrorLog(this.cursor, options.file, recover ? maxErrors : 1);
    this.recovery = recover && parts.Recovery ? new parts.Recovery(this, onRepair) : undefined;
    const extension = RESOLVE?.runtime as RunExtension | undefined;
    this.engine = extension?.engine(this) ?? new Driver(this);
    this.#maxDepth = maxDepth;
  }

  noteOverrun(lexeme: Lexeme): void {
    this.#opening =
      openingOf(this.window, this.cursor.machine, this.cursor, lexeme) ?? this.#opening;
  }

  /** Logs the lexeme that the cursor cannot take, and leaves it to recovery. */
  report(lexeme: Lexeme): void {
    const { window, tokens, cursor } = this;
    tokens.source.noteError?.(lexeme, cursor.expected());
    // The source may now read this place in another way.
    if (!tokens.source.ignoresExpectation) tokens.last.next = undefined;
    const scene = { window, machine: cursor.machine, outlook: cursor };
    const cause = explainUnexpected(scene, lexeme, this.#opening);
    this.log.add(cause);
    this.recovery?.begin(lexeme, cause.reason);
  }

  /** Parses the text in the window. Returns a shortage if more is needed; errors go to the log. */
  advance(): Shortage | undefined {
    const { log, performer, recovery } = this;
    try {
      while (!log.isStopped) {
        const obstacle = recovery?.finish() ?? this.engine.drive();
        if (!obstacle || "isShortage" in obstacle) return obstacle;
        if (obstacle.isTooLong) {
          log.stop(explainTooLong(obstacle, this.limits.maxTokenLength));
        } else {
          this.report(obstacle);
        }
      }
    } catch (thrown) {
      if (thrown === TOO_DEEP) {
        const reason = `more than ${this.#maxDepth} rules are open; raise maxDepth to nest deeper`;
        const { nextStart: offset, action } = performer;
        log.add({ code: "max-depth", reason, offset, rule: action?.rule });
      } else {
        log.catch(thrown);
      }
      log.isStopped = true;
    }
    return undefined;
  }
}
