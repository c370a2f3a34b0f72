import tables from "../../../tables/bnf.js";
import { literal, ref, seq, unary } from "../../grammar/expression.js";
import type { Expression, Place, SourceFile } from "../../grammar/model.js";
import type { Problem } from "../../grammar/problem.js";
import { mapExpressions } from "../shared/adapt.js";
import { bareMarkHint } from "../shared/bare/hint.js";
import { loneMarks, unmasked, withMarksMasked } from "../shared/bare/mask.js";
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
import { hidingCommentProblems } from "../shared/hiding-comments.js";
import { bracketed, quotedLiteral } from "../shared/parts.js";
import { type ReaderOptions, read } from "../shared/reader.js";
import { bareWordProblems, withOpenNames } from "./bare-words.js";
import { dialectProblems } from "./dialects.js";
import {
  bareTextProblems,
  bracketsProblem,
  dotsProblems,
  isRepeatMark,
  postfixProblems,
} from "./doubts.js";

/** Bare text has no quote, which tells it from a quoted literal until the names are known. */
function bareText(text: string, at: Place, context: ReaderContext): Expression {
  const mark = unmasked(text, at);
  if (mark !== text) return { op: "literal", text: mark, quote: "'" };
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

/** `<bar> ::= |` is that mark. A lone `;` is one too, unless other rules end with it. */
function withLoneMarks(text: string): string {
  const lone = loneMarks(text).filter(({ mark }) => /^(?:\|\|?|[[\](){}'"#;])$/.test(mark));
  const semicolons = lone.filter(({ mark }) => mark === ";");
  const isTerminator = (text.match(/;[ \t]*(?:#.*)?$/gm)?.length ?? 0) > semicolons.length;
  const isEmptyRule = isTerminator || lone.length === semicolons.length;
  return withMarksMasked(
    text,
    lone.filter(({ mark }) => mark !== ";" || !isEmptyRule),
  );
}

/** `<digit>...` is one or more, as in the SQL standard. */
function withRepeats(part: Expression): Expression {
  if (part.op !== "seq") return part;
  const items: Expression[] = [];
  for (const item of part.items) {
    const last = items.at(-1);
    const isRepeat = last?.op === "ref" && isEllipsis(item) && isRepeatMark(item.at);
    if (!isRepeat) items.push(item);
    else
      items[items.length - 1] = {
        ...unary("plus", last),
        at: last.at && item.at && { ...last.at, end: item.at.end },
      };
  }
  return items.length === part.items.length ? part : { ...seq(items), at: part.at };
}

export function readBnf(source: SourceFile, options: ReaderOptions): Document {
  const document = joinDefinitions(
    read(reader, source, options, bareMarkHint, withLoneMarks(source.text)),
  );
  const bareHeads = document.heads.filter(({ start }) => source.text[start] !== "<");
  const bareNames = new Set(bareHeads.map(({ name }) => name));
  const doubts: Problem[] = [];
  const resolve = (part: Expression): Expression => {
    const { at } = part;
    if (isEllipsis(part) && at) {
      doubts.push(...dotsProblems(at));
      return { ...literal(source.text.slice(at.start, at.end).replace(/[\s()]/g, "")), at };
    }
    const isName = part.op === "literal" && !part.quote && bareNames.has(part.text);
    return isName ? { ...ref(part.text), at } : part;
  };
  const resolved = mapExpressions(mapExpressions(document, withRepeats), resolve);
  const hasBareNames = bareNames.size > 0;
  const opened = hasBareNames ? withOpenNames(resolved) : resolved;
  const isGuess = !options.from && !document.damaged.length;
  return {
    ...opened,
    problems: [
      ...document.problems,
      ...doubts,
      ...resolved.rules.flatMap(postfixProblems),
      ...hexCommentProblems(document),
      ...hidingCommentProblems(document),
      ...(isGuess ? dialectProblems(resolved) : []),
    ],
    review: (isDefined) => [
      ...bareTextProblems(document.rules, bareNames, isDefined),
      ...bareWordProblems(opened.rules, hasBareNames, isDefined),
    ],
  };
}
