import type { Text } from "@codemirror/state";
import type { Span } from "../../runtime/scan/tokens.js";
import type { TextSource } from "../language/reading.js";
import { firstWhere } from "../language/tokens.js";

/**
 * An editor's document as the parser reads it. A line break is one *position* to CodeMirror, but it
 * may be two of the parser's *offsets*.
 */
export class EditorText implements TextSource {
  readonly length: number;
  readonly #doc: Text;
  readonly #lineBreak: string;
  readonly #extraPerLine: number;

  constructor(doc: Text, lineBreak: string) {
    this.#doc = doc;
    this.#lineBreak = lineBreak;
    this.#extraPerLine = lineBreak.length - 1;
    this.length = this.offsetOf(doc.length);
  }

  offsetOf(position: number): number {
    if (!this.#extraPerLine) return position;
    return position + (this.#doc.lineAt(position).number - 1) * this.#extraPerLine;
  }

  /** An offset inside a line break counts as the end of its line. */
  positionOf(offset: number): number {
    const extra = this.#extraPerLine;
    if (!extra) return offset;
    const doc = this.#doc;
    const beginsLater = (index: number): boolean =>
      doc.line(index + 1).from + index * extra > offset;
    const { number, to } = doc.line(firstWhere(doc.lines, beginsLater));
    return Math.min(to, offset - (number - 1) * extra);
  }

  positionsOf({ start, end }: Span): Span {
    return { start: this.positionOf(start), end: this.positionOf(end) };
  }

  toString(): string {
    return this.slice(0, this.length);
  }

  slice(start: number, end: number): string {
    if (!this.#extraPerLine) return this.#doc.sliceString(start, end, this.#lineBreak);
    const from = this.positionOf(start);
    const wider = this.#doc.sliceString(from, this.positionOf(end) + 1, this.#lineBreak);
    const origin = this.offsetOf(from);
    return wider.slice(start - origin, end - origin);
  }
}
