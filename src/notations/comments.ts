import { append } from "../grammar/graph.js";
import type { Place, Rule, SourceFile } from "../grammar/model.js";
import { type Comment, type Document, PRAGMA } from "./shared/document.js";

function isPragma({ lines }: Comment): boolean {
  return lines[0].startsWith(PRAGMA);
}

/** The W3C EBNF of each pragma, without the comment's marks and the word that makes it one. */
export function pragmaPlaces({ text }: SourceFile, { comments }: Document): Place[] {
  return comments.filter(isPragma).map(({ at }) => {
    const start = text.indexOf(PRAGMA, at.start) + PRAGMA.length;
    const isBlock = /^[/(]\*/.test(text.slice(at.start, at.end));
    return { ...at, start, end: isBlock ? at.end - "*/".length : at.end };
  });
}

/** The file with all but its pragmas blanked, so that offsets stay true; nothing if it has none. */
export function pragmaText(source: SourceFile, document: Document): string | undefined {
  const parts: string[] = [];
  let length = 0;
  for (const { start, end } of pragmaPlaces(source, document)) {
    parts.push("\n".padEnd(start - length), source.text.slice(start, end));
    length = end;
  }
  return parts.join("") || undefined;
}

/** A definition in the file, and the index of the rule that it gives or adds to. */
interface Definition {
  readonly at: Place;
  readonly index: number;
}

function definitionsIn(source: SourceFile, { rules, continuations }: Document): Definition[] {
  const indexes = new Map(rules.map(({ name }, index) => [name, index]));
  const definitions: Definition[] = [];
  for (const [index, { at }] of rules.entries()) {
    if (at?.source === source) definitions.push({ at, index });
  }
  for (const { name, at } of continuations) {
    if (at.source === source) definitions.push({ at, index: indexes.get(name) as number });
  }
  return definitions.sort((a, b) => a.at.start - b.at.start);
}

/** Whether a comment is inside a definition, or after it on its last line. */
function isBeside(comment: Place, definition: Place): boolean {
  if (comment.start < definition.end) return true;
  const between = comment.source.text.slice(definition.end, comment.start);
  return /^[^\S\n\r]*;?[^\S\n\r]*$/.test(between);
}

function linesOf(comments: readonly Comment[]): string[] {
  return comments.flatMap(({ lines }) => lines);
}

/** Gives each comment to the rule that it is in, beside or above. Returns those left at the end. */
export function attachComments(
  source: SourceFile,
  document: Document,
): { rules: Rule[]; rest: string[] } {
  const definitions = definitionsIn(source, document);
  const above = new Map<number, Comment[]>();
  const beside = new Map<number, Comment[]>();
  const rest: Comment[] = [];
  let next = 0;
  for (const comment of document.comments) {
    if (isPragma(comment)) continue;
    while (next < definitions.length && definitions[next].at.start < comment.at.start) next++;
    const previous = definitions[next - 1];
    if (previous && (comment.isAnnotation || isBeside(comment.at, previous.at))) {
      append(beside, previous.index, comment);
    } else if (next < definitions.length) {
      append(above, definitions[next].index, comment);
    } else {
      rest.push(comment);
    }
  }
  const rules = document.rules.map((rule, index) => {
    const comments = above.get(index);
    const notes = beside.get(index);
    return {
      ...rule,
      ...(comments && { comments: linesOf(comments) }),
      ...(notes && { notes: linesOf(notes) }),
    };
  });
  return { rules, rest: linesOf(rest) };
}
