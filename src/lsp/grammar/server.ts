/** The server for grammar files. */
import { DiagnosticSeverity } from "vscode-languageserver";
import { isError } from "../../grammar/problem.js";
import type { ReadOptions } from "../../notations/load.js";
import type { Background } from "../background.js";
import { rangeOf } from "../positions.js";
import type { Features } from "../serve.js";

export function grammarFeatures(options: ReadOptions, background: Background): Features {
  return (session, documents) => {
    documents.onChange((document) =>
      session.guard(async () => {
        const { uri, version } = document;
        const sources = [{ name: uri, text: document.getText() }];
        const found = await background.run("check", { sources, options });
        if (document.version !== version) return;
        const diagnostics = found.map((diagnostic) => ({
          range: rangeOf(document, diagnostic),
          message: diagnostic.message,
          severity: isError(diagnostic) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        }));
        session.publish(uri, diagnostics, version);
      }),
    );
    documents.onClose(({ uri }) => session.publish(uri, []));
    return {};
  };
}
