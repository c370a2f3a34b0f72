/** Tells the lines of rules from the headings and paragraphs between them. */
import type { SourceFile } from "../../../grammar/model.js";
import { type Problem, warning } from "../../../grammar/problem.js";
import { adviceOf, rewrite } from "../../../grammar/remedy.js";
import { PRAGMA } from "../document.js";
import { blank, COMMENT_MARK, IN_COMMENT } from "./mask.js";

const HEAD = /^\s*(?:<[^<>]+>|[\p{L}\w-]+)\s*::=/u;
/** A heading, a comment, or the markup of a page's generator. */
const MARKUP = /^\s*(?:--|#+(?:\s|$)|\/\/)/;
/** The number of a section, as Ada's summary of its syntax has above the rules. */
export const SECTION_NUMBER = /^[ \t]*[A-Z\d]\d*(?:\.\d+)+:[ \t]*$/m;
const TABLE_ROW = /^\s*\|.*\|\s*$/;
/** Names and capitals with no word in lower case, which no paragraph is. */
const LIKE_GRAMMAR = /^(?=.*(?:<[^<>]+>|::=))(?:<[^<>]*>|[^a-z<])*$/;

interface Line {
  readonly text: string;
  readonly start: number;
}

/** The rule that the next line may go on with. */
interface OpenRule {
  readonly indent: number;
  /** Its body so far needs more: it is empty, ends in a bar, or has an open bracket. */
  isUnfinished: boolean;
  depth: number;
  isBehindBlank: boolean;
}

function indentOf(text: string): number {
  return text.length - text.trimStart().length;
}

function continues(text: string, rule: OpenRule): boolean {
  if (text.trimStart().startsWith("|")) return true;
  const isIndented = indentOf(text) > rule.indent;
  if (rule.isBehindBlank) return rule.isUnfinished && (isIndented || LIKE_GRAMMAR.test(text));
  return isIndented || rule.isUnfinished || /^\s*[<[{]/.test(text);
}

/** Whether a line that does not continue a rule may have been meant to. */
function mayGoOn(text: string, rule: OpenRule): boolean {
  return indentOf(text) > rule.indent || TABLE_ROW.test(text) || LIKE_GRAMMAR.test(text);
}

function extend(rule: OpenRule, body: string): void {
  const [code] = body.split("!!");
  for (const [bracket] of code.matchAll(/[[\]{}]/g)) rule.depth += "[{".includes(bracket) ? 1 : -1;
  rule.isUnfinished = rule.depth > 0 || /(?:^|\|)\s*$/.test(body);
  rule.isBehindBlank = false;
}

function skippedProblem({ text, start }: Line, source: SourceFile): Problem {
  const at = { source, start: start + indentOf(text), end: start + text.length };
  const remedies = [
    rewrite("If it is part of a rule, join it to that rule with no blank line between"),
    rewrite("Put -- before it"),
  ];
  const cause = "This is skipped as a paragraph, but looks like part of a rule.";
  return warning("ambiguous", { at, remedies }, cause, adviceOf(remedies));
}

/** `text` with all but rules and pragmas blanked. It is the source's, perhaps with marks masked. */
export function rulesOnly(text: string, source: SourceFile): { text: string; problems: Problem[] } {
  const problems: Problem[] = [];
  let rule: OpenRule | undefined;
  /** It outlasts a paragraph, which may be only the footer of a page. */
  let lastRule: OpenRule | undefined;
  let isInParagraph = false;
  let isBehindWarning = false;
  const keptOf = (line: Line): string => {
    const { text: own } = line;
    if (/^--\/?p\s*$/.test(own)) isInParagraph = !own.includes("/");
    if (MARKUP.test(own)) {
      const isPragma = own.replace(MARKUP, "").trimStart().startsWith(PRAGMA);
      return isPragma ? own.replace(/\S/, COMMENT_MARK) : blank(own);
    }
    const written = source.text.slice(line.start, line.start + own.length);
    if (SECTION_NUMBER.test(written)) return blank(own);
    const [head] = HEAD.exec(own) ?? [];
    // A paragraph that is never closed must not hide the rules behind it.
    if (head && !indentOf(own)) isInParagraph = false;
    if (isInParagraph) return blank(own);
    if (!own.trim()) {
      if (rule && !own.includes(IN_COMMENT)) rule.isBehindBlank = true;
      isBehindWarning = false;
      return own;
    }
    if (head) rule = { indent: indentOf(own), isUnfinished: true, depth: 0, isBehindBlank: false };
    else if (own.trimStart().startsWith("|") && !TABLE_ROW.test(own)) rule = lastRule;
    if (rule && (head || continues(own, rule))) {
      extend(rule, own.slice(head?.length));
      lastRule = rule;
      isBehindWarning = false;
      return own;
    }
    const isSuspect = rule?.isBehindBlank === false || (lastRule && mayGoOn(own, lastRule));
    if (own.includes("::=") || (isSuspect && !isBehindWarning)) {
      problems.push(skippedProblem(line, source));
      isBehindWarning = true;
    }
    rule = undefined;
    return blank(own);
  };
  const kept = text.replace(/(?<=^|\n|\r(?!\n))[^\n\r]*/g, (own, start: number) =>
    keptOf({ text: own, start }),
  );
  return { text: kept, problems };
}
