import tables from "../../../tables/bnf.js";
import { literal, ref, unary } from "../../grammar/expression.js";
import type { Expression, Place, SourceFile } from "../../grammar/model.js";
import { error, type Limits, warning } from "../../grammar/problem.js";
import { mapExpressions } from "../shared/adapt.js";
import { createExpressionReader } from "../shared/create-reader.js";
import type { Document } from "../shared/document.js";
import { ELLIPSIS, isEllipsis } from "../shared/ellipsis.js";
import {
  compound,
  currentRule,
  head,
  leaf,
  type ReaderContext,
  report,
} from "../shared/handlers.js";
import { addAlternatives, bracketed, quotedLiteral } from "../shared/parts.js";
import { read } from "../shared/reader.js";

/** Bare text has no quote, which tells it from a quoted literal until the names are known. */
function bareText(text: string, at: Place, context: ReaderContext): Expression {
  const around = at.source.text.slice(Math.max(0, at.start - 1), at.end + 1);
  if (/^[>)\]}'"][?*+](\s|$)/.test(around)) {
    const remedy = `If it repeats what is before it, use { } or [ ], or --from w3c; if not, write '${text}'.`;
    report(context, warning("ambiguous", { at }, `${text} is read as a terminal.`, remedy));
  }
  return literal(text);
}

function bracketedText(text: string, at: Place, context: ReaderContext): Expression {
  const inside = text.slice(1, -1);
  if ([...inside].length > 1) {
    const isClassLike = /^\^|.-./.test(inside);
    const problem = (isClassLike ? error : warning)(
      "ambiguous",
      { at },
      `${text} could be a class of characters or an option${isClassLike ? "" : ", and is read as an option"}.`,
      `For a class, write 'a'..'z' or use --from w3c. For an option, write [ ${inside} ].`,
    );
    report(context, problem);
  }
  return unary("opt", { ...literal(inside), at });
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
  .terminal("STRING", leaf(quotedLiteral))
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
    const { document } = context.state;
    const rule = currentRule(data, context);
    const earlier = document.rules.findIndex(({ name }) => name === rule.name);
    if (earlier < 0) document.rules.push(rule);
    else addAlternatives(document, earlier, rule);
  });

export function readBnf(source: SourceFile, limits: Limits): Document {
  const document = read(reader, source, limits);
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
  return mapExpressions(document, resolve);
}
