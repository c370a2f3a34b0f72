/** Formats by changing blanks alone, which suits any notation and can lose nothing. */
import type { FileEdit } from "./edits.js";
import { beginsLine, markBehind } from "./heads.js";
import { isMention, type Lexeme, type Span } from "./lexeme.js";
import { type FileSurvey, isInPragma } from "./survey.js";

/** One long name does not push every definition to the right. */
const WIDEST_ALIGNED_HEAD = 28;

type Respacing = Omit<FileEdit, "file">;

/** A rule that begins a line, and has its mark on that line. */
interface LaidOutRule extends Span {
  /** The blanks before the mark, and those behind it. */
  readonly gaps: readonly [Span, Span];
  readonly headWidth: number;
}

function laidOut(lexeme: Lexeme, { text }: FileSurvey): LaidOutRule[] {
  if (!isMention(lexeme) || !lexeme.rule || !beginsLine(text, lexeme.rule.start)) return [];
  const found = markBehind(text, lexeme.end);
  if (!found) return [];
  const markStart = lexeme.end + found.before.length;
  const markEnd = markStart + found.mark.length;
  const gaps = [
    { start: lexeme.end, end: markStart },
    { start: markEnd, end: markEnd + found.behind.length },
  ] as const;
  return [{ ...lexeme.rule, gaps, headWidth: lexeme.end - lexeme.rule.start }];
}

/** Rules with no empty line between them. */
function paragraphsOf(rules: readonly LaidOutRule[], text: string): LaidOutRule[][] {
  const paragraphs: LaidOutRule[][] = [];
  for (const [index, rule] of rules.entries()) {
    const goesOn = index > 0 && !/\n[ \t\r]*\n/.test(text.slice(rules[index - 1].end, rule.start));
    if (goesOn) paragraphs[paragraphs.length - 1].push(rule);
    else paragraphs.push([rule]);
  }
  return paragraphs;
}

/** `shift` is how far the rule's mark moves. Its further lines move with it. */
function gapWithin(gap: string, shift: number, isBeforeComment: boolean): string {
  if (!/^[ \t\r\n]+$/.test(gap)) return gap;
  const lines = gap.split(/(?<=\n)/).map((line) => line.replace(/^[ \t]+(?=[\r\n])/, ""));
  if (!gap.includes("\n")) return isBeforeComment || gap.includes("\r") ? gap : " ";
  const indent = lines[lines.length - 1];
  if (!/^ +$/.test(indent) || indent.length + shift < 1) return lines.join("");
  return lines.slice(0, -1).join("") + " ".repeat(indent.length + shift);
}

function respacingsOf(
  rule: LaidOutRule,
  width: number,
  body: readonly Lexeme[],
  text: string,
): Respacing[] {
  const [before, behind] = rule.gaps;
  // pgen's colon belongs to the name.
  const isColon = text.slice(before.end, behind.start) === ":";
  const padding = " ".repeat(isColon ? 0 : Math.max(0, width - rule.headWidth) + 1);
  const shift = padding.length - (before.end - before.start);
  const endsLine = /^[\n\r]?$/.test(text.slice(behind.end, behind.end + 1));
  const gaps = body.slice(1).flatMap((lexeme, index) => {
    const span = { start: body[index].end, end: lexeme.start };
    const gap = text.slice(span.start, span.end);
    return { ...span, text: gapWithin(gap, endsLine ? 0 : shift, lexeme.role === "comment") };
  });
  return [{ ...before, text: padding }, { ...behind, text: endsLine ? "" : " " }, ...gaps];
}

/** Aligns the marks of neighbouring rules, and leaves one blank where a rule has several. */
export function respacings(file: FileSurvey): Respacing[] {
  const { text, lexemes } = file;
  const rules = lexemes
    .flatMap((lexeme) => laidOut(lexeme, file))
    .filter(({ start }) => !isInPragma(file, start));
  let next = 0;
  const bodyOf = ({ gaps, end }: LaidOutRule): Lexeme[] => {
    while (next < lexemes.length && lexemes[next].start < gaps[1].end) next++;
    const first = next;
    while (next < lexemes.length && lexemes[next].end <= end) next++;
    return lexemes.slice(first, next);
  };
  const all = paragraphsOf(rules, text).flatMap((paragraph) => {
    const width = paragraph.reduce(
      (widest, { headWidth }) =>
        headWidth > WIDEST_ALIGNED_HEAD ? widest : Math.max(widest, headWidth),
      0,
    );
    return paragraph.flatMap((rule) => respacingsOf(rule, width, bodyOf(rule), text));
  });
  return all.filter((respacing) => respacing.text !== text.slice(respacing.start, respacing.end));
}
