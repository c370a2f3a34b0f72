import { existsSync } from "node:fs";
import type { Plugin } from "vite";
import { type Diagnostic, formatDiagnostic } from "../diagnostics/diagnostic.js";
import { isError } from "../grammar/problem.js";
import { extraFileOf, GRAMMAR_FILE } from "../node/files.js";
import { printable } from "../runtime/errors/excerpt.js";
import { grammarModule, type PluginOptions } from "./grammar-module.js";

interface Log {
  message: string;
  id: string;
  loc: { file: string; line: number; column: number };
  frame: string;
}

/** Vite shows one error, so any others go in its message. It counts columns from 0. */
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

/** Lets Vite, and so Vitest, import a grammar as its table module. */
export default function ebnfLl1(options: PluginOptions = {}): Plugin {
  return {
    name: "ebnf-ll1",
    enforce: "pre",
    load(id) {
      // With a query such as ?raw, the import is not ours.
      if (
        id.startsWith("\0") ||
        id.includes("?") ||
        id.search(options.include ?? GRAMMAR_FILE) < 0
      ) {
        return undefined;
      }
      for (const path of [id, extraFileOf(id)].filter(existsSync)) this.addWatchFile(path);
      const { code, diagnostics } = grammarModule(id, options);
      for (const diagnostic of diagnostics) {
        if (!isError(diagnostic)) this.warn(toLog([diagnostic]));
      }
      if (code === undefined) return this.error(toLog(diagnostics.filter(isError)));
      return { code, map: { mappings: "" } };
    },
  };
}
