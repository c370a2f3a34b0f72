import {
  type DocumentSymbol,
  DocumentSymbolRequest,
  type ServerCapabilities,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import { isMention } from "../../editor/grammar/lexeme.js";
import type { NameInfo } from "../../editor/grammar/names.js";
import type { Survey } from "../../editor/grammar/survey.js";
import type { Session } from "../session.js";
import type { Subject, Workspace } from "./workspace.js";

const KINDS: Record<NameInfo["kind"], SymbolKind> = {
  rule: SymbolKind.Function,
  terminal: SymbolKind.Constant,
  external: SymbolKind.Interface,
  alternative: SymbolKind.Constructor,
};

/** Rules and external terminals. What is named within a rule is a child of that rule. */
function symbolsOf({ snapshot, file }: Subject, { files, names }: Survey): DocumentSymbol[] {
  const symbols: DocumentSymbol[] = [];
  let ruleEnd = 0;
  for (const mention of files[file].lexemes.filter(isMention)) {
    const { name, role, rule } = mention;
    const kind = role === "alternative" ? role : (names.get(name)?.kind ?? "rule");
    const isProseForRule = role === "declaration" && mention.end <= ruleEnd && kind !== "external";
    // A client refuses the whole outline for one blank name.
    if (role === "use" || isProseForRule || !name.trim()) continue;
    const symbol = {
      name,
      detail: kind,
      kind: KINDS[kind],
      range: snapshot.rangeOf(file, rule ?? mention),
      selectionRange: snapshot.rangeOf(file, mention.written),
      children: [],
    };
    const siblings = !rule && mention.end <= ruleEnd ? symbols.at(-1)?.children : symbols;
    siblings?.push(symbol);
    if (rule) ruleEnd = rule.end;
  }
  return symbols;
}

function flattened(
  symbols: readonly DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}

export function addOutline(session: Session, workspace: Workspace): ServerCapabilities {
  const takesTree = session.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  workspace.onRequest(DocumentSymbolRequest.type, {}, async (subject, { textDocument }) => {
    const symbols = symbolsOf(subject, await subject.snapshot.survey());
    return takesTree ? symbols : flattened(symbols, textDocument.uri);
  });
  return { documentSymbolProvider: true };
}
