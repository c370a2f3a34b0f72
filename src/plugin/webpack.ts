import { existsSync } from "node:fs";
import { formatDiagnostic } from "../diagnostics/diagnostic.js";
import { stringLiteral } from "../emit/types.js";
import { isError } from "../grammar/problem.js";
import { extraFileOf, FileError } from "../node/files.js";
import { asksForAnotherForm, grammarModule, type PluginOptions } from "./grammar-module.js";

/** What the loader uses of webpack is stated here, so that its types do not need webpack's. */
interface LoaderContext {
  readonly resourcePath: string;
  readonly resourceQuery: string;
  readonly _module?: { readonly type: string } | undefined;
  getOptions(): PluginOptions;
  addDependency(path: string): void;
  addMissingDependency(path: string): void;
  emitError(error: Error): void;
  emitWarning(warning: Error): void;
}

/** Has webpack hand over bytes, as a grammar need not be UTF-8. */
export const raw = true;

/** webpack prints an error's stack, which says nothing about a grammar. */
function withoutStack(message: string): Error {
  return Object.assign(new Error(message), { stack: "" });
}

/** Whether the import is of the file itself: by a query, a `type` attribute or `new URL`. */
function wantsFile({ resourceQuery, _module }: LoaderContext): boolean {
  return asksForAnotherForm(resourceQuery) || Boolean(_module?.type.startsWith("asset"));
}

function load(loader: LoaderContext, options: PluginOptions, source: Uint8Array): string {
  const { code, diagnostics } = grammarModule(loader.resourcePath, options, source);
  for (const diagnostic of diagnostics) {
    const problem = withoutStack(formatDiagnostic(diagnostic));
    if (isError(diagnostic)) loader.emitError(problem);
    else loader.emitWarning(problem);
  }
  if (code !== undefined) return code;
  // In development webpack writes a bundle despite errors, and that must not run without its tables.
  const errors = diagnostics.filter(isError).map((error) => formatDiagnostic(error));
  return `throw new Error(${stringLiteral(errors.join("\n\n"))});`;
}

/** Lets webpack import a grammar as its table module. */
export default function ebnfLl1<Bytes extends Uint8Array>(
  this: LoaderContext,
  source: Bytes,
): string | Bytes {
  const options = this.getOptions();
  // The rule's `test` has chosen the file, so `include` can only narrow the choice.
  const isGrammar = !options.include || this.resourcePath.search(options.include) >= 0;
  if (!isGrammar || wantsFile(this)) return source;
  const extra = extraFileOf(this.resourcePath);
  if (existsSync(extra)) this.addDependency(extra);
  else this.addMissingDependency(extra);
  try {
    return load(this, options, source);
  } catch (thrown) {
    throw thrown instanceof FileError ? withoutStack(thrown.message) : thrown;
  }
}
