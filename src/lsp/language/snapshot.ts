import type { Position, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { ParsedDocument } from "../../editor/language/document.js";
import type { EditorLanguage } from "../../editor/language/language.js";
import type { Span } from "../positions.js";
import { changesBetween } from "./difference.js";
import type { Work } from "./slices.js";

const BYTE_ORDER_MARK = "\ufeff";

/** One version of an open document, as one grammar reads it. Its offsets are those of `text`. */
export class Snapshot {
  readonly document: TextDocument;
  /** Without a byte-order mark, which is no part of any language. */
  readonly text: string;
  /** Where `text` starts in the document. */
  readonly origin: number;
  readonly parsed: ParsedDocument;
  /** Once the document has changed, its positions no longer fit. */
  isOutdated = false;

  /** It keeps what it can of the parse of an `earlier` version. */
  constructor(document: TextDocument, language: EditorLanguage, earlier?: Snapshot) {
    this.document = document;
    this.origin = document.getText().startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    this.text = document.getText().slice(this.origin);
    this.parsed =
      earlier?.parsed.language === language
        ? earlier.parsed.edited(changesBetween(earlier.text, this.text), this.text)
        : new ParsedDocument(language, this.text);
  }

  /** Parses until the tokens are known beyond an offset. */
  *parseTo(offset = Infinity): Work<void> {
    const { parsed } = this;
    while (!parsed.isComplete && parsed.parsedEnd <= offset) {
      parsed.parse(() => true);
      yield;
    }
  }

  offsetAt(position: Position): number {
    return Math.max(0, this.document.offsetAt(position) - this.origin);
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset + this.origin);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }
}
