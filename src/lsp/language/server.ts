/** The server for the language that a grammar defines. */
import {
  CompletionRequest,
  FoldingRangeRequest,
  SelectionRangeRequest,
  SemanticTokensRangeRequest,
  SemanticTokensRequest,
} from "vscode-languageserver";
import { isPosition, isRange, listOf } from "../params.js";
import type { Features } from "../serve.js";
import type { Session } from "../session.js";
import { colours, LEGEND } from "./colours.js";
import { completion } from "./completion.js";
import { folding } from "./folding.js";
import type { GrammarSettings } from "./live-grammar.js";
import { selections } from "./selection.js";
import { Workspace } from "./workspace.js";

function foldLimitOf({ client }: Session): number | undefined {
  const limit = client.textDocument?.foldingRange?.rangeLimit;
  return typeof limit === "number" && limit > 0 ? limit : undefined;
}

export function languageFeatures(settings: GrammarSettings): Features {
  return (session, documents) => {
    const workspace = new Workspace(session, documents, settings);

    documents.onRequest(SemanticTokensRequest.type, {}, (document, _params, token) =>
      workspace.answer(document, token, (snapshot) =>
        colours(snapshot, { start: 0, end: snapshot.text.length }),
      ),
    );
    documents.onRequest(
      SemanticTokensRangeRequest.type,
      { range: isRange },
      (document, { range: { start, end } }, token) =>
        workspace.answer(document, token, (snapshot) =>
          colours(snapshot, { start: snapshot.offsetAt(start), end: snapshot.offsetAt(end) }),
        ),
    );
    documents.onRequest(
      CompletionRequest.type,
      { position: isPosition },
      (document, { position }, token) =>
        workspace.answer(document, token, (snapshot) =>
          completion(snapshot, snapshot.offsetAt(position)),
        ),
    );
    documents.onRequest(FoldingRangeRequest.type, {}, (document, _params, token) =>
      workspace.answer(document, token, (snapshot) => folding(snapshot, foldLimitOf(session))),
    );
    documents.onRequest(
      SelectionRangeRequest.type,
      { positions: listOf(isPosition) },
      (document, { positions }, token) =>
        workspace.answer(document, token, (snapshot) =>
          selections(
            snapshot,
            positions.map((position) => snapshot.offsetAt(position)),
          ),
        ),
    );

    return {
      completionProvider: {},
      semanticTokensProvider: { legend: LEGEND, full: true, range: true },
      foldingRangeProvider: true,
      selectionRangeProvider: true,
    };
  };
}
