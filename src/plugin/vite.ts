import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Diagnostic, formatDiagnostic } from "../diagnostics/diagnostic.js";
import { isError } from "../grammar/problem.js";
import { extraFileOf, GRAMMAR_FILE } from "../node/files.js";
import { printable } from "../runtime/errors/excerpt.js";
import { asksForAnotherForm, grammarModule, type PluginOptions } from "./grammar-module.js";

interface Log {
  message: string;
  id: string;
  loc: { file: string; line: number; column: number };
  frame: string;
}

/** What the plugin uses of Rollup and Vite is stated here, so that its types need neither of them. */
interface Bundler {
  addWatchFile(path: string): void;
  warn(log: Log): void;
  error(log: Log): never;
}

interface Watcher {
  add(path: string): unknown;
  on(event: "add" | "unlink", listener: (path: string) => void): unknown;
  emit(event: "change", path: string): unknown;
}

interface LoadOptions {
  readonly ssr?: boolean | undefined;
  /** Rollup gives those of the import. */
  readonly attributes?: Readonly<Record<string, string>> | undefined;
}

interface GrammarPlugin {
  name: string;
  enforce: "pre";
  configureServer(server: { watcher: Watcher }): void;
  load(
    this: Bundler,
    id: string,
    options?: LoadOptions,
  ): { code: string; map: { mappings: "" } } | undefined;
}

/** Vite and Rollup show one error, so any others go in its message. They count columns from 0. */
function toLog([{ message, file, line, column, excerpt }, ...others]: Diagnostic[]): Log {
  const texts = [
    message.split("\n").map(printable).join("\n"),
    ...others.map((other) => formatDiagnostic(other)),
  ];
  return {
    message: texts.join("\n\n"),
    id: file,
    loc: { file, line, column: column - 1 },
    frame: excerpt,
  };
}

/** Lets Vite, Vitest and Rollup import a grammar as its table module. */
export default function ebnfLl1(options: PluginOptions = {}): GrammarPlugin {
  /** By the path of a file of additions, which need not exist, the grammars that it would join. */
  const grammarsOf = new Map<string, Set<string>>();
  let watcher: Watcher | undefined;
  return {
    name: "ebnf-ll1",
    enforce: "pre",
    configureServer(server) {
      watcher = server.watcher;
      // The module graph holds only files that exist, so one that comes or goes counts as an edit.
      const touchGrammars = (path: string): void => {
        for (const grammar of grammarsOf.get(resolve(path)) ?? []) {
          server.watcher.emit("change", grammar);
        }
      };
      watcher.on("add", touchGrammars);
      watcher.on("unlink", touchGrammars);
    },
    load(id, request) {
      const [path, query = ""] = id.split("?");
      const isGrammar = !id.startsWith("\0") && path.search(options.include ?? GRAMMAR_FILE) >= 0;
      if (!isGrammar || request?.attributes?.type || asksForAnotherForm(query)) return undefined;
      const extra = resolve(extraFileOf(path));
      grammarsOf.set(extra, (grammarsOf.get(extra) ?? new Set<string>()).add(path));
      this.addWatchFile(path);
      // The dev server takes a watched file for an import, which must exist.
      if (watcher && !existsSync(extra)) watcher.add(extra);
      else this.addWatchFile(extra);
      const { code, diagnostics } = grammarModule(path, options);
      for (const diagnostic of diagnostics) {
        if (!isError(diagnostic)) this.warn(toLog([diagnostic]));
      }
      if (code === undefined) return this.error(toLog(diagnostics.filter(isError)));
      return { code, map: { mappings: "" } };
    },
  };
}
