import { classText, codeOf } from "../../grammar/characters.js";
import { implied } from "../../grammar/directives.js";
import { alt, EMPTY, flatten, ref, seq, unary } from "../../grammar/expression.js";
import { fixedText } from "../../grammar/kept-literals.js";
import type { Expression, Place, Reference, Rule, SourceFile } from "../../grammar/model.js";
import { DEFAULT_LIMITS, error, type Limits, type Problem } from "../../grammar/problem.js";
import { nestingProblem } from "../../grammar/validate.js";
import {
  type Context,
  createParser,
  ParseError,
  type Parser,
  type Span,
  type Tables,
  type Token,
} from "../../index.js";
import { type Document, ruleAt } from "./document.js";

/** No notation opens more rules than this for one level of nesting. */
const RULES_PER_LEVEL = 8;

/** Every reader's frame: the expressions and the other tokens that a rule matched. */
export interface Parts {
  items: Expression[];
  tokens: Token[];
}

export interface Reading {
  readonly source: SourceFile;
  readonly document: Document;
}

export type ReaderContext = Context<Reading>;
export type Reader<T extends Tables> = Parser<T, Parts, Reading>;
type Frame = Partial<Parts>;
type TokenHandler = (rule: string, token: Token, frame: Frame, context: ReaderContext) => void;
type RuleHandler = (input: Frame, data: Frame, context: ReaderContext) => void;

function placeOf({ start, end }: Span, { state }: ReaderContext): Place {
  return { source: state.source, start, end };
}

/** From the first to the last thing that a rule matched. */
export function spanOf(
  { items = [], tokens = [] }: Frame,
  context: ReaderContext,
): Place | undefined {
  const edges = [items[0]?.at, items.at(-1)?.at, tokens[0], tokens.at(-1)].filter((edge) => !!edge);
  if (!edges.length) return undefined;
  const start = Math.min(...edges.map((edge) => edge.start));
  return placeOf({ start, end: Math.max(...edges.map((edge) => edge.end)) }, context);
}

function addItem(frame: Frame, item: Expression): void {
  frame.items ??= [];
  frame.items.push(item);
}

export function keepToken(_rule: string, token: Token, frame: Frame): void {
  frame.tokens ??= [];
  frame.tokens.push(token);
}

/** A terminal handler that adds the expression that `make` gives for the token's text. */
export function leaf(
  make: (text: string, at: Place, context: ReaderContext) => Expression,
): TokenHandler {
  return (_rule, token, frame, context) => {
    const at = placeOf(token, context);
    addItem(frame, { ...make(token.value, at, context), at });
  };
}

/** A production handler that adds the expression that `make` gives for the rule's parts. */
export function compound(
  make: (items: Expression[], marks: string[], context: ReaderContext) => Expression,
): RuleHandler {
  return (input, data, context) => {
    const made = make(
      data.items ?? [],
      (data.tokens ?? []).map(({ value }) => value),
      context,
    );
    addItem(input, { ...made, at: spanOf(data, context) });
  };
}

/** The handler for the token that opens a rule. */
export function head(nameIn: (text: string) => string): TokenHandler {
  return (rule, token, frame, { state }) => {
    const name = nameIn(token.value);
    state.document.heads.push([token.start, name]);
    keepToken(rule, token, frame);
  };
}

/** The rule that the last `head` opened. */
export function currentRule(data: Frame, context: ReaderContext): Rule {
  const [, name] = context.state.document.heads.at(-1) as [number, string];
  return { kind: "rule", name, expression: data.items?.[0] ?? EMPTY, at: spanOf(data, context) };
}

export function report({ state }: ReaderContext, problem: Problem): void {
  state.document.problems.push({ rule: state.document.heads.at(-1)?.[1], ...problem });
}

export function quotedLiteral(text: string): Expression {
  return { op: "literal", text: text.slice(1, -1), quote: text[0] === '"' ? '"' : "'" };
}

/** What stands in `( )`, `[ ]` or `{ }`, or in their ISO spellings. */
export function bracketed([item = EMPTY]: Expression[], [opening]: string[]): Expression {
  if (opening === "[" || opening === "(/") return unary("opt", item);
  return opening === "{" || opening === "(:" ? unary("star", item) : item;
}

/** Declares the external terminal that a piece of prose stands for. */
export function prose(text: string, at: Place, { state }: ReaderContext): Reference {
  const words = text
    .slice(1, -1)
    .replace(/[\s<>\p{Cc}]+/gu, " ")
    .trim();
  const reference = { ...ref(words || "prose"), at };
  state.document.directives.push(implied("external", reference));
  return reference;
}

/** Stands for `..` until `joinRanges` has seen its neighbours. */
export const ELLIPSIS: Expression = ref("<…>");

export function isEllipsis(item: Expression): boolean {
  return item.op === "ref" && item.name === (ELLIPSIS as Reference).name;
}

