/** Markdown's fenced code blocks, also in lists and quotes. */
import type { Line } from "./lines.js";

export interface Block {
  /** The opening fence, and the closing one if there is one. */
  readonly fences: Line[];
  /** The info string, in lower case. */
  readonly info: string;
  /** Without the marks of the quotes around the block. */
  readonly lines: Line[];
}

interface OpenBlock {
  readonly block: Block;
  readonly fence: string;
  readonly quoteDepth: number;
}

const OPENING = /^((?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t]){0,80})(`{3,}(?!`)(?!.*`)|~{3,})(.*)$/;

/** Nothing if the line has fewer marks, and so ends the quote. */
function unquoted(line: Line, depth: number): Line | undefined {
  let { text } = line;
  for (let level = 0; level < depth; level++) {
    const mark = /^[ \t]*>/.exec(text);
    if (!mark) return undefined;
    text = text.slice(mark[0].length);
  }
  return { text, start: line.end - text.length, end: line.end };
}

function closes({ fence }: OpenBlock, { text }: Line): boolean {
  const mark = text.trim();
  return mark.startsWith(fence) && !mark.replaceAll(fence[0], "");
}

export function fencedBlocks(lines: readonly Line[]): Block[] {
  const blocks: Block[] = [];
  let open: OpenBlock | undefined;
  let isInComment = false;
  for (const line of lines) {
    const inner = open && unquoted(line, open.quoteDepth);
    if (open && inner) {
      if (closes(open, inner)) {
        open.block.fences.push(line);
        open = undefined;
      } else {
        open.block.lines.push(inner);
      }
      continue;
    }
    open = undefined;
    isInComment ||= line.text.trimStart().startsWith("<!--");
    const opening = isInComment ? null : OPENING.exec(line.text);
    if (line.text.includes("-->")) isInComment = false;
    if (!opening) continue;
    const [, prefix, fence, info] = opening;
    const block: Block = { fences: [line], info: info.trim().toLowerCase(), lines: [] };
    blocks.push(block);
    open = { block, fence, quoteDepth: prefix.split(">").length - 1 };
  }
  return blocks;
}
