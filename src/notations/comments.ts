import type { Place, Rule, SourceFile } from "../grammar/model.js";
import { type Comment, type Document, PRAGMA } from "./shared/document.js";

function isPragma({ lines }: Comment): boolean {
  return lines[0].startsWith(PRAGMA);
}

/** The file with all but its pragmas blanked, so that offsets stay true; nothing if it has none. */
export function pragmaText({ text }: SourceFile, { comments }: Document): string | undefined {
  let kept = "";
  for (const { at } of comments.filter(isPragma)) {
    const start = text.indexOf(PRAGMA, at.start) + PRAGMA.length;
    const isBlock = /^[/(]\*/.test(text.slice(at.start, at.end));
    const end = isBlock ? at.end - "*/".length : at.end;
    kept = `${kept}\n`.padEnd(start) + text.slice(start, end);
  }
  return kept || undefined;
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

/** Gives each comment to the rule that it is in, beside or above. Returns those left at the end. */
export function attachComments(
  source: SourceFile,
  document: Document,
): { rules: Rule[]; rest: string[] } {
  const rules = [...document.rules];
  const attach = ({ index }: Definition, field: "notes" | "comments", { lines }: Comment): void => {
    const rule = rules[index];
    rules[index] = { ...rule, [field]: [...(rule[field] ?? []), ...lines] };
  };
  const definitions = definitionsIn(source, document);
  const rest: string[] = [];
  let next = 0;
  for (const comment of document.comments) {
    if (isPragma(comment)) continue;
    while (next < definitions.length && definitions[next].at.start < comment.at.start) next++;
    const previous = definitions[next - 1];
    if (previous && isBeside(comment.at, previous.at)) attach(previous, "notes", comment);
    else if (next < definitions.length) attach(definitions[next], "comments", comment);
    else rest.push(...comment.lines);
  }
  return { rules, rest };
}
