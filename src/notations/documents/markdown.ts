/** Which of a Markdown file's blocks may hold its grammar. */
import { outlineOf } from "../shared/outline.js";
import type { Block } from "./fences.js";
import { isBlank, type Line, textOf } from "./lines.js";
import {
  type Doubt,
  type Passage,
  type ReadText,
  type Selection,
  selectPassages,
} from "./passages.js";

const GRAMMAR_LABEL = /^(?:[\w-]*bnf[\w-]*|grammar|wsn)$/;
const NEUTRAL_LABEL = /^(?:|text|txt|plain|plaintext|none|nohighlight)$/;
const HEAD =
  /^(?:\[\w+\]\s*)?(?:<>|[\p{L}_][\p{L}\d_.^?-]*(?: [\p{L}\d]+){0,5})\s*(?:::=|:=|→|=(?![=>]))/u;
const BNF_HEAD = /^[ \t]*[\w<][\w<> -]{0,80}::=/;

export function labelOf({ info }: Block): string {
  return /[\w+#-]+/.exec(info)?.[0] ?? "";
}

export function isLabelled(block: Block): boolean {
  return GRAMMAR_LABEL.test(labelOf(block));
}

/** A rule in a block that is not read, or outside any block. */
function strayRule(lines: readonly Line[], reason: string): Doubt[] {
  const line = lines.find(({ text }) => BNF_HEAD.test(text));
  return line ? [{ line, cause: `This looks like a rule, but is left out: ${reason}.` }] : [];
}

export function selectBlocks(
  all: readonly Line[],
  blocks: readonly Block[],
  read: ReadText,
): Selection {
  const passages: Passage[] = [];
  const doubts: Doubt[] = [];
  for (const block of blocks) {
    const first = block.lines.findIndex((line) => !isBlank(line));
    if (first < 0) continue;
    const lines = block.lines.slice(first);
    const { code, hasDirective } = outlineOf(textOf(lines));
    const hasHead = HEAD.test(code);
    const [line] = lines;
    if (!isLabelled(block)) {
      const isNeutral = NEUTRAL_LABEL.test(labelOf(block));
      const reason = isNeutral
        ? "its block begins with something else"
        : "its block is marked as another language";
      if (isNeutral && hasHead) passages.push({ lines });
      else doubts.push(...strayRule(lines, reason));
    } else if (/\b(?:counter-?)?example\b/.test(block.info)) {
      doubts.push({ line, cause: "This block is left out: it is marked as an example." });
    } else if (!code || hasDirective || /=|→|^[|/]|^\w+\s*:/.test(code)) {
      passages.push({ lines, isLabelled: true });
    } else {
      doubts.push({ line, cause: "This block is left out: it defines no rule." });
    }
  }
  const fenced = new Set(blocks.flatMap(({ lines }) => lines.map(({ end }) => end)));
  const outside = all.filter(({ end }) => !fenced.has(end));
  const strays = outside.flatMap((line) => strayRule([line], "it is in no fenced block"));
  const selection = selectPassages(passages, read);
  return { ...selection, doubts: [...doubts, ...strays, ...selection.doubts] };
}
