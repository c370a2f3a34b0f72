export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Without its line break. */
export interface Line extends Span {
  readonly text: string;
}

export function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  let start = 0;
  for (const lineBreak of text.matchAll(/\r\n?|\n|$/g)) {
    lines.push({ start, end: lineBreak.index, text: text.slice(start, lineBreak.index) });
    start = lineBreak.index + lineBreak[0].length;
  }
  return lines;
}

export function isBlank({ text }: Line): boolean {
  return !text.trim();
}

export function textOf(lines: readonly Line[]): string {
  return lines.map(({ text }) => `${text}\n`).join("");
}

/** The text with blanks for all but `kept`, which are in order. Offsets and lines stay true. */
export function keepOnly(text: string, kept: readonly Span[]): string {
  const parts: string[] = [];
  let done = 0;
  for (const { start, end } of [...kept, { start: text.length, end: text.length }]) {
    const blanks = text.slice(done, start).replace(/[^\n\r]+/g, (run) => " ".repeat(run.length));
    parts.push(blanks, text.slice(start, end));
    done = end;
  }
  return parts.join("");
}
