import { EMPTY } from "../../grammar/expression.js";
import type { Expression, Place, Rule, SourceFile } from "../../grammar/model.js";
import type { Problem } from "../../grammar/problem.js";
import type { Context, Parser, Span, Tables, Token } from "../../index.js";
import type { Document, Head } from "./document.js";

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
export type Frame = Partial<Parts>;
type TokenHandler = (rule: string, token: Token, frame: Frame, context: ReaderContext) => void;
type RuleHandler = (input: Frame, data: Frame, context: ReaderContext) => void;

export function placeOf({ start, end }: Span, { state }: ReaderContext): Place {
  return { source: state.source, start, end };
}

/** As it is written. Under `@escapes` the token's own value is masked. */
export function textOf({ start, end }: Span, { state }: ReaderContext): string {
  return state.source.text.slice(start, end);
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

export function keepToken(_rule: string, token: Token, frame: Frame, context: ReaderContext): void {
  frame.tokens ??= [];
  frame.tokens.push({ ...token, value: textOf(token, context) });
}

/** A terminal handler that adds the expression that `make` gives for the token's text. */
export function leaf(
  make: (text: string, at: Place, context: ReaderContext) => Expression,
): TokenHandler {
  return (_rule, token, frame, context) => {
    const at = placeOf(token, context);
    addItem(frame, { ...make(textOf(token, context), at, context), at });
  };
}

/** A production handler that adds the expression that `make` gives for the rule's parts. */
export function compound(
  make: (items: Expression[], marks: string[], context: ReaderContext) => Expression,
): RuleHandler {
  return (input, data, context) => {
    const { items = [], tokens = [] } = data;
    const marks = tokens.map(({ value }) => value);
    const made = make(items, marks, context);
    addItem(input, { ...made, at: spanOf(data, context) });
  };
}

/** The handler for the token that opens a rule. */
export function head(nameIn: (text: string) => string): TokenHandler {
  return (rule, token, frame, context) => {
    const name = nameIn(textOf(token, context));
    context.state.document.heads.push({ start: token.start, name });
    keepToken(rule, token, frame, context);
  };
}

/** The rule that the last `head` opened. */
export function currentRule(data: Frame, context: ReaderContext): Rule {
  const { name } = context.state.document.heads.at(-1) as Head;
  return { kind: "rule", name, expression: data.items?.[0] ?? EMPTY, at: spanOf(data, context) };
}

export function report({ state }: ReaderContext, problem: Problem): void {
  state.document.problems.push({ rule: state.document.heads.at(-1)?.name, ...problem });
}
