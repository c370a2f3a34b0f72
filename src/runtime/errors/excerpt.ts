/** How much of a long line is shown on each side of the caret. */
export const EXCERPT_REACH = 60;

/** Controls, invisible and direction-changing characters, and lone surrogates. */
const UNPRINTABLE =
  /[^ -~\xa1-\u{10ffff}]|[\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff\ud800-\udfff]/gu;
const ZERO_WIDTH = /[\u0300-\u036f]|\u200c|\u200d|[\ufe00-\ufe0f]/g;
const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{3ffff}]/gu;

/** Escapes whatever a terminal would hide or obey. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character < " " && character !== "\x1b"
      ? JSON.stringify(character).slice(1, -1)
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The line around `index`, and under it a caret. */
export function excerpt(text: string, index: number, line: number): string {
  const show = (part: string): string => printable(part.replaceAll("\t", "  "));
  let before = text.slice(Math.max(0, index - EXCERPT_REACH), index).replace(/.*[\n\r]/s, "");
  let after = text.slice(index, index + EXCERPT_REACH).replace(/[\n\r].*/s, "");
  if (before.length === EXCERPT_REACH) before = `…${before.replace(/^.[\udc00-\udfff]?/s, "")}`;
  if (after.length === EXCERPT_REACH) after = `${after.replace(/[\ud800-\udbff]?.$/s, "")}…`;
  const width = [...show(before).replace(ZERO_WIDTH, "").replace(DOUBLE_WIDTH, "  ")].length;
  const gutter = " ".repeat(`${line}`.length);
  return ` ${line} | ${show(before + after)}\n ${gutter} | ${" ".repeat(width)}^`;
}
