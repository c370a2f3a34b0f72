import type { Options } from "../api.js";
import type { Automaton } from "../scan/automaton.js";
import { TokenBuffer } from "../scan/buffer.js";
import { LexerScanner } from "../scan/lexer.js";
import type { ScanPart } from "../scan/part.js";
import type { Patterns } from "../scan/patterns.js";
import { Scanner } from "../scan/scanner.js";
import type { ScanLimits, TextWindow, TokenSource } from "../scan/tokens.js";

/** A whole input is held anyway, so only a token that no string could hold is too long for it. */
export function scanLimits(options: Options, isStream: boolean): ScanLimits {
  return {
    maxTokenLength: isStream ? (options.maxTokenLength ?? 2 ** 26) : 2 ** 30,
    lookahead: options.lookahead ?? 1024,
  };
}

/** The tokens of one parse, from the consumer's lexer or else from the grammar's scanner. */
export function openTokens(
  automaton: Automaton,
  window: TextWindow,
  limits: ScanLimits,
  { lexer }: Options,
  patterns: Patterns | undefined,
): TokenBuffer {
  if (lexer) return new TokenBuffer(new LexerScanner(automaton, window, limits, lexer));
  const { TERMINALS, SCANNER, TOKENS } = automaton.tables;
  for (const terminal of SCANNER.externals) {
    if (!patterns?.has(terminal)) {
      const name = JSON.stringify(TERMINALS[terminal]);
      throw new Error(`${name} is external: supply it with terminal(${name}, /…/) or a lexer.`);
    }
  }
  const setup = { automaton, window, limits, patterns };
  let source: TokenSource = new Scanner(setup);
  for (const { runtime, data } of TOKENS ?? []) {
    source = (runtime as ScanPart<unknown>).open(source, setup, data);
  }
  return new TokenBuffer(source);
}
