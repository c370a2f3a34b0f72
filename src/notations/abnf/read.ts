import tables from "../../../tables/abnf.js";
import { hexText, LAST_CODE_POINT } from "../../grammar/characters.js";
import { implied } from "../../grammar/directives.js";
import { descendants, literal, ref, seq } from "../../grammar/expression.js";
import type { Expression, Rule, SourceFile } from "../../grammar/model.js";
import { error } from "../../grammar/problem.js";
import { adviceOf, replacing, rewrite } from "../../grammar/remedy.js";
import { hasCase } from "../../grammar/unicode/cases.js";
import { countAt } from "../shared/counts.js";
import { createExpressionReader, keepComment } from "../shared/create-reader.js";
import { joinDefinitions } from "../shared/definitions.js";
import type { Document } from "../shared/document.js";
import { literalLeaf } from "../shared/escapes.js";
import {
  compound,
  currentRule,
  head,
  keepToken,
  leaf,
  type ReaderContext,
  report,
} from "../shared/handlers.js";
import { bracketed, prose } from "../shared/parts.js";
import { type ReaderOptions, read } from "../shared/reader.js";
import { withoutRepeats } from "../shared/repeats.js";
import type { Hint } from "../shared/syntax-errors.js";
import { readBuiltInRules } from "../shared/w3c-rules.js";
import { LIST_RULES, listOf, repeated } from "./lists.js";

/** The core rules of RFC 5234, appendix B. */
const CORE_RULES = `
  ALPHA  ::= [A-Za-z]
  BIT    ::= [01]
  CHAR   ::= [#x1-#x7F]
  CR     ::= #xD
  CRLF   ::= CR LF
  CTL    ::= [#x0-#x1F#x7F]
  DIGIT  ::= [0-9]
  DQUOTE ::= #x22
  HEXDIG ::= DIGIT | [A-Fa-f]
  HTAB   ::= #x9
  LF     ::= #xA
  LWSP   ::= (CRLF? WSP)*
  OCTET  ::= [#x0-#xFF]
  SP     ::= #x20
  VCHAR  ::= [#x21-#x7E]
  WSP    ::= SP | HTAB
`;
const RADIXES: Record<string, number> = { x: 16, d: 10, b: 2 };

function quotedString(token: string): Expression {
  const text = token.slice(token.indexOf('"') + 1, -1);
  const isExact = /^%s/i.test(token) || !hasCase(text);
  return isExact ? literal(text) : { op: "istr", text };
}

function numericValue(token: string): Expression {
  const codes = token
    .slice(2)
    .split(/[.-]/)
    .map((digits) => Number.parseInt(digits, RADIXES[token[1].toLowerCase()]));
  if (token.includes("-")) return { op: "range", text: codes.map(hexText).join("-") };
  if (codes.length === 1 || codes.some((code) => code > LAST_CODE_POINT)) {
    return seq(codes.map((code) => ({ op: "hex", text: hexText(code) })));
  }
  return literal(codes.map((code) => String.fromCodePoint(code)).join(""));
}

/** A list holds its element twice, so lists within lists double in size. */
const LARGEST_ELEMENT = 5000;

function repetition([item]: Expression[], [repeat]: string[], context: ReaderContext): Expression {
  if (!repeat) return item;
  const [least, most = least] = repeat.split(/[*#]/);
  const min = Number(least);
  const max = most ? Number(most) : Infinity;
  const { at } = item;
  if (!repeat.includes("#") || !at) return repeated(item, min, max);
  if ([...descendants(item)].length > LARGEST_ELEMENT) {
    const remedies = [rewrite("Give the element a rule of its own")];
    const cause = "The element of this list is too large.";
    report(context, error("limit", { at, remedies }, cause, adviceOf(remedies)));
    return seq([]);
  }
  context.state.document.hasLists = true;
  return listOf(item, min, max, at);
}

const openRule = head((text) => text.split(/[\s;=]/, 1)[0]);

const reader = createExpressionReader(tables)
  .terminal("HEAD", (rule, token, frame, context) => {
    openRule(rule, token, frame, context);
    for (const { 0: value, index } of token.value.matchAll(/;[^\n\r]*/g)) {
      const start = token.start + index;
      keepComment(rule, { ...token, value, start, end: start + value.length }, frame, context);
    }
  })
  .terminal("NAME", leaf(ref))
  .terminal("REPEAT", keepToken)
  .terminal("STRING", literalLeaf(quotedString))
  .terminal("NUMBER", leaf(numericValue))
  .terminal("PROSE", leaf(prose))
  // primary ::= NAME | STRING | NUMBER | PROSE | '(' choice ')' | '[' choice ']'
  .production("primary", compound(bracketed))
  // repetition ::= REPEAT? primary
  .production("repetition", compound(repetition))
  // rule ::= HEAD choice
  .production("rule", (_input, data, context) => {
    const { document } = context.state;
    const rule = currentRule(data, context);
    const [opening] = data.tokens ?? [];
    document.rules.push(rule);
    if (rule.at && opening.value.endsWith("/")) {
      document.extensions ??= new Map();
      const mark = { ...rule.at, start: opening.end - "=/".length, end: opening.end };
      document.extensions.set(rule.at, mark);
    }
  });

const hint: Hint = ({ after, span }) => {
  if (after.startsWith("|")) {
    const remedies = [replacing(rewrite("Change | to /"), span(0, 1), "/")];
    return { advice: "ABNF separates alternatives with /.", remedies };
  }
  const count = countAt(after);
  if (!count) return undefined;
  const remedies = [rewrite("Put the count before what it repeats")];
  const advice = "ABNF puts a count first: 2*3DIGIT is two or three digits.";
  return { advice, remedies, length: count.text.length };
};

let library: readonly Rule[] | undefined;

export function readAbnf(source: SourceFile, options: ReaderOptions): Document {
  const written = withoutRepeats({ ...read(reader, source, options, hint), ignoresNameCase: true });
  const document = joinDefinitions(written, {
    keyOf: ({ name }) => name.toLowerCase(),
    joins: (_first, { at }) => !!at && !!written.extensions?.has(at),
  });
  document.directives.push(implied("contextual"), implied("characters"));
  library ??= readBuiltInRules({ name: "RFC 5234 core rules", text: CORE_RULES });
  if (!document.hasLists) return { ...document, library };
  const listRules = readBuiltInRules({ name: "RFC 9110 lists", text: LIST_RULES });
  return { ...document, library: [...library, ...listRules] };
}
