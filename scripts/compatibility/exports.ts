/** Compares what the entry points export, as values and as types. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import type { Comparison } from "./comparison.js";
import { CONSUMER, CONSUMER_GRAMMAR } from "./consumer.js";
import type { Pair, Product } from "./product.js";

/** The kind of each exported value, by entry point. */
function valuesOf({ entryPoints }: Product): unknown {
  const values: Record<string, string> = {};
  for (const [entry, { module }] of Object.entries(entryPoints)) {
    for (const [name, value] of Object.entries(module)) values[`${entry} ${name}`] = typeof value;
  }
  return values;
}

function programOf(consumer: string, { entryPoints }: Product): ts.Program {
  const entries = Object.entries(entryPoints);
  const paths = Object.fromEntries(entries.map(([name, entry]) => [name, [entry.declarations]]));
  return ts.createProgram([consumer, ...Object.values(paths).flat()], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts"],
    types: [],
    paths,
  });
}

/** Each declared export, with the members that it has if it is a type. */
function declarationsOf(program: ts.Program, { entryPoints }: Product): unknown {
  const checker = program.getTypeChecker();
  const declared: Record<string, Record<string, boolean>> = {};
  for (const [entry, { declarations }] of Object.entries(entryPoints)) {
    const file = program.getSourceFile(declarations);
    const module = file && checker.getSymbolAtLocation(file);
    for (const symbol of module ? checker.getExportsOfModule(module) : []) {
      const isAlias = symbol.flags & ts.SymbolFlags.Alias;
      const target = isAlias ? checker.getAliasedSymbol(symbol) : symbol;
      const members = checker.getDeclaredTypeOfSymbol(target).getProperties();
      const named = members.filter(({ name }) => /^[a-z]/i.test(name));
      declared[`${entry} ${symbol.name}`] = Object.fromEntries(
        named.map(({ name }) => [name, true]),
      );
    }
  }
  return declared;
}

function typeErrorsOf(program: ts.Program): string[] {
  return ts.getPreEmitDiagnostics(program).map(({ file, start = 0, messageText }) => {
    const line = file?.text.split("\n")[file.getLineAndCharacterOfPosition(start).line];
    return `${ts.flattenDiagnosticMessageText(messageText, " ")} In: ${line?.trim()}`;
  });
}

export function compareExports(products: Pair, comparison: Comparison): void {
  comparison.ask({ kind: "exports", action: "import" }, products, valuesOf);
  const folder = mkdtempSync(join(tmpdir(), "ebnf-ll1-"));
  try {
    const consumer = join(folder, "consumer.ts");
    writeFileSync(consumer, CONSUMER);
    execFileSync(process.execPath, [products.before.cli, "build", "-o", "tables.js"], {
      cwd: folder,
      input: CONSUMER_GRAMMAR,
      stdio: "pipe",
    });
    const before = programOf(consumer, products.before);
    const after = programOf(consumer, products.after);
    comparison.compare(
      { kind: "exports", action: "import type" },
      {
        before: declarationsOf(before, products.before),
        after: declarationsOf(after, products.after),
      },
    );
    for (const [side, program] of Object.entries({ "the release": before, today: after })) {
      comparison.compare(
        { kind: "types", action: `compile the consumer against ${side}` },
        { before: [], after: typeErrorsOf(program) },
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
