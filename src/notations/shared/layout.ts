import type { Expression, Grammar, Rule } from "../../grammar/model.js";
import { isPrinted, printExpression, SEQUENCE, type Style } from "../../grammar/print.js";
import { escaping } from "../../grammar/print-escaped.js";
import { printable } from "../../runtime/errors/excerpt.js";

const LINE_WIDTH = 100;
/** One long name does not push every definition to the right. */
const WIDEST_ALIGNED_HEAD = 28;

/** How a notation writes rules. */
export interface Syntax {
  readonly style: Style;
  readonly defines: string;
  readonly ends: string;
  head(rule: Rule): string;
  comment(lines: readonly string[]): string[];
}

/** The syntax for a grammar's files, which differs under `@escapes`. */
export function syntaxIn({ escapes }: Pick<Grammar, "escapes">, syntax: Syntax): Syntax {
  return escapes ? { ...syntax, style: escaping(syntax.style) } : syntax;
}

export function lineComments(mark: string): Syntax["comment"] {
  return (lines) =>
    lines.map((line) => `${mark} ${printable(line.replaceAll("\t", " "))}`.trimEnd());
}

export function blockComments(open: string, close: string): Syntax["comment"] {
  const spaced = (mark: string): string => [...mark].join(" ");
  return (lines) => {
    const safe = lineComments(" *")(lines).map((line) =>
      line.replaceAll(close, spaced(close)).replaceAll(open, spaced(open)),
    );
    if (safe.length > 1) return [open, ...safe, ` ${close}`];
    return safe.map((line) => `${open}${line.slice(2)} ${close}`);
  };
}

/** One definition. A choice that is too long for a line gets a line for each alternative. */
export function definition(
  head: string,
  expression: Expression,
  { style, defines, ends }: Syntax,
): string {
  const start = `${head} ${defines} `;
  const line = start + printExpression(expression, style) + ends;
  if (line.length <= LINE_WIDTH || expression.label) return line;
  // A class may be written as a choice.
  const choice = expression.op === "range" ? style.spell(expression, () => "") : expression;
  if (isPrinted(choice) || choice.op !== "alt") return line;
  const separator = `\n${style.choice.padStart(start.length)}`;
  return (
    start +
    choice.items.map((item) => printExpression(item, style, SEQUENCE)).join(separator) +
    ends
  );
}

/** Lines for `text`, with the rule's comments above it and its notes beside it. */
export function commented(rule: Rule, text: string, comment: Syntax["comment"]): string[] {
  const above = comment(rule.comments ?? []);
  const notes = rule.notes?.filter(Boolean).join("; ");
  const beside = notes ? ` ${comment([notes])}` : "";
  return [...(above.length ? ["", ...above] : []), text + beside];
}

/** Pads each head to the width of the widest. */
export function aligner(heads: string[]): (head: string) => string {
  let width = 0;
  for (const { length } of heads) {
    if (length <= WIDEST_ALIGNED_HEAD) width = Math.max(width, length);
  }
  return (head) => head.padEnd(width);
}

export function joinLines(lines: string[]): string {
  const text = lines.join("\n").replace(/\n{3,}/g, "\n\n");
  return `${text.trim()}\n`;
}
