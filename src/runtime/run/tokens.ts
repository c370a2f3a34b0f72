import type { Options } from "../api.js";
import type { ScanPart, ScanSetup } from "../scan/part.js";
import { Scanner } from "../scan/scanner.js";
import type { ScanLimits, TokenSource } from "../scan/tokens.js";

/** A whole input is held anyway, so only a token that no string could hold is too long for it. */
export function scanLimits(options: Options, isStream: boolean): ScanLimits {
  return {
    maxTokenLength: isStream ? (options.maxTokenLength ?? 2 ** 26) : 2 ** 30,
    lookahead: options.lookahead ?? 1024,
  };
}

/** The grammar's scanner, inside the parts that its module imports. */
export function openScanner(setup: ScanSetup): TokenSource {
  const { automaton, patterns } = setup;
  const { TERMINALS, SCANNER, TOKENS } = automaton.tables;
  for (const terminal of SCANNER.externals) {
    if (!patterns?.has(terminal)) {
      const name = JSON.stringify(TERMINALS[terminal]);
      throw new Error(`${name} is external: supply it with terminal(${name}, /…/) or a lexer.`);
    }
  }
  let source: TokenSource = new Scanner(setup);
  for (const { runtime, data } of TOKENS ?? []) {
    source = (runtime as ScanPart<unknown>).open(source, setup, data);
  }
  return source;
}
