import { itemsOf } from "../../grammar/expression.js";
import { type Expression, type Grammar, type Rule, startNames } from "../../grammar/model.js";
import { hasNamedAlternatives } from "../../grammar/rule.js";
import { printable } from "../../runtime/errors/excerpt.js";
import { withoutLabels } from "../shared/adapt.js";
import { commented, lineComments } from "../shared/layout.js";
import type { Writer } from "../shared/writer.js";

const LINE_WIDTH = 100;
const comment = lineComments(";");

type Form = string | Form[];

function enclose(text: string, mark: string): string {
  return mark + printable(text.replaceAll("\\", "\\\\").replaceAll(mark, `\\${mark}`)) + mark;
}

export function symbol(name: string): string {
  return /^[A-Za-z_][\w.-]*$/.test(name) ? name : enclose(name, "|");
}

function string(text: string, quote?: string): string {
  return enclose(text, quote ?? (text.includes("'") ? '"' : "'"));
}

function expressionForm(expression: Expression, hasLabels: boolean): Form {
  const { nodeType, label } = expression;
  const items = itemsOf(expression).map((item) => expressionForm(item, hasLabels));
  const form = operatorForm(expression, items);
  if (nodeType) return ["named", symbol(nodeType), form];
  return label && hasLabels ? ["label", symbol(label), form] : form;
}

function operatorForm(expression: Expression, items: Form[]): Form {
  switch (expression.op) {
    case "ref":
      return symbol(expression.name);
    case "literal":
      return string(expression.text, expression.quote);
    case "istr":
    case "hex":
    case "range":
      return [expression.op, string(expression.text, '"')];
    case "rept":
      return [
        "rept",
        `${expression.min}`,
        expression.max === Infinity ? '"*"' : `${expression.max}`,
        ...items,
      ];
    default:
      return [expression.op, ...items];
  }
}

function ruleForm(rule: Rule, isStart: boolean): Form {
  const { kind, name, id, first, follow, cleanup, expression } = rule;
  const member = (terminal: string): string =>
    terminal.startsWith("'") ? string(terminal.slice(1, -1)) : symbol(terminal);
  // The gem knows neither `named` nor `label`, so a rule that needs no `named` stays readable to it.
  const body = expressionForm(expression, hasNamedAlternatives(rule));
  const form: Form[] = [kind, symbol(name)];
  if (id) form.push(string(id, '"'));
  if (isStart) form.push(["start", "#t"]);
  if (first?.length) form.push(["first", ...first.map(member)]);
  if (follow?.length) form.push(["follow", ...follow.map(member)]);
  if (cleanup) form.push(["cleanup", cleanup]);
  form.push(typeof body === "string" ? ["seq", body] : body);
  return form;
}

function flat(form: Form): string {
  return typeof form === "string" ? form : `(${form.map(flat).join(" ")})`;
}

/** Where a form is too long for a line, each list in it starts a new one. */
function layOut(form: Form, indent: string): string {
  const line = flat(form);
  if (typeof form === "string" || indent.length + line.length <= LINE_WIDTH) return line;
  const inner = `${indent} `;
  const parts = form.map((part, index) => {
    const startsLine =
      typeof part !== "string" || (index > 0 && typeof form[index - 1] !== "string");
    const text = layOut(part, inner);
    if (startsLine) return `\n${inner}${text}`;
    return index > 0 ? ` ${text}` : text;
  });
  return `(${parts.join("")})`;
}

export function ruleToSxp(rule: Rule): string {
  return layOut(ruleForm(rule, !!rule.isStart), "");
}

function write(grammar: Grammar): string[] {
  const starts = startNames(grammar);
  const isDefault = starts.join() === startNames({ ...grammar, start: [] }).join();
  const startSet = new Set(starts);
  const lines = grammar.rules.flatMap((rule) => {
    const isStart = startSet.has(rule.name) && (!isDefault || !!rule.first || !!rule.isStart);
    return commented(rule, layOut(ruleForm(rule, isStart), " "), comment);
  });
  return ["(", ...lines.filter(Boolean).map((line) => ` ${line}`), ")"];
}

export const sxpWriter: Writer = {
  adapt: withoutLabels,
  write,
  hasNames: true,
  hasNot: true,
  needsNoEscapes: true,
  hasCleanup: true,
  comment,
};
