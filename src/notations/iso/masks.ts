/** Changes to the text that the reader scans. Each keeps the length, and so every offset. */
import { COMMENT_FILLER, POSTFIX, REG_EXP } from "./skeleton.js";

/** The HEAD of grammars/iso.ebnf. */
const HEAD_FILLER = "\uffff";
const NAME = /^[\p{L}_][\p{L}\d_\p{Zs}\t-]*$/u;
const WORDS = /[\p{L}_][\p{L}\d_\s-]*/gu;
/** A number that follows a word, with the space between them. */
const NUMBER = /(?<=[\p{L}\d_])\s+\d+/gu;

interface Mask {
  readonly start: number;
  readonly text: string;
}

function applied(text: string, masks: readonly Mask[]): string {
  const parts: string[] = [];
  let end = 0;
  for (const mask of masks) {
    parts.push(text.slice(end, mask.start), mask.text);
    end = mask.start + mask.text.length;
  }
  return parts.join("") + text.slice(end);
}

/** Makes one token of each `name =` whose name begins a line. */
export function withHeadsCovered(text: string, skeleton: string): string {
  const masks: Mask[] = [];
  let end = 0;
  for (const before of skeleton.split("=").slice(0, -1)) {
    const isFirst = end === 0;
    end += before.length + "=".length;
    const words = before.trimEnd();
    const lineStart = Math.max(words.lastIndexOf("\n"), words.lastIndexOf("\r")) + 1;
    const name = words.slice(lineStart).trimStart();
    const gap = before.slice(words.length);
    if (!(lineStart || isFirst) || !NAME.test(name) || gap.includes(COMMENT_FILLER)) continue;
    const length = name.length + gap.length + "=".length;
    masks.push({ start: end - length, text: HEAD_FILLER.repeat(length) });
  }
  return applied(text, masks);
}

/**
 * Makes a word of the number in `level 2 item`, but not of the count in `item 2 * x`. Without
 * commas or such a definition, the number is more likely ABNF's count, or lacks its `*`.
 */
export function withNumbersAsWords(text: string, skeleton: string): string {
  const masks: Mask[] = [];
  let isNamePart = skeleton.includes(",");
  for (const { 0: words, index } of skeleton.matchAll(WORDS)) {
    const next = skeleton[index + words.length];
    const lastEnd = words.trimEnd().length;
    for (const { 0: digits, index: offset } of words.matchAll(NUMBER)) {
      const isCount = next === "*" && offset + digits.length === lastEnd;
      if (isCount) continue;
      const start = index + offset + digits.search(/\d/);
      masks.push({ start, text: "_" });
      isNamePart ||= next === "=";
    }
  }
  return isNamePart ? applied(text, masks) : text;
}

/** Makes a `+` of each postfix operator. */
export function withPostfixesCovered(text: string, skeleton: string): string {
  const masks = [...skeleton.matchAll(/\+/g)].map(({ index }) => ({ start: index, text: POSTFIX }));
  return applied(text, masks);
}

/** Makes a special sequence of each regular expression. */
export function withRegExpsCovered(text: string, skeleton: string): string {
  const fillings = [...skeleton.matchAll(new RegExp(`${REG_EXP} *${REG_EXP}`, "g"))];
  const masks = fillings.map(({ 0: filling, index }) => ({
    start: index,
    text: filling.replaceAll(REG_EXP, "?"),
  }));
  return applied(text, masks);
}
