import { classRanges } from "../../grammar/characters.js";
import {
  descendants,
  expandRepeat,
  isEmpty,
  isLexical,
  itemsOf,
  seq,
  transform,
  unary,
} from "../../grammar/expression.js";
import { withLoops } from "../../grammar/forms.js";
import { reachable } from "../../grammar/graph.js";
import { fixedText } from "../../grammar/kept-literals.js";
import {
  commentsOf,
  type Expression,
  type Grammar,
  isDefinition,
  type Rule,
  rulesByName,
} from "../../grammar/model.js";
import { quoted } from "../../grammar/print.js";
import { quotedWithEscapes } from "../../grammar/print-escaped.js";
import { equivalentRules } from "../../grammar/rule.js";
import { type Uses, usesOf } from "../../grammar/uses.js";
import { extractRules, mapExpressions, respell, withoutIdleCase } from "../shared/adapt.js";
import { aligner, commented, lineComments } from "../shared/layout.js";
import { homeOfLiteral, isAnyCaseLiteral, needsOwnToken, type Writer } from "../shared/writer.js";
import { sebnfBuiltIns } from "./built-ins.js";

const comment = lineComments("//");
const ARROWS: Partial<Record<Expression["op"], string>> = { star: "-l>", opt: "-o>", alt: "-s>" };

/** Leaves only choices, sequences, options and lists, with no sequence directly in another. */
function simplify(part: Expression): Expression {
  const [item] = itemsOf(part);
  if (part.op === "rept") return transform(expandRepeat(item, part.min, part.max), simplify);
  if (part.op === "plus") return simplify(seq([item, unary("star", item)]));
  if (part.op === "alt" && part.items.length === 1) return item;
  if (part.op !== "seq") return part;
  return seq(
    part.items
      .flatMap((inner) => (inner.op === "seq" ? inner.items : inner))
      .filter((inner) => !isEmpty(inner)),
  );
}

function isLiteralHex(part: Expression): boolean {
  return part.op === "hex" && /[!-~]/.test(fixedText(part) as string);
}

/** An ordinary rule of one literal, for which a plain string is only near. */
function isNearLiteral(rule: Rule): boolean {
  return isAnyCaseLiteral(rule) || (rule.kind === "rule" && isLiteralHex(rule.expression));
}

function adapt(grammar: Grammar): Grammar {
  const isAtom = (part: Expression): boolean =>
    part.op === "ref" || (part.op === "literal" && !isEmpty(part));
  const extract = (from: Grammar): Grammar =>
    extractRules(from, (part, isInToken, rule) => {
      if (isInToken) return undefined;
      if (part.op === "istr") return homeOfLiteral(part, rule, grammar);
      // A printable hex character is a literal, which a terminal would not be.
      if (isLiteralHex(part)) return part === rule.expression ? undefined : "rule";
      if (isLexical(part) || needsOwnToken(part, false, grammar)) return "terminal";
      return isAtom(part) || part === rule.expression ? undefined : "rule";
    });
  // Extracting first means that a repeat copies a name, not a whole expression.
  const flat = extract(mapExpressions(withLoops(grammar), withoutIdleCase));
  const rules = flat.rules.map((rule) =>
    rule.kind === "rule" ? { ...rule, expression: transform(rule.expression, simplify) } : rule,
  );
  return respell(extract({ ...flat, rules }), (name) =>
    name.replace(/\W/g, "_").replace(/^(?![A-Za-z])/, "r"),
  );
}

/** `_` or `#` if the terminal is one of SEBNF's own. */
function builtInMark(rule: Rule | undefined): string | undefined {
  if (rule?.kind !== "terminal") return undefined;
  const { identifier, number } = sebnfBuiltIns();
  const is = (builtIn: Rule): boolean =>
    rule.name === builtIn.name && equivalentRules(rule, builtIn);
  if (is(identifier)) return "_";
  return is(number) ? "#" : undefined;
}

/** The nearer of SEBNF's two tokens to a terminal that it cannot define. */
function nearestToken(rule: Rule, rules: ReadonlyMap<string, Rule>, uses: Uses): string {
  const parts = [...reachable([rule.name], uses.used)].flatMap((name) =>
    descendants(rules.get(name)?.expression ?? seq([])),
  );
  const classes = parts.flatMap((part) => (part.op === "range" ? classRanges(part.text) : []));
  const hasDigits = classes.some(([first, last]) => first >= 0x30 && last <= 0x39);
  return hasDigits && classes.every(([first, last]) => last <= 0x39 || first === last)
    ? "#value"
    : "_value";
}

function write(grammar: Grammar): string[] {
  const rules = rulesByName(grammar);
  const uses = usesOf(grammar);
  const marks = new Map([...rules].map(([name, rule]) => [name, builtInMark(rule)]));
  const quote = grammar.escapes ? quotedWithEscapes : quoted;
  const atom = (part: Expression): string => {
    if (part.op === "literal") {
      return quote(part.text, grammar.ignoreCase ? part.quote : '"') as string;
    }
    const name = part.op === "ref" ? part.name : "";
    const mark = marks.get(name);
    return mark ? mark + (part.label ?? name.toLowerCase()).replace(/\W/g, "_") : name;
  };
  const body = (rule: Rule): string => {
    const { kind, expression } = rule;
    if (kind === "terminal") return `-c> ${nearestToken(rule, rules, uses)}`;
    if (isNearLiteral(rule)) return `-c> ${quote(fixedText(expression) as string, '"')}`;
    const parts =
      expression.op === "ref" || expression.op === "literal" ? [expression] : itemsOf(expression);
    return [
      ARROWS[expression.op] ?? "-c>",
      ...parts.filter((part) => !isEmpty(part)).map(atom),
    ].join(" ");
  };
  const isWritten = (rule: Rule): boolean => isDefinition(rule) && !marks.get(rule.name);
  const align = aligner(grammar.rules.filter(isWritten).map(({ name }) => name));
  return grammar.rules.flatMap((rule) =>
    isWritten(rule)
      ? commented(rule, `${align(rule.name)} ${body(rule)} .`, comment)
      : comment(commentsOf(rule)),
  );
}

export const sebnfWriter: Writer = {
  endOfInput: "end_of_input",
  adapt,
  write,
  cannotSay: (rule) => isNearLiteral(rule) || (rule.kind === "terminal" && !builtInMark(rule)),
  loopsLeftRules: true,
  comment,
};
