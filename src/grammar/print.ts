import { caseVariants, classMembers, codeOf, hexText } from "./characters.js";
import { alt, expandRepeat, itemsOf, literal, looksPast, seq } from "./expression.js";
import type { Expression } from "./model.js";

/** How tightly an expression's text holds together. */
const CHOICE = 0;
export const SEQUENCE = 1;
export const DIFFERENCE = 2;
export const PREFIXED = 3;
export const ATOM = 4;

export interface Printed {
  readonly text: string;
  readonly binding: number;
}

export function atom(text: string): Printed {
  return { text, binding: ATOM };
}

export function isPrinted(spelt: Printed | Expression): spelt is Printed {
  return "binding" in spelt;
}

/** Prints a part for a message, in the notation that it was written in. */
export type Print = (part: Expression) => string;

export type PrintPart = (part: Expression, binding?: number) => string;

export interface Style {
  readonly choice: string;
  readonly sequence: string;
  readonly empty: string;
  /** The text of anything but a choice or sequence, or the same said in simpler terms. */
  spell(expression: Expression, print: PrintPart): Printed | Expression;
  label?(label: string): string;
  /** What ends a named alternative. */
  nodeType?(name: string): string;
}

function printBound(expression: Expression, style: Style): Printed {
  const print: PrintPart = (part, binding) => printExpression(part, style, binding);
  if (expression.nodeType && style.nodeType) {
    const bare = print({ ...expression, nodeType: undefined }, SEQUENCE);
    return { text: bare + style.nodeType(expression.nodeType), binding: SEQUENCE };
  }
  if (expression.label && style.label) {
    const bare = print({ ...expression, label: undefined }, PREFIXED);
    return { text: style.label(expression.label) + bare, binding: DIFFERENCE };
  }
  if (expression.op === "alt" || expression.op === "seq") {
    const { items, op } = expression;
    if (items.length === 0) return atom(style.empty);
    if (items.length === 1) return printBound(items[0], style);
    const binding = op === "alt" ? CHOICE : SEQUENCE;
    const separator = op === "alt" ? style.choice : style.sequence;
    return { text: items.map((item) => print(item, binding + 1)).join(separator), binding };
  }
  const spelt = style.spell(expression, print);
  return isPrinted(spelt) ? spelt : printBound(spelt, style);
}

export function printExpression(
  expression: Expression,
  style: Style = W3C_STYLE,
  binding = CHOICE,
): string {
  const printed = printBound(expression, style);
  return printed.binding < binding ? `(${printed.text})` : printed.text;
}

const UNQUOTABLE = /[^ -~\xa0-\u{10ffff}]|[\u2028\u2029\ud800-\udfff]/u;

/** The text in quotes, if a notation with no escapes can hold it. */
export function quoted(text: string, preferred = "'"): string | undefined {
  const quote = [preferred, "'", '"'].find((mark) => !text.includes(mark));
  return quote && !UNQUOTABLE.test(text) ? quote + text + quote : undefined;
}

/** A literal as a sequence of parts that can each be quoted, and hex characters. */
export function splitLiteral(text: string): Expression {
  const parts = text.split(new RegExp(`(${UNQUOTABLE.source}|")`, "u")).filter(Boolean);
  return seq(
    parts.map((part) =>
      quoted(part) ? literal(part) : { op: "hex", text: hexText(codeOf(part)) },
    ),
  );
}

/** A literal that ignores case, as choices of characters. */
export function spellOutCases(text: string): Expression {
  return seq([...text].map((character) => alt(caseVariants(character).map(literal))));
}

export function printName(name: string): string {
  return /^[\w.]+$/.test(name) ? name : `<${name}>`;
}

/** In brackets this would be read as a constraint, such as `[VC: ID]`. */
const LIKE_CONSTRAINT = /^\s*(wfc|vc|nsc)\s*:\s+\S/i;

function printClass(text: string): string {
  const needsHex = text.includes("]") || UNQUOTABLE.test(text) || LIKE_CONSTRAINT.test(text);
  return `[${needsHex ? classInHex(text) : text}]`;
}

/** The inside of a class, with each member in hex. */
export function classInHex(text: string): string {
  const members = classMembers(text).map(({ first, last }) =>
    first === last ? hexText(first) : `${hexText(first)}-${hexText(last)}`,
  );
  return (text.startsWith("^") && text.length > 1 ? "^" : "") + members.join("");
}

export const MOST_NESTED_COPIES = 32;
const POSTFIX = { opt: "?", star: "*", plus: "+" };

/** The home notation, which messages use too. Only they show a `not` that stays in its token. */
export const W3C_STYLE: Style = {
  choice: " | ",
  sequence: " ",
  empty: "()",
  label: (label) => `${printName(label)}:`,
  nodeType: (name) => ` -> ${printName(name)}`,
  spell(expression, print) {
    switch (expression.op) {
      case "ref":
        return atom(printName(expression.name));
      case "literal": {
        const text = quoted(expression.text, expression.quote);
        return text ? atom(text) : splitLiteral(expression.text);
      }
      case "istr": {
        const text = quoted(expression.text, '"');
        return text ? atom(`%i${text}`) : spellOutCases(expression.text);
      }
      case "hex":
        return atom(expression.text);
      case "range":
        return atom(expression.escaped ? `[${expression.escaped}]` : printClass(expression.text));
      case "diff":
        if (expression.regexp) return atom(expression.regexp);
        return {
          text: expression.items.map((item) => print(item, PREFIXED)).join(" - "),
          binding: DIFFERENCE,
        };
      case "not": {
        const [item] = expression.items;
        const isPositive = looksPast(expression) && looksPast(item);
        const text = isPositive ? `&${print(itemsOf(item)[0], ATOM)}` : `!${print(item, ATOM)}`;
        return { text, binding: PREFIXED };
      }
      case "rept": {
        const { items, min, max } = expression;
        // Nested copies would pass the nesting limit; flat ones match the same, and suit a terminal.
        if (max === Infinity || max - min <= MOST_NESTED_COPIES) {
          return expandRepeat(items[0], min, max);
        }
        const optional = Array<Expression>(max - min).fill({ op: "opt", items });
        return seq([...Array<Expression>(min).fill(items[0]), ...optional]);
      }
      case "opt":
      case "star":
      case "plus":
        return {
          text: print(expression.items[0], ATOM) + POSTFIX[expression.op],
          binding: PREFIXED,
        };
      default:
        return expression;
    }
  },
};
