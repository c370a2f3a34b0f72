import { SemanticTokensRequest, type ServerCapabilities } from "vscode-languageserver";
import { isMention, type Lexeme, type Mark } from "../../editor/grammar/lexeme.js";
import type { NameInfo } from "../../editor/grammar/names.js";
import type { Survey } from "../../editor/grammar/survey.js";
import { type ColouredSpan, encodeTokens } from "../semantic-tokens.js";
import type { Workspace } from "./workspace.js";

/** Only the protocol's own types, which every theme colours. */
const TYPES: Record<Mark["role"] | NameInfo["kind"] | "undefined", string> = {
  rule: "function",
  terminal: "type",
  external: "type",
  alternative: "enumMember",
  undefined: "variable",
  literal: "string",
  characters: "regexp",
  count: "number",
  directive: "keyword",
  word: "keyword",
  label: "property",
  operator: "operator",
  comment: "comment",
};

const LEGEND = {
  tokenTypes: [...new Set(Object.values(TYPES))],
  tokenModifiers: ["declaration", "defaultLibrary"],
};

function styleOf(lexeme: Lexeme, { names }: Survey): Pick<ColouredSpan, "type" | "modifiers"> {
  if (!isMention(lexeme)) return { type: TYPES[lexeme.role] };
  const info = names.get(lexeme.name);
  const type = TYPES[info?.kind ?? "undefined"];
  if (info?.builtIn) return { type, modifiers: ["defaultLibrary"] };
  return { type, modifiers: lexeme.role === "use" ? [] : ["declaration"] };
}

export function addColours(workspace: Workspace): ServerCapabilities {
  workspace.onRequest(SemanticTokensRequest.type, {}, async ({ snapshot, file }) => {
    const survey = await snapshot.survey();
    const spans = survey.files[file].lexemes.map((lexeme) => ({
      ...snapshot.spanOf(file, lexeme),
      ...styleOf(lexeme, survey),
    }));
    return encodeTokens(snapshot.texts[file], spans, LEGEND);
  });
  return { semanticTokensProvider: { legend: LEGEND, full: true } };
}
