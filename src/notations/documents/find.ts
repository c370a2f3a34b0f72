/** Whether a file has the looks of a document, and which of its lines are then grammar. */
import type { SourceFile } from "../../grammar/model.js";
import { fencedBlocks } from "./fences.js";
import { type Line, linesOf } from "./lines.js";
import { isLabelled, labelOf, selectBlocks } from "./markdown.js";
import { furnitureOf } from "./pages.js";
import type { ReadText, Selection } from "./passages.js";
import { isSentence, selectRules } from "./plain-text.js";

export interface Layout {
  /** With `pages`, all but the footers and headers is grammar. */
  readonly kind: "markdown" | "rfc" | "pages";
  /** The lines that make it look like a document. */
  readonly signs: readonly Line[];
  /** Whether it has footers or headers, which a notation with bare words would take for terminals. */
  readonly isPaged?: boolean;
  /** The info strings' names for the notation. */
  readonly labels: readonly string[];
  select(read: ReadText): Selection;
}

const MARKDOWN_NAME = /\.(?:md|markdown|mdx|mkd)$/i;
const TITLE_PAGE =
  /^\ufeff?(?:Request for Comments: *\d|Network Working Group\b|Internet[- ]Draft {2}|Status of [Tt]his Memo)/;
const SECTION = /^(?:Appendix [A-Z]|\d+|[A-Z])(?:\.\d+)*\. {2}[A-Z][^=]*$/;

/** Sentences of an excerpt, as opposed to the lines of a rule, begin a paragraph. */
function hasParagraph(lines: readonly Line[], furniture: ReadonlySet<Line>): boolean {
  return lines.some(
    (line, index) =>
      /^ *[A-Z][a-z]* /.test(line.text) &&
      !furniture.has(line) &&
      !lines[index - 1]?.text.trim() &&
      isSentence(line),
  );
}

export function layoutOf({ name, text }: SourceFile): Layout | undefined {
  const lines = linesOf(text);
  const blocks = fencedBlocks(lines);
  const labels = blocks.filter(isLabelled).map(labelOf);
  const furniture = furnitureOf(lines);
  const titles = lines.filter((line) => TITLE_PAGE.test(line.text));
  const isFenced = blocks.some(({ fences }) => fences.length > 1) || MARKDOWN_NAME.test(name);
  // An RFC may draw with tildes.
  if (labels.length || (isFenced && !titles.length && !furniture.size)) {
    const signs = blocks.flatMap(({ fences }) => fences);
    return { kind: "markdown", signs, labels, select: (read) => selectBlocks(lines, blocks, read) };
  }
  const sections = lines.filter((line) => SECTION.test(line.text));
  const signs = [...titles, ...furniture, ...sections];
  if (titles.length || (signs.length && hasParagraph(lines, furniture))) {
    return {
      kind: "rfc",
      isPaged: furniture.size > 0,
      signs,
      labels,
      select: (read) => selectRules(lines, furniture, read),
    };
  }
  if (!furniture.size) return undefined;
  const taken = [{ lines: lines.filter((line) => !furniture.has(line)) }];
  return { kind: "pages", isPaged: true, signs, labels, select: () => ({ taken, doubts: [] }) };
}
