import type { LexerState, Token as MooToken } from "moo";
import type { Options } from "../api.js";
import type { Cursor } from "../parse/cursor.js";
import type { Machine } from "../parse/machine.js";
import type { Patterns, SeekableLexer } from "./patterns.js";
import { Scanner, STARVED, UNMATCHED } from "./scanner.js";

/** Far more than recovery goes back over. */
const REMEMBERED_TOKENS = 1024;

/** Takes tokens from a whole moo lexer. A token is the literal with its text, or else its type. */
class LexerScanner extends Scanner {
  /** The lexer's state at each recent token boundary, so that a scan can be repeated. */
  readonly #states = new Map<number, LexerState>();
  readonly #lexer: SeekableLexer;

  constructor(machine: Machine, options: Options, isStream: boolean) {
    super(machine.automaton, options, isStream);
    this.#lexer = (options.lexer as SeekableLexer).clone();
    this.#lexer.setState((options.lexer as SeekableLexer).startState);
    this.#states.set(0, this.#lexer.save());
  }

  override fastEnd(): number {
    return 0;
  }

  protected override match(from: number, cursor: Cursor): number {
    const { text, base, automaton } = this;
    const token = this.#lex(from);
    if (token) this.end = from + token.text.length;
    if (this.isUnsettled(from)) return STARVED;
    const width = (text.codePointAt(from) as number) > 0xffff ? 2 : 1;
    this.#states.set(base + (token ? this.end : from + width), this.#lexer.save());
    if (this.#states.size > 2 * REMEMBERED_TOKENS) {
      const oldest = [...this.#states.keys()].slice(0, REMEMBERED_TOKENS);
      for (const offset of oldest) this.#states.delete(offset);
    }
    if (!token) return UNMATCHED;
    this.value = token.value;
    const row = automaton.follow(automaton.start, token.text);
    const defined = row ? automaton.accepted(row) : [];
    const typed = automaton.tables.TERMINALS.indexOf(token.type as string, 1);
    const candidates = this.rank(defined, typed < 0 ? [] : [typed], cursor);
    if (typed > 0) candidates.length = candidates.indexOf(typed) + 1;
    this.stop = this.end;
    this.stopRow = 0;
    return this.choose(candidates, cursor);
  }

  #lex(from: number): MooToken | undefined {
    const { text, base } = this;
    const lexer = this.#lexer;
    lexer.reset(text, this.#states.get(base + from) ?? lexer.save());
    // A token queued behind a fallback token survives `reset`; it is scanned again instead.
    Object.assign(lexer, { index: from, queuedGroup: null });
    lexer.re.lastIndex = from;
    // moo answers a miss with all the rest of the input, unless a fallback rule asks for that.
    const isMiss = lexer.re.sticky && !lexer.fast[text.charCodeAt(from)] && !lexer.re.test(text);
    return isMiss ? undefined : lexer.next();
  }
}

/** The scanner for one parse. */
export function createScanner(
  machine: Machine,
  options: Options,
  isStream: boolean,
  patterns?: Patterns,
): Scanner {
  if (options.lexer) return new LexerScanner(machine, options, isStream);
  const { TERMINALS, SCANNER } = machine.symbols.tables;
  for (const terminal of SCANNER.externals) {
    if (!patterns?.has(terminal)) {
      const name = JSON.stringify(TERMINALS[terminal]);
      throw new Error(`${name} is external: supply it with terminal(${name}, /…/) or a lexer.`);
    }
  }
  return new Scanner(machine.automaton, options, isStream, patterns);
}
