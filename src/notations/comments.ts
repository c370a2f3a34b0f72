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
    kept = `${`${kept}\n`.padEnd(start)}${text.slice(start, at.end - (isBlock ? 2 : 0))}`;
  }
  return kept || undefined;
}

/** Gives each comment to the rule that it is in, beside or above. Returns those left at the end. */
export function attachComments(
  source: SourceFile,
  document: Document,
): { rules: Rule[]; rest: string[] } {
  const rules = [...document.rules];
  const indexes = new Map(rules.map(({ name }, index) => [name, index]));
  const definitions = [
    ...rules.map(({ at }, index) => [at, index]),
    ...document.continuations.map(([name, at]) => [at, indexes.get(name)]),
  ].filter(([at]) => (at as Place | undefined)?.source === source) as [Place, number][];
  definitions.sort(([a], [b]) => a.start - b.start);
  const rest: string[] = [];
  let next = 0;
  for (const { lines, at } of document.comments.filter((comment) => !isPragma(comment))) {
    while (next < definitions.length && definitions[next][0].start < at.start) next++;
    const [previous, previousIndex] = definitions[next - 1] ?? [];
    const isBeside =
      previous &&
      (at.start < previous.end ||
        /^[^\S\n\r]*;?[^\S\n\r]*$/.test(source.text.slice(previous.end, at.start)));
    const index = isBeside ? previousIndex : definitions[next]?.[1];
    const field = isBeside ? "notes" : "comments";
    if (index === undefined) rest.push(...lines);
    else rules[index] = { ...rules[index], [field]: [...(rules[index][field] ?? []), ...lines] };
  }
  return { rules, rest };
}
