import { isBlank, type Line } from "./lines.js";

const FOOTER = /^[^;="]*\s\[Page [\divx]+\]\s*$/;
const HEADER = /^\f?(?:RFC ?\d+|Internet[- ]Draft) {2}[^=]*\s\d{4}\s*$/i;
/** Whatever its words, the first line of a page is a header if it ends in a year, after a gap. */
const DATED = /^[^;="]* {2}(?:\d+ )?[A-Z][a-z]+,? \d{4}\s*$/;
const LONGEST_LINE = 200;

/** The footers, form feeds and headers of an RFC's pages. */
export function furnitureOf(lines: readonly Line[]): Set<Line> {
  const furniture = new Set<Line>();
  let isTopOfPage = false;
  for (const line of lines) {
    const { text } = line;
    if (isBlank(line) || text.trim() === "^L") {
      if (isTopOfPage && text) furniture.add(line);
      continue;
    }
    const isShort = text.length <= LONGEST_LINE;
    const isFooter = isShort && FOOTER.test(text);
    const isHeader = isShort && (HEADER.test(text) || (isTopOfPage && DATED.test(text)));
    if (isFooter || isHeader) furniture.add(line);
    isTopOfPage = isFooter;
  }
  return furniture;
}