/** Joins `'a' .. 'z'`, in a sequence or a choice, into a class. */
function joinRanges(items: Expression[]): Expression[] {
  const codeIn = (item: Expression | undefined): number | undefined => {
    if (item?.op === "hex") return codeOf(item.text);
    const text = item && fixedText(item);
    return text && [...text].length === 1 ? codeOf(text) : undefined;
  };
  const joined: Expression[] = [];
  for (const item of items) {
    const [from, dots] = joined.slice(-2);
    const [first, last] = dots && isEllipsis(dots) ? [codeIn(from), codeIn(item)] : [];
    if (first === undefined || last === undefined) {
      joined.push(item);
    } else {
      const at = from.at && item.at && { ...from.at, end: item.at.end };
      joined.splice(-2, 2, { op: "range", text: classText([[first, last]]), at });
    }
  }
  return joined;
}

/** Makes a further definition of a name one more alternative of the first. */
export function addAlternatives(document: Document, index: number, { expression, at }: Rule): void {
  const old = document.rules[index];
  const items = [...flatten("alt", old.expression), ...flatten("alt", expression)];
  const place = old.expression.at;
  document.rules[index] = { ...old, expression: { ...alt(items), at: place } };
  if (at) document.continuations.push([old.name, at]);
}

function commentLines(text: string): string[] {
  const isBlock = /^[/(]\*/.test(text);
  const body = isBlock
    ? text.slice(2, -2).replace(/^\*+(?!\S)/, "")
    : text.replace(/^(#|\/\/|;+)/, "");
  const lines = body
    .split(/\r\n?|\n/)
    .map((line, index) => (index ? line.replace(/^\s*\*(?!\S)/, "") : line).trim());
  while (lines.length > 1 && !lines[0]) lines.shift();
  while (lines.length > 1 && !lines.at(-1)) lines.pop();
  return lines;
}

function keepComment(_rule: string, token: Token, _frame: Frame, context: ReaderContext): void {
  context.state.document.comments.push({
    lines: commentLines(token.value),
    at: placeOf(token, context),
  });
}

/** A parser that keeps comments and literals. Every notation's grammar has a COMMENT. */
export function createReader<T extends Tables>(tables: T): Reader<T> {
  const reader = createParser<Tables, Parts, Reading>(tables);
  return reader.terminal(null, keepToken).terminal("COMMENT", keepComment) as Reader<T>;
}

/** A reader for a notation whose grammar has the rules `choice` and `sequence` too. */
export function createExpressionReader<T extends Tables>(tables: T): Reader<T> {
  return createReader<Tables>(tables)
    .production(
      "choice",
      compound((items) => alt(joinRanges(items))),
    )
    .production(
      "sequence",
      compound((items) => seq(joinRanges(items))),
    ) as Reader<T>;
}

function explain(
  { code, reason, offset, found, expected }: ParseError,
  text: string,
  hint: Hint | undefined,
): string[] {
  // A string that a typographic quote closes is unterminated.
  const suspect = text.slice(offset, offset + (code === "unterminated" ? 200 : 1));
  const quote = /^[^\n\r]*?([\u2018-\u201f\xab\xbb])/.exec(suspect)?.[1];
  if (quote) {
    return [
      `${quote} is a typographic quote, as word processors write them.`,
      `Replace it with a plain ' or ".`,
    ];
  }
  const cause = reason
    .replace(/ in \w+; expected/, "; expected")
    .replace(/\bHEAD\b/g, "start of a rule");
  const closer = expected.find((name) => /^'[)\]}]'$/.test(name));
  const isUnclosed = closer && /^(HEAD|_eof|'[;.]')$/.test(found);
  if (isUnclosed) {
    return [
      `A bracket is still open where the rule ends; expected ${closer}.`,
      "Close it, or remove it.",
    ];
  }
  const remedy = hint?.(
    text.slice(Math.max(0, offset - 80), offset),
    text.slice(offset, offset + 80),
  );
  return [
    `${cause[0].toUpperCase()}${cause.slice(1)}.`,
    remedy ?? "If this is another notation, name it with --from.",
  ];
}

/** A remedy for a syntax error, from the text on each side of it. */
export type Hint = (before: string, after: string) => string | undefined;

/** Runs a reader, and records every syntax error. Places refer to `source`, whatever `text` is. */
export function read<T extends Tables>(
  reader: Reader<T>,
  source: SourceFile,
  { maxNesting = DEFAULT_LIMITS.maxNesting }: Limits,
  hint?: Hint,
  text = source.text,
): Document {
  const document: Document = {
    rules: [],
    directives: [],
    comments: [],
    problems: [],
    damaged: [],
    continuations: [],
    heads: [],
  };
  const state: Reading = { source, document };
  try {
    reader.parse(text, { state, recover: true, maxDepth: (maxNesting + 2) * RULES_PER_LEVEL });
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    for (const failure of thrown.errors) {
      const { offset, code } = failure;
      const rule = ruleAt(document, offset);
      const subject = {
        rule,
        at: { source, start: offset, end: Math.min(offset + 1, text.length) },
      };
      document.problems.push(
        code === "max-depth"
          ? nestingProblem(subject, maxNesting)
          : error("syntax", subject, ...explain(failure, text, hint)),
      );
    }
    const whole = new Set(document.rules.map(({ at }) => at?.start));
    document.damaged = document.heads
      .filter(([start]) => !whole.has(start))
      .map(([, name]) => name);
  }
  return document;
}
