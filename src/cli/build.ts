import { compileModule } from "../builder/compile.js";
import { GrammarError } from "../diagnostics/diagnostic.js";
import type { ModuleTexts } from "../emit/module.js";
import { watchFiles } from "../node/watch.js";
import { holds, writeAtomically } from "../node/write.js";
import type { ReadOptions } from "../notations/load.js";
import { readGrammarFiles, usesStandardInput } from "./grammar-input.js";
import { type ModuleKind, moduleKindOf } from "./module-kind.js";
import { Failure, print, REJECTED, tell, tellDiagnostics } from "./terminal.js";

export interface BuildOptions extends ReadOptions {
  output?: string;
  module?: ModuleKind;
  check?: boolean;
  watch?: boolean;
}

function outputFiles(path: string, module: ModuleTexts): Map<string, string> {
  if (path.endsWith("ts")) return new Map([[path, module.typescript]]);
  return new Map([
    [path, module.javascript],
    [path.replace(/\.([cm]?)js$/, ".d.$1ts"), module.declarations],
  ]);
}

async function buildOnce(paths: string[], options: BuildOptions): Promise<void> {
  const module = compileModule(await readGrammarFiles(paths), options);
  tellDiagnostics(module.diagnostics);
  const texts = options.module === "commonjs" ? module.commonjs : module;
  if (!options.output) return print(texts.typescript);
  const files = outputFiles(options.output, texts);
  if (!options.check) return writeAtomically(files);
  const stale = [...files].filter(([path, text]) => !holds(path, text)).map(([path]) => path);
  if (stale.length) {
    throw new Failure(
      `Stale or missing: ${stale.join(", ")}. Build again without --check.`,
      REJECTED,
    );
  }
}

function buildOnChange(paths: string[], options: BuildOptions): void {
  const rebuild = async (): Promise<void> => {
    try {
      await buildOnce(paths, options);
      tell(`Built ${options.output}. Watching for changes.`);
    } catch (thrown) {
      if (thrown instanceof GrammarError) tellDiagnostics(thrown.diagnostics);
      else tell((thrown as Error).message);
      tell(`Left ${options.output} as it was. Watching for changes.`);
    }
  };
  watchFiles(paths, rebuild, ({ message }) => tell(`Cannot watch: ${message}`));
}

export async function build(paths: string[], given: BuildOptions): Promise<void> {
  const { output } = given;
  if (output !== undefined && !/(?<!\.d)\.[cm]?[jt]s$/.test(output)) {
    throw new Failure(`The output must be a .ts or .js file, not ${output}.`);
  }
  const options = output ? { ...given, module: moduleKindOf(output, given.module) } : given;
  if (!output && (options.check || options.watch)) {
    throw new Failure(`--${options.check ? "check" : "watch"} needs -o FILE.`);
  }
  if (!options.watch) return buildOnce(paths, options);
  if (usesStandardInput(paths)) {
    throw new Failure("--watch needs grammar files, not standard input.");
  }
  await readGrammarFiles(paths);
  buildOnChange(paths, options);
}
