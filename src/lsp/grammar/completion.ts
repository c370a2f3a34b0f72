import {
  CompletionItemKind,
  CompletionRequest,
  type ServerCapabilities,
} from "vscode-languageserver";
import { type Proposal, proposalsAt } from "../../editor/grammar/completion.js";
import { isPosition } from "../params.js";
import type { Workspace } from "./workspace.js";

const KINDS: Record<Proposal["kind"], CompletionItemKind> = {
  rule: CompletionItemKind.Function,
  terminal: CompletionItemKind.Constant,
  external: CompletionItemKind.Interface,
  alternative: CompletionItemKind.Constructor,
  directive: CompletionItemKind.Keyword,
  word: CompletionItemKind.Keyword,
};

export function addCompletion(workspace: Workspace): ServerCapabilities {
  workspace.onRequest(
    CompletionRequest.type,
    { position: isPosition },
    async ({ snapshot, file }, { position }) => {
      const survey = await snapshot.survey();
      const { replaced, proposals } = proposalsAt(survey, file, snapshot.offsetOf(file, position));
      const range = snapshot.rangeOf(file, replaced);
      // A client matches what it is about to replace, which may begin with a bracket.
      const hasBracket =
        replaced.end > replaced.start && survey.files[file].text[replaced.start] === "<";
      return proposals.map(({ label, kind, detail, text }) => ({
        label,
        kind: KINDS[kind],
        detail,
        filterText: hasBracket ? text : label,
        textEdit: { range, newText: text },
      }));
    },
  );
  return { completionProvider: { triggerCharacters: ["@", "<"] } };
}
