import { compileModule } from "../builder/compile.js";
import { type Diagnostic, GrammarError } from "../diagnostics/diagnostic.js";
import { withExtraFile, writeAtomically } from "../node/files.js";
import type { ReadOptions } from "../notations/load.js";

export interface PluginOptions extends ReadOptions {
  /** The imports to treat as grammars. Default: `.ebnf`, `.bnf`, `.abnf`, `.sebnf`, `.iso`, `.sxp`. */
  readonly include?: RegExp;
  /** Whether to write `lang.ebnf.d.ts` beside `lang.ebnf`. Default: true. */
  readonly types?: boolean;
}

/** The JavaScript for an imported grammar; none if the diagnostics hold an error. */
export function grammarModule(
  path: string,
  options: PluginOptions,
): { code?: string; diagnostics: Diagnostic[] } {
  try {
    const { javascript, declarations, diagnostics } = compileModule(withExtraFile(path), options);
    // A dependency's folder is not ours to write in.
    if (options.types !== false && !path.includes("node_modules")) {
      writeAtomically(new Map([[`${path}.d.ts`, declarations]]));
    }
    return { code: javascript, diagnostics };
  } catch (thrown) {
    if (thrown instanceof GrammarError) return { diagnostics: thrown.diagnostics };
    throw thrown;
  }
}
