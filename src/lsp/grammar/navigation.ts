import {
  DefinitionRequest,
  DocumentHighlightKind,
  DocumentHighlightRequest,
  ReferencesRequest,
  type ServerCapabilities,
} from "vscode-languageserver";
import { definitionsOf, occurrencesOf } from "../../editor/grammar/survey.js";
import type { Workspace } from "./workspace.js";

export function addNavigation(workspace: Workspace): ServerCapabilities {
  workspace.onNameRequest(DefinitionRequest.type, ({ snapshot, survey, mention: { name } }) =>
    definitionsOf(survey, name).map(({ file, mention }) =>
      snapshot.locationOf(file, mention.written),
    ),
  );
  workspace.onNameRequest(
    ReferencesRequest.type,
    ({ snapshot, survey, mention: { name } }, { context }) => {
      const leftOut = context?.includeDeclaration ? [] : definitionsOf(survey, name);
      const definitions = new Set(leftOut.map(({ mention }) => mention));
      return occurrencesOf(survey, name)
        .filter(({ mention }) => !definitions.has(mention))
        .map(({ file, mention }) => snapshot.locationOf(file, mention.written));
    },
  );
  workspace.onNameRequest(
    DocumentHighlightRequest.type,
    ({ snapshot, survey, file, mention: { name } }) =>
      occurrencesOf(survey, name)
        .filter((occurrence) => occurrence.file === file)
        .map(({ mention: { written, role } }) => ({
          range: snapshot.rangeOf(file, written),
          kind: role === "use" ? DocumentHighlightKind.Read : DocumentHighlightKind.Write,
        })),
  );
  return { definitionProvider: true, referencesProvider: true, documentHighlightProvider: true };
}
