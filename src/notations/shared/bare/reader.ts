/** What the dialects with unquoted terminals share. */
import tables from "../../../../tables/bare.js";
import { literal, ref, unary } from "../../../grammar/expression.js";
import type { Expression, Place, SourceFile } from "../../../grammar/model.js";
import { type Problem, warning } from "../../../grammar/problem.js";
import type { Remedy } from "../../../grammar/remedy.js";
import { mapExpressions } from "../adapt.js";
import { createExpressionReader } from "../create-reader.js";
import { joinDefinitions } from "../definitions.js";
import type { Document } from "../document.js";
import { ELLIPSIS, isEllipsis } from "../ellipsis.js";
import { compound, currentRule, head, leaf, placeOf, type Reader } from "../handlers.js";
import { hidingCommentProblems } from "../hiding-comments.js";
import { quotedLiteral } from "../parts.js";
import { type ReaderOptions, read } from "../reader.js";
import { withoutComments } from "./comments.js";
import { rulesOnly } from "./layout.js";
import { IN_COMMENT, unmasked } from "./mask.js";

export interface BareDialect {
  /** What `{ x }` is. */
  braces(content: Expression): Expression;
  word(text: string): Expression;
}

export type BareReader = Reader<typeof tables>;

function bareName(text: string): string {
  return text
    .replace(/^<(.*)>$/s, "$1")
    .trim()
    .replace(/\s+/g, " ");
}

export function createBareReader({ braces, word }: BareDialect): BareReader {
  return (
    createExpressionReader(tables)
      .terminal(
        "HEAD",
        head((text) => bareName(text.slice(0, -"::=".length).trim())),
      )
      .terminal(
        "NAME",
        leaf((text) => ref(bareName(text))),
      )
      .terminal("WORD", leaf(word))
      .terminal(
        "MARK",
        leaf((text, at) => literal(unmasked(text, at))),
      )
      .terminal("STRING", leaf(quotedLiteral))
      .terminal(
        "ELLIPSIS",
        leaf(() => ELLIPSIS),
      )
      .terminal("COMMENT", (_rule, token, _frame, context) => {
        const lines = [token.value.replace(/^.[-#/]*/, "").trim()];
        context.state.document.comments.push({ lines, at: placeOf(token, context) });
      })
      // primary ::= NAME | WORD | MARK | STRING | ELLIPSIS | '[' choice ']' | '{' choice '}'
      .production(
        "primary",
        compound(([item], [opening]) => {
          if (opening === "[") return unary("opt", item);
          return opening === "{" ? braces(item) : item;
        }),
      )
      // repetition ::= primary ELLIPSIS?
      .production(
        "repetition",
        compound(([item, dots]) => (dots ? unary("plus", item) : item)),
      )
      // rule ::= HEAD choice
      .production("rule", (_input, data, context) => {
        context.state.document.rules.push(currentRule(data, context));
      })
  );
}

/** Dots that repeat nothing and join no range are a terminal. */
function settleDots(part: Expression): Expression {
  const { at } = part;
  return isEllipsis(part) && at ? { ...literal(at.source.text.slice(at.start, at.end)), at } : part;
}

/** Reads the rules of `text`, which is the source's with stand-ins, and skips what lies between. */
export function readBare(
  reader: BareReader,
  source: SourceFile,
  options: ReaderOptions,
  text: string,
): Document {
  const code = withoutComments(text, source);
  const rules = rulesOnly(code.text, source);
  // Nothing here is quoted as a rule, so a backslash is always itself.
  const plain = { ...options, hasEscapes: false };
  const document = joinDefinitions(read(reader, source, plain, undefined, rules.text));
  const inRules = code.comments.filter(({ at }) => rules.text[at.start] === IN_COMMENT);
  const comments = [...document.comments, ...inRules].sort((a, b) => a.at.start - b.at.start);
  const hiding = hidingCommentProblems({ ...document, comments: inRules });
  const problems = [...document.problems, ...rules.problems, ...hiding];
  return { ...mapExpressions(document, settleDots), problems, comments };
}

/** The warning for a file that was taken for the dialect `name` on signs that could mislead. */
export function guessProblem(name: string, meaning: string, at: Place | undefined): Problem {
  const remedies: Remedy[] = [
    { kind: "change-notation", title: `Say so with --from ${name}` },
    { kind: "change-notation", title: "Name another notation with --from" },
  ];
  const advice = `If that is meant, say so with --from ${name}. If not, name another notation, such as bnf.`;
  return warning(
    "ambiguous",
    { at, remedies },
    `This file is read as ${name}, in which ${meaning}.`,
    advice,
  );
}
