import tables from "../../../tables/rex.js";
import { alt, isEmpty, notAhead, ref, seq, unary } from "../../grammar/expression.js";
import type { Expression, Place, SourceFile } from "../../grammar/model.js";
import { createReader } from "../shared/create-reader.js";
import type { Document } from "../shared/document.js";
import { bracketedClass, unescaped } from "../shared/escapes.js";
import {
  compound,
  currentRule,
  type Frame,
  head,
  keepToken,
  leaf,
  placeOf,
  type ReaderContext,
  spanOf,
} from "../shared/handlers.js";
import { quotedLiteral } from "../shared/parts.js";
import { type ReaderOptions, read } from "../shared/reader.js";
import { lower } from "./lower.js";
import { ANY_CHARACTER, END, type Written } from "./written.js";

const POSTFIX = { "?": "opt", "*": "star", "+": "plus" } as const;

const writtenByDocument = new WeakMap<Document, Written>();

function writtenIn(document: Document): Written {
  const written = writtenByDocument.get(document) ?? {
    lists: [],
    equivalences: [],
    orderedChoices: [],
    nonGreedy: new Set(),
    literalContexts: new Map(),
  };
  writtenByDocument.set(document, written);
  return written;
}

function nameOrLiteral(text: string, at: Place, context: ReaderContext): Expression {
  if (!/^['"]/.test(text)) return ref(text);
  const end = text.lastIndexOf(text[0]) + 1;
  const { literalContexts } = writtenIn(context.state.document);
  if (end < text.length) literalContexts.set(at.start, text.slice(end + "^".length) || "Token");
  return quotedLiteral(unescaped(text.slice(0, end), at, context));
}

function repeated(item: Expression, mark: string): Expression {
  return unary(POSTFIX[mark as keyof typeof POSTFIX], item);
}

function choice(input: Frame, data: Frame, context: ReaderContext): void {
  const { document } = context.state;
  const { items = [], tokens = [] } = data;
  const isOrdered = tokens[0]?.value === "/";
  const isOption = isOrdered && items.length === 2 && isEmpty(items[1]);
  if (isOrdered) {
    const rule = document.heads.at(-1)?.name ?? "";
    writtenIn(document).orderedChoices.push({ rule, at: placeOf(tokens[0], context), isOption });
  }
  compound(() => (isOption ? unary("opt", items[0]) : alt(items)))(input, data, context);
}

const reader = createReader(tables)
  .terminal(
    "HEAD",
    head((text) => text),
  )
  .terminal("LIST_HEAD", leaf(nameOrLiteral))
  .terminal("LIST_MARK", keepToken)
  .terminal("NAME", leaf(nameOrLiteral))
  .terminal("STRING", leaf(nameOrLiteral))
  .terminal(
    "EQUAL_HEAD",
    leaf((text, at, context) =>
      (text[0] === "[" ? bracketedClass : nameOrLiteral)(text, at, context),
    ),
  )
  .terminal("CLASS", leaf(bracketedClass))
  .terminal(
    "HEX",
    leaf((text) => ({ op: "hex", text })),
  )
  .terminal("'<?TOKENS?>'", (_rule, token, _frame, context) => {
    writtenIn(context.state.document).tokenSection = placeOf(token, context);
  })
  // primary ::= NAME | STRING | HEX | CLASS | '.' | '$' | '(' choice ')'
  .production(
    "primary",
    compound(([item], [mark]) => (mark === ANY_CHARACTER || mark === END ? ref(mark) : item)),
  )
  // repetition ::= primary ('?' | '*' | '+')*
  .production(
    "repetition",
    compound(([item], marks) => marks.reduce(repeated, item)),
  )
  // sequence ::= repetition*
  .production("sequence", compound(seq))
  // difference ::= sequence ('-' repetition)?
  .production(
    "difference",
    compound(([item, excluded]) => (excluded ? { op: "diff", items: [item, excluded] } : item)),
  )
  // lookahead ::= difference ('&' sequence)?
  .production(
    "lookahead",
    compound(([item, next]) =>
      next ? seq([item, { ...notAhead(notAhead(next)), at: next.at }]) : item,
    ),
  )
  // choice ::= lookahead (('|' lookahead)+ | ('/' lookahead)+)?
  .production("choice", choice)
  // rule ::= HEAD '?'? '::=' choice
  .production("rule", (_input, data, context) => {
    const { document } = context.state;
    const rule = currentRule(data, context);
    document.rules.push(rule);
    if (data.tokens?.[1]?.value === "?") writtenIn(document).nonGreedy.add(rule);
  })
  // list ::= LIST_HEAD LIST_MARK (NAME | STRING)+
  .production("list", (_input, { items = [], tokens = [] }, { state }) => {
    const [first, ...rest] = items;
    writtenIn(state.document).lists.push({ head: first, mark: tokens[0].value, tokens: rest });
  })
  // equivalence ::= EQUAL_HEAD '==' (CLASS | STRING)
  .production("equivalence", (_input, data, context) => {
    const equivalence = { sides: data.items ?? [], at: spanOf(data, context) };
    writtenIn(context.state.document).equivalences.push(equivalence);
  });

export function readRex(source: SourceFile, options: ReaderOptions): Document {
  const document = read(reader, source, options);
  // Rules with gaps cannot tell which tokens there are.
  if (document.problems.length) return { ...document, rules: [] };
  return lower(document, writtenIn(document));
}
