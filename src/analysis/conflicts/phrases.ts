import { positionOf } from "../../diagnostics/position.js";
import { transform } from "../../grammar/expression.js";
import type { Expression, Place } from "../../grammar/model.js";
import type { Print } from "../../grammar/print.js";
import { type Item, isLoopTurn, isWritten, type Numbered, type Production } from "../numbering.js";

const LONGEST_PART = 70;
const MOST_LISTED = 6;

interface Describer {
  readonly numbered: Numbered;
  readonly print: Print;
}

function shorten(text: string): string {
  return text.length > LONGEST_PART ? `${text.slice(0, LONGEST_PART)}…` : text;
}

/** A lowered expression in the user's terms, with each generated rule put back. */
function restore(numbered: Numbered, expression: Expression): Expression {
  return transform(expression, (part) => {
    if (part.op !== "ref") return part;
    const production = numbered.productionOf(numbered.symbolOf(part) ?? 0);
    if (production?.isOperand) return { ...part, name: production.owner.name };
    return production && !isWritten(production) ? writtenForm(numbered, production) : part;
  });
}

/** The part of the written rule that a production stands for. */
export function writtenForm(numbered: Numbered, production: Production): Expression {
  const { rule, owner, alternatives } = production;
  if (isWritten(production)) return owner.expression;
  const body = isLoopTurn(production) ? alternatives[0].slice(0, -1) : alternatives.flat();
  return restore(numbered, rule.origin ?? { op: "seq", items: body.map(({ source }) => source) });
}

export function describeExpression({ print }: Describer, expression: Expression): string {
  return shorten(print(expression));
}

export function describeItem(describer: Describer, { source }: Item): string {
  return describeExpression(describer, restore(describer.numbered, source));
}

export function describePlace(at: Place | undefined): string {
  if (!at) return "";
  const { line, column } = positionOf(at);
  return ` (at ${line}:${column})`;
}

export function listTerminals({ nameOf }: Numbered, terminals: readonly number[]): string {
  const names = terminals.slice(0, MOST_LISTED).map(nameOf);
  if (terminals.length > MOST_LISTED) names.push(`${terminals.length - MOST_LISTED} more`);
  const last = names.pop() as string;
  return names.length ? `${names.join(", ")} or ${last}` : last;
}

export function describeSentence({ nameOf }: Numbered, terminals: readonly number[]): string {
  return terminals.length ? `the input ${terminals.map(nameOf).join(" ")}` : "the empty input";
}
