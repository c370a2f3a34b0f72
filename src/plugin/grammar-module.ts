import { basename, extname } from "node:path";
import { compileModule } from "../builder/compile.js";
import { type Diagnostic, GrammarError } from "../diagnostics/diagnostic.js";
import { GENERATED_MARK } from "../emit/module.js";
import { stringLiteral } from "../emit/types.js";
import { withExtraFile } from "../node/files.js";
import { writeAtomically } from "../node/write.js";
import type { ReadOptions } from "../notations/load.js";
import { allowsArbitraryExtensions } from "./tsconfig.js";

export interface PluginOptions extends ReadOptions {
  /** The imports to treat as grammars. Default: `.ebnf`, `.bnf`, `.abnf`, `.sebnf`, `.iso`, `.sxp`. */
  readonly include?: RegExp;
  /** Whether to write `lang.ebnf.d.ts` beside `lang.ebnf`. Default: true. */
  readonly types?: boolean;
  /**
   * Whether to write `lang.d.ebnf.ts` too, which `nodenext` needs. Default: if the nearest
   * `tsconfig.json` has `allowArbitraryExtensions`, without which TypeScript refuses that file.
   */
  readonly arbitraryExtensions?: boolean;
}

/** Parameters that only defeat a cache, or mark a request as an import. */
const NEUTRAL_PARAMETERS = ["v", "t", "import"];

/** Whether an import's query, such as `?raw` or `?url`, asks for something other than tables. */
export function asksForAnotherForm(query: string): boolean {
  return [...new URLSearchParams(query).keys()].some((key) => !NEUTRAL_PARAMETERS.includes(key));
}

function declarationFiles(
  path: string,
  declarations: string,
  options: PluginOptions,
): Map<string, string> {
  const files = new Map([[`${path}.d.ts`, declarations]]);
  const extension = extname(path);
  if (extension && (options.arbitraryExtensions ?? allowsArbitraryExtensions(path))) {
    const source = stringLiteral(`./${basename(path)}.js`);
    files.set(
      `${path.slice(0, -extension.length)}.d${extension}.ts`,
      `${GENERATED_MARK}\n\nexport * from ${source};\nexport { default } from ${source};\n`,
    );
  }
  return files;
}

/**
 * The JavaScript for an imported grammar; none if the diagnostics hold an error. `text` stands for the
 * file's own, where the bundler has read it already.
 */
export function grammarModule(
  path: string,
  options: PluginOptions,
  text?: Uint8Array,
): { code?: string; diagnostics: Diagnostic[] } {
  try {
    const [main, ...additions] = withExtraFile(path);
    const files = [{ ...main, text: text ?? main.text }, ...additions];
    const { javascript, declarations, diagnostics } = compileModule(files, options);
    // A dependency's folder is not ours to write in.
    if (options.types !== false && !path.split(/[/\\]/).includes("node_modules")) {
      writeAtomically(declarationFiles(path, declarations, options));
    }
    return { code: javascript, diagnostics };
  } catch (thrown) {
    if (thrown instanceof GrammarError) return { diagnostics: thrown.diagnostics };
    throw thrown;
  }
}
