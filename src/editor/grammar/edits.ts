import type { SourceFile } from "../../grammar/model.js";
import type { ReadOptions } from "../../notations/load.js";
import type { Span } from "./lexeme.js";

/** A grammar's files, without byte-order marks, and how to read them. */
export interface GrammarSources {
  readonly sources: readonly SourceFile[];
  readonly options: ReadOptions;
}

/** Puts `text` in place of a span of the file with that index. */
export interface FileEdit extends Span {
  readonly file: number;
  readonly text: string;
}

/** Edits that do not overlap, or why there are none. */
export type Outcome = { readonly edits: FileEdit[] } | { readonly refusal: string };

export function edited(sources: readonly SourceFile[], edits: readonly FileEdit[]): SourceFile[] {
  return sources.map(({ name, text }, index) => {
    const parts: string[] = [];
    let done = 0;
    for (const edit of edits
      .filter(({ file }) => file === index)
      .sort((a, b) => a.start - b.start)) {
      parts.push(text.slice(done, edit.start), edit.text);
      done = edit.end;
    }
    return { name, text: parts.join("") + text.slice(done) };
  });
}

export function lineBreakOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** The one edit that makes `after` of `before`, without the whole lines that both begin or end with. */
export function editsBetween(file: number, before: string, after: string): FileEdit[] {
  if (before === after) return [];
  const [old, made] = [before, after].map((text) => text.split(/(?<=\n)/));
  const most = Math.min(old.length, made.length);
  let leading = 0;
  while (leading < most && old[leading] === made[leading]) leading++;
  let trailing = 0;
  while (leading + trailing < most && old.at(-1 - trailing) === made.at(-1 - trailing)) trailing++;
  const start = old.slice(0, leading).join("").length;
  const kept = old.slice(old.length - trailing).join("").length;
  return [
    { file, start, end: before.length - kept, text: after.slice(start, after.length - kept) },
  ];
}
