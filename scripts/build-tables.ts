/** Builds each grammar in grammars/ into tables/. With --check, fails if a module is stale. */
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { compileModule } from "../src/builder/compile.js";
import { Failure, MISUSED, REJECTED, tell, tellDiagnostics } from "../src/cli/terminal.js";
import { GrammarError } from "../src/diagnostics/diagnostic.js";
import { GENERATED_MARK } from "../src/emit/module.js";
import { FileError, GRAMMAR_FILE, withExtraFile } from "../src/node/files.js";
import { holds, writeAtomically } from "../src/node/write.js";

/** In this repository the package's name means dist/, a second runtime that may not be built yet. */
function importingSource(module: string): string {
  return module.replace(/^(import .* from )"ebnf-ll1";$/m, '$1"../src/index.js";');
}

function buildAll(): Map<string, string> {
  const modules = new Map<string, string>();
  const names = readdirSync("grammars").filter(
    (name) => GRAMMAR_FILE.test(name) && !name.includes(".extra."),
  );
  for (const name of names.sort()) {
    const path = `tables/${name.replace(GRAMMAR_FILE, ".ts")}`;
    if (modules.has(path)) {
      throw new Failure(`Two grammars would both become ${path}. Rename grammars/${name}.`);
    }
    const { typescript, diagnostics } = compileModule(withExtraFile(`grammars/${name}`));
    tellDiagnostics(diagnostics);
    modules.set(path, importingSource(typescript));
  }
  return modules;
}

/** Generated modules whose grammar is gone. */
function orphans(modules: Map<string, string>): string[] {
  const paths = existsSync("tables") ? readdirSync("tables").map((name) => `tables/${name}`) : [];
  return paths.filter(
    (path) =>
      path.endsWith(".ts") &&
      !modules.has(path) &&
      readFileSync(path, "utf8").startsWith(GENERATED_MARK),
  );
}

try {
  const modules = buildAll();
  const stale = [
    ...[...modules].filter(([path, text]) => !holds(path, text)).map(([path]) => path),
    ...orphans(modules),
  ];
  if (process.argv.includes("--check") && stale.length) {
    throw new Failure(`Stale: ${stale.join(", ")}. Run npm run build-tables.`, REJECTED);
  }
  writeAtomically(modules);
  for (const path of orphans(modules)) rmSync(path);
  tell(
    `${modules.size} table modules are up to date${stale.length ? `; changed ${stale.join(", ")}` : ""}.`,
  );
} catch (thrown) {
  if (thrown instanceof GrammarError) {
    tellDiagnostics(thrown.diagnostics);
    process.exitCode = REJECTED;
  } else if (thrown instanceof Failure || thrown instanceof FileError) {
    tell(thrown.message);
    process.exitCode = thrown instanceof Failure ? thrown.exitCode : MISUSED;
  } else {
    throw thrown;
  }
}
