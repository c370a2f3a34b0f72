import type { PartialMessage, Plugin } from "esbuild";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { isError } from "../grammar/problem.js";
import { extraFileOf, GRAMMAR_FILE } from "../node/files.js";
import { printable } from "../runtime/errors/excerpt.js";
import { asksForAnotherForm, grammarModule, type PluginOptions } from "./grammar-module.js";

function toMessage({
  code,
  message,
  file,
  line,
  column,
  start,
  end,
  lineText,
}: Diagnostic): PartialMessage {
  const [text, ...details] = message.split("\n").map(printable);
  // esbuild counts columns from 0, in bytes.
  const show = (part: string): string => printable(part.replaceAll("\t", " "));
  const before = show(lineText.slice(0, column - 1));
  const marked = show(lineText.slice(column - 1, column - 1 + end - start));
  const location = {
    file,
    line,
    column: Buffer.byteLength(before),
    length: Buffer.byteLength(marked),
    lineText: show(lineText),
  };
  return { id: code, text, location, notes: details.map((detail) => ({ text: detail })) };
}

/** Lets esbuild import a grammar as its table module. */
export default function ebnfLl1(options: PluginOptions = {}): Plugin {
  return {
    name: "ebnf-ll1",
    setup(build) {
      build.onLoad({ filter: options.include ?? GRAMMAR_FILE, namespace: "file" }, (request) => {
        const { path, suffix } = request;
        const query = /^\?[^#]*/.exec(suffix)?.[0] ?? "";
        // Older versions of esbuild have no import attributes.
        if (request.with?.type || asksForAnotherForm(query)) return undefined;
        const { code, diagnostics } = grammarModule(path, options);
        return {
          contents: code ?? "",
          loader: "js",
          errors: diagnostics.filter(isError).map(toMessage),
          warnings: diagnostics.filter((diagnostic) => !isError(diagnostic)).map(toMessage),
          watchFiles: [path, extraFileOf(path)],
        };
      });
    },
  };
}
