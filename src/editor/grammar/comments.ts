/** Tells whether an edit has kept a file's comments, and kept them with what they are about. */
import type { ReadFile } from "../../notations/load.js";
import { PRAGMA } from "../../notations/shared/document.js";
import { isMention, type Lexeme, type Span, withPlainSpaces } from "./lexeme.js";
import type { FileSurvey } from "./survey.js";

/** The lines of its comments. A pragma's are in the grammar's meaning, unless they are comments too. */
function remarksOf({ document, pragmas }: ReadFile): string[] {
  return [...document.comments, ...(pragmas?.comments ?? [])]
    .filter(({ lines }) => !lines[0].startsWith(PRAGMA))
    .flatMap(({ lines }) => lines.map(withPlainSpaces))
    .filter(Boolean);
}

/** Whether each comment is still there, if only joined to another. */
export function keepsComments(before: ReadFile, after: ReadFile): boolean {
  const counts = new Map<string, number>();
  const partsOf = (file: ReadFile): string[] => remarksOf(file).flatMap((line) => line.split("; "));
  for (const part of partsOf(after)) counts.set(part, (counts.get(part) ?? 0) + 1);
  for (const part of partsOf(before)) counts.set(part, (counts.get(part) ?? 0) - 1);
  return [...counts.values()].every((count) => count >= 0);
}

/** A rule or a directive. */
interface Statement {
  readonly start: number;
  readonly title: string;
}

function statementAt(lexeme: Lexeme, text: string): Statement[] {
  const { start, end, role } = lexeme;
  if (role === "directive") return [{ start, title: text.slice(start, end) }];
  return isMention(lexeme) && lexeme.rule ? [{ start: lexeme.rule.start, title: lexeme.name }] : [];
}

function marksPragma({ start, end }: Span, { text, pragmas }: FileSurvey): boolean {
  const touches = (pragma: Span): boolean => pragma.start <= end && start <= pragma.end;
  return text.slice(start, end).includes(PRAGMA) || pragmas.some(touches);
}

/** Each place that has comments: above a statement, behind it on its last line, or inside it. */
export function placesOfComments(file: FileSurvey): string {
  const { text, lexemes } = file;
  const statements = lexemes.flatMap((lexeme) => statementAt(lexeme, text));
  const places = new Set<string>();
  let begun = 0;
  let comments: Lexeme[] = [];
  let codeEnd = 0;
  const placeComments = (codeStart: number): void => {
    const [current, next] = [statements[begun - 1], statements[begun]];
    const isBetween = codeStart >= (next?.start ?? text.length);
    for (const { start } of comments) {
      if (current && !isBetween) places.add(`inside ${current.title}`);
      else if (current && !/[\n\r]/.test(text.slice(codeEnd, start)))
        places.add(`behind ${current.title}`);
      else places.add(`above ${next?.title ?? ""}`);
    }
    comments = [];
  };
  for (const lexeme of lexemes) {
    if (lexeme.role === "comment") {
      if (!marksPragma(lexeme, file)) comments.push(lexeme);
      continue;
    }
    placeComments(lexeme.start);
    while (begun < statements.length && statements[begun].start <= lexeme.start) begun++;
    codeEnd = lexeme.end;
  }
  placeComments(text.length);
  return [...places].sort().join("\n");
}
