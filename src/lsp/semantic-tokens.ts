import type { SemanticTokens, SemanticTokensLegend } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "./positions.js";

export interface ColouredSpan extends Span {
  /** One of the legend's types. A span of any other type is left out. */
  readonly type: string;
  readonly modifiers?: readonly string[];
}

/**
 * `spans` are in order and do not overlap. One that holds line breaks becomes a token for each line,
 * since few clients take more.
 */
export function encodeTokens(
  document: TextDocument,
  spans: Iterable<ColouredSpan>,
  { tokenTypes, tokenModifiers }: SemanticTokensLegend,
): SemanticTokens {
  const text = document.getText();
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (const { start, end, type, modifiers = [] } of spans) {
    const typeIndex = tokenTypes.indexOf(type);
    if (typeIndex < 0) continue;
    const modifierBits = tokenModifiers.reduce(
      (bits, name, index) => (modifiers.includes(name) ? bits | (1 << index) : bits),
      0,
    );
    for (const piece of text.slice(start, end).matchAll(/[^\r\n]+/g)) {
      const position = document.positionAt(start + piece.index);
      const lines = position.line - previous.line;
      const columns = position.character - (lines ? 0 : previous.character);
      data.push(lines, columns, piece[0].length, typeIndex, modifierBits);
      previous = position;
    }
  }
  return { data };
}
