import tables from "../../../tables/bnf.js";
import { literal, ref, unary } from "../../grammar/expression.js";
import type { Expression, Place, SourceFile } from "../../grammar/model.js";
import { mapExpressions } from "../shared/adapt.js";
import { createExpressionReader } from "../shared/create-reader.js";
import { joinDefinitions } from "../shared/definitions.js";
import type { Document } from "../shared/document.js";
import { ELLIPSIS, isEllipsis } from "../shared/ellipsis.js";
import { literalLeaf, unescaped } from "../shared/escapes.js";
import {
  compound,
  currentRule,
  head,
  leaf,
  type ReaderContext,
  report,
} from "../shared/handlers.js";
import { hexCommentProblems } from "../shared/hex-comments.js";
import { bracketed, quotedLiteral } from "../shared/parts.js";
import { type ReaderOptions, read } from "../shared/reader.js";
import { bareTextProblems, bracketsProblem, postfixProblem } from "./doubts.js";

/** Bare text has no quote, which tells it from a quoted literal until the names are known. */
function bareText(text: string, at: Place, context: ReaderContext): Expression {
  const problem = postfixProblem(text, at);
  if (problem) report(context, problem);
  return literal(unescaped(text, at, context));
}

function bracketedText(text: string, at: Place, context: ReaderContext): Expression {
  const problem = bracketsProblem(text, at);
  if (problem) report(context, problem);
  return unary("opt", { ...literal(unescaped(text, at, context).slice(1, -1)), at });
}

const reader = createExpressionReader(tables)
  .terminal(
    "HEAD",
    head((text) => text.replace(/\s*(::=|→)$/, "").replace(/^<(.*)>$/s, "$1")),
  )
  .terminal(
    "NAME",
    leaf((text) => ref(text.slice(1, -1))),
  )
  .terminal("STRING", literalLeaf(quotedLiteral))
  .terminal(
    "HEX",
    leaf((text) => ({ op: "hex", text })),
  )
  .terminal("CLASS", leaf(bracketedText))
  .terminal(
    "ELLIPSIS",
    leaf(() => ELLIPSIS),
  )
  .terminal("BARE", leaf(bareText))
  // primary ::= NAME | STRING | … | 'ε' | '(' choice ')' | '[' choice ']' | '{' choice '}'
  .production("primary", compound(bracketed))
  // rule ::= HEAD choice ';'?
  .production("rule", (_input, data, context) => {
    context.state.document.rules.push(currentRule(data, context));
  });

export function readBnf(source: SourceFile, options: ReaderOptions): Document {
  const document = joinDefinitions(read(reader, source, options));
  const bareHeads = document.heads.filter(({ start }) => source.text[start] !== "<");
  const bareNames = new Set(bareHeads.map(({ name }) => name));
  const resolve = (part: Expression): Expression => {
    const { at } = part;
    if (isEllipsis(part) && at) {
      return { ...literal(source.text.slice(at.start, at.end).replace(/[\s()]/g, "")), at };
    }
    const isName = part.op === "literal" && !part.quote && bareNames.has(part.text);
    return isName ? { ...ref(part.text), at } : part;
  };
  return {
    ...mapExpressions(document, resolve),
    problems: [...document.problems, ...hexCommentProblems(document)],
    review: (isDefined) => bareTextProblems(document.rules, bareNames, isDefined),
  };
}
