/** The standard library of the installed Python, and the grammar that reads it. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { additions, type GrammarFile, type SharedData } from "./shared-data.js";

/** Large modules that keep to the syntax of 3.8 in later versions too. */
const MODULES = ["argparse.py", "_pydecimal.py", "difflib.py"];

/** Nothing if there is no python3. */
export function libraryFolder(): string | undefined {
  const script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
  const { status, stdout } = spawnSync("python3", ["-c", script], { encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** The benchmarks' input: three of its modules, as one text. */
export function libraryText(): string | undefined {
  const folder = libraryFolder();
  return folder && MODULES.map((name) => readFileSync(join(folder, name), "utf8")).join("");
}

/** Its source files, without the packages that were installed beside it. */
export function libraryFiles(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name.endsWith("-packages") ? [] : libraryFiles(path);
    return entry.isFile() && entry.name.endsWith(".py") ? [path] : [];
  });
}

export function pythonGrammar(data: SharedData): GrammarFile[] {
  return [data.published("python-3.8.txt"), additions("test/published/python-3.8.extra.ebnf")];
}
