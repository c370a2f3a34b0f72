import { classRanges } from "../../grammar/characters.js";
import { descendants } from "../../grammar/expression.js";
import {
  commentsOf,
  type Expression,
  type Grammar,
  isDefinition,
  type Rule,
} from "../../grammar/model.js";
import { quoted } from "../../grammar/print.js";
import { quotedWithEscapes } from "../../grammar/print-escaped.js";
import { hasNamedAlternatives } from "../../grammar/rule.js";
import { printable } from "../../runtime/errors/excerpt.js";
import { aligner, commented, definition, type Syntax, syntaxIn } from "./layout.js";

/** The marks of a block comment, which a pragma inside one cannot hold. */
const ENDS_COMMENT = /\(\*|\*\)/;

export interface Writer {
  /** An equal grammar, with names and parts that the notation can say as far as possible. */
  adapt(grammar: Grammar): Grammar;
  /** The lines of an adapted grammar. Whatever they leave unsaid is added as pragmas. */
  write(grammar: Grammar): string[];
  /** Whether the notation can only approximate this rule. */
  cannotSay?(rule: Rule): boolean;
  /** Whether `adapt` turns the `@left` rules and `@precedence` into loops, and named alternatives into rules. */
  loopsLeftRules?: boolean;
  /** Whether the notation has named alternatives. */
  hasNames?: boolean;
  /** Whether it can say any literal without `@escapes`, and so is written without. */
  needsNoEscapes?: boolean;
  /** What stands for `_eof` outside pragmas, if the notation cannot spell that name. */
  endOfInput?: string;
  /** Whether the notation has the operator `not`. */
  hasNot?: boolean;
  /** Whether the notation says what a rule was lowered from. */
  hasCleanup?: boolean;
  comment: Syntax["comment"];
  /** One rule by itself, if a rule can be rewritten in place. */
  syntax?: Syntax;
}

/** A literal of an ordinary rule that would fall into several tokens if it were written in parts. */
export function needsOwnToken(part: Expression, isInToken: boolean, { escapes }: Grammar): boolean {
  return (
    !isInToken && !escapes && (part.op === "literal" || part.op === "istr") && !quoted(part.text)
  );
}

/**
 * Where a literal of an ordinary rule goes if the notation has no single token for it: into an
 * ordinary rule that a pragma defines, where it is still a literal, or failing that a terminal. A
 * rule with named alternatives is defined by a pragma already.
 */
export function homeOfLiteral(
  part: Expression,
  rule: Rule,
  { escapes }: Grammar,
): "rule" | "terminal" | undefined {
  if (part.op !== "literal" && part.op !== "istr") return undefined;
  const written = escapes ? quotedWithEscapes(part.text) : quoted(part.text);
  const fitsPragma = written && printable(written) === written && !ENDS_COMMENT.test(written);
  if (!fitsPragma) return "terminal";
  return part === rule.expression || hasNamedAlternatives(rule) ? undefined : "rule";
}

/** Whether this is an ordinary rule of just a literal that ignores case. */
export function isAnyCaseLiteral({ kind, expression }: Rule): boolean {
  return kind === "rule" && expression.op === "istr";
}

/** Whether the rule has a difference, or a class so empty that only a difference can say it. */
export function hasDifference({ expression }: Rule): boolean {
  return descendants(expression).some(
    (part) => part.op === "diff" || (part.op === "range" && !classRanges(part.text).length),
  );
}

/** Stands for the body of a rule that only a pragma can say. */
export const UNSAID = "see the comment below";

/** The definitions, aligned and with their comments. */
export function writeDefinitions(
  grammar: Grammar,
  syntax: Syntax,
  bodyOf = (rule: Rule): Expression => rule.expression,
): string[] {
  const align = aligner(grammar.rules.filter(isDefinition).map(syntax.head));
  return grammar.rules.flatMap((rule) =>
    isDefinition(rule)
      ? commented(
          rule,
          definition(align(syntax.head(rule)), bodyOf(rule), syntaxIn(grammar, syntax)),
          syntax.comment,
        )
      : syntax.comment(commentsOf(rule)),
  );
}
