import { codeOf } from "./characters.js";
import { boundsOf, descendants, isCompound, isEmpty, isEndOfInput, itemsOf } from "./expression.js";
import type { Expression } from "./model.js";
import { printExpression } from "./print.js";
import { beginsAsWord } from "./unicode/properties.js";

/** The text of a literal or hex character. */
export function fixedText(expression: Expression): string | undefined {
  if (expression.op === "hex") return String.fromCodePoint(codeOf(expression.text));
  return expression.op === "literal" || expression.op === "istr" ? expression.text : undefined;
}

/** A part that becomes one child: a reference, or a terminal of any kind. */
export function isTreeLeaf(expression: Expression): boolean {
  return !isCompound(expression) || expression.op === "diff";
}

/** A leaf that never gives a token. */
export function isBlank(leaf: Expression): boolean {
  return isEmpty(leaf) || isEndOfInput(leaf);
}

export function treeLeaves(expression: Expression): Expression[] {
  return descendants(expression, isTreeLeaf).filter((part) => isTreeLeaf(part) && !isBlank(part));
}

export function isRepetition(expression: Expression): boolean {
  return (boundsOf(expression)?.max ?? 1) > 1;
}

/** The same for leaves that match the same. */
export function leafKey(leaf: Expression): string {
  return printExpression({ ...leaf, label: undefined });
}

function isSymbol(leaf: Expression): boolean {
  return fixedText(leaf) === undefined;
}

/** The leaves that every match of the expression holds. */
function mandatoryLeaves(expression: Expression): Expression[] {
  if (isTreeLeaf(expression)) return isBlank(expression) ? [] : [expression];
  const isCertain = expression.op === "seq" || (boundsOf(expression)?.min ?? 0) > 0;
  return isCertain ? itemsOf(expression).flatMap(mandatoryLeaves) : [];
}

function firstLiteral(expression: Expression): Expression | undefined {
  return mandatoryLeaves(expression).find((leaf) => !isSymbol(leaf));
}

function kindOf(literal: Expression): string {
  const text = fixedText(literal) as string;
  if (/^[()[\]{},;:.]$/.test(text)) return "punctuation";
  return beginsAsWord(text.replace(/^@/, "")) ? "keyword" : "operator";
}

function ownName(literal: Expression): string {
  const text = fixedText(literal) as string;
  return /^[A-Za-z]\w*$/.test(text) ? text : kindOf(literal);
}

/** The literals that tell the alternatives apart, where their other children do not. */
function tellingLiterals(alternatives: readonly Expression[]): Expression[] {
  const counts = new Map<string, number>();
  for (const alternative of alternatives) {
    for (const key of new Set(treeLeaves(alternative).map(leafKey))) {
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
  }
  return alternatives.flatMap((alternative) => {
    const literal = firstLiteral(alternative);
    const hasOwnSymbol = mandatoryLeaves(alternative).some(
      (leaf) => isSymbol(leaf) && counts.get(leafKey(leaf)) === 1,
    );
    return literal && !(hasOwnSymbol && kindOf(literal) === "punctuation") ? [literal] : [];
  });
}

/**
 * The literals that a tree keeps, each with its field's name: those that show which way a choice,
 * an option or a repetition went. The rest follow from what is kept.
 */
export function keptLiterals(expression: Expression): Map<Expression, string> {
  const kept = new Map<Expression, string>();
  const keep = (literal: Expression | undefined): void => {
    if (literal && !kept.has(literal)) kept.set(literal, ownName(literal));
  };
  for (const part of descendants(expression, isTreeLeaf)) {
    const [body] = itemsOf(part);
    if (part.label && !mandatoryLeaves(part).some(isSymbol)) keep(firstLiteral(part));
    if (part.op === "alt") {
      const literals = tellingLiterals(part.items);
      const kinds = new Set(literals.map(kindOf));
      for (const literal of literals) {
        kept.set(literal, kinds.size > 1 ? "operator" : kindOf(literal));
      }
    } else if (isRepetition(part)) {
      const showsTurns = treeLeaves(body).some(isSymbol) && !descendants(body).some(isRepetition);
      if (!showsTurns) keep(firstLiteral(body));
    } else if (boundsOf(part) && !mandatoryLeaves(body).some(isSymbol)) {
      keep(firstLiteral(body));
    }
  }
  return kept;
}
