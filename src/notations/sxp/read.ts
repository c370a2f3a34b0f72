import tables from "../../../tables/sxp.js";
import { namedAlternative } from "../../grammar/alternatives.js";
import { implied } from "../../grammar/directives.js";
import { isLexical, itemsOf, ref } from "../../grammar/expression.js";
import {
  type Expression,
  PASS_RULE,
  type Place,
  type Rule,
  type SourceFile,
  TERMINALS_RULE,
} from "../../grammar/model.js";
import { error } from "../../grammar/problem.js";
import { rewrite } from "../../grammar/remedy.js";
import { symbolName } from "../../grammar/rule.js";
import { createReader } from "../shared/create-reader.js";
import type { Document } from "../shared/document.js";
import { compound, leaf } from "../shared/handlers.js";
import { type ReaderOptions, read } from "../shared/reader.js";
import type { Hint } from "../shared/syntax-errors.js";
import { foreignEscapeProblems } from "./escapes.js";

const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const KINDS = ["rule", "terminal", "terminals", "pass"] as const;
const CLEANUPS = ["opt", "star", "plus", "merge"] as const;
const COMPOUNDS = ["alt", "seq", "opt", "star", "plus", "not", "diff"];

function unquote(text: string): string {
  return text
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)/gs, (_, code: string) =>
      code.length > 1
        ? String.fromCodePoint(Number.parseInt(code.slice(1), 16))
        : (ESCAPES[code] ?? code),
    );
}

export function nameOfSymbol(text: string): string {
  return text.startsWith("|") ? unquote(text) : text;
}

// A list is read as a sequence, a symbol as a reference, and a string as a literal.
const reader = createReader(tables)
  .terminal(
    "SYMBOL",
    leaf((text) => ref(nameOfSymbol(text))),
  )
  .terminal(
    "STRING",
    leaf((text) => ({ op: "literal", text: unquote(text), quote: text[0] === '"' ? '"' : "'" })),
  )
  // list ::= '(' (list | STRING | SYMBOL)* ')'
  .production(
    "list",
    compound((items) => ({ op: "seq", items })),
  )
  // document ::= list
  .production("document", (_input, { items = [] }, { state: { document } }) => {
    const [list] = items;
    for (const form of symbolIn(itemsOf(list)[0]) ? [list] : itemsOf(list)) {
      try {
        document.rules.push(toRule(form, document));
      } catch (thrown) {
        if (!(thrown instanceof Malformed)) throw thrown;
        const rule = symbolIn(itemsOf(form)[1]);
        const remedies = [rewrite("Correct the form")];
        document.problems.push(error("syntax", { rule, at: thrown.at, remedies }, thrown.message));
        if (rule) document.damaged.push(rule);
      }
    }
  });

class Malformed extends Error {
  readonly at: Place | undefined;

  constructor({ at }: Expression, message: string) {
    super(message);
    this.at = at;
  }
}

function symbolIn(form: Expression | undefined): string | undefined {
  return form?.op === "ref" ? form.name : undefined;
}

function count(form: Expression | undefined): number {
  const text = form?.op === "literal" ? form.text : symbolIn(form);
  return text === "*" ? Infinity : Number(text || Number.NaN);
}

/** The name and the expression of `(named …)` or `(label …)`. */
function namedPart(form: Expression): { name: string; part: Expression } {
  const [word, nameForm, body, ...rest] = itemsOf(form);
  const name = symbolIn(nameForm);
  if (!name || !body || rest.length) {
    throw new Malformed(form, `${symbolIn(word)} takes a name and an expression.`);
  }
  return { name, part: { ...toExpression(body), at: form.at } };
}

/** The body of an ordinary rule, which may name its alternatives. */
function toAlternatives(form: Expression): Expression {
  const [first, ...operands] = itemsOf(form);
  const op = symbolIn(first);
  if (op === "alt") return { op, items: operands.map(toAlternatives), at: form.at };
  if (op !== "named") return toExpression(form);
  const { name, part } = namedPart(form);
  return namedAlternative(part, name);
}

function toExpression(form: Expression): Expression {
  if (form.op !== "seq") return form;
  const { at } = form;
  const [first, ...operands] = form.items;
  const op = symbolIn(first) ?? "";
  const [operand] = operands;
  if (op === "hex" || op === "range" || op === "istr") {
    if (operands.length === 1 && operand.op === "literal") return { op, text: operand.text, at };
    throw new Malformed(form, `${op} takes one string.`);
  }
  if (op === "named") {
    throw new Malformed(
      form,
      "named stands only for an alternative at the top of an ordinary rule.",
    );
  }
  if (op === "label") {
    const { name, part } = namedPart(form);
    return part.label ? { op: "seq", items: [part], label: name, at } : { ...part, label: name };
  }
  if (op === "rept") {
    if (operands.length !== 3) {
      throw new Malformed(form, "rept takes two bounds and an expression.");
    }
    return {
      op,
      min: count(operand),
      max: count(operands[1]),
      items: [toExpression(operands[2])],
      at,
    };
  }
  if (!COMPOUNDS.includes(op)) {
    throw new Malformed(
      form,
      `An expression begins with ${COMPOUNDS.join(", ")}, rept, hex, range or istr.`,
    );
  }
  // Validation checks the number of operands.
  return { op, items: operands.map(toExpression), at } as Expression;
}

function toRule(form: Expression, document: Document): Rule {
  const [first, ...parts] = itemsOf(form);
  const kind = KINDS.find((known) => known === symbolIn(first));
  const body = parts.pop();
  let name = symbolIn(parts[0]);
  if (kind === "pass") name = PASS_RULE;
  if (kind === "terminals") name = TERMINALS_RULE;
  if (!kind || !body || !name) {
    throw new Malformed(form, `A rule is written (rule name "id" (seq …)).`);
  }
  const attribute = (key: string): Expression[] | undefined =>
    parts
      .map(itemsOf)
      .find(([word]) => symbolIn(word) === key)
      ?.slice(1);
  const id = parts.find((part) => part.op === "literal")?.text;
  const cleanup = CLEANUPS.find((known) => known === symbolIn(attribute("cleanup")?.[0]));
  const firstSet = attribute("first")?.map(symbolName);
  const follow = attribute("follow")?.map(symbolName);
  const reference = { ...ref(name), at: form.at };
  const isStart = symbolIn(attribute("start")?.[0]) === "#t";
  if (isStart) document.directives.push(implied("start", reference));
  const whole = kind === "rule" ? toAlternatives(body) : toExpression(body);
  // The gem writes a lone symbol as a sequence of one.
  const [only, ...others] =
    whole.op === "seq" && !whole.nodeType && !whole.label ? whole.items : [];
  const expression =
    (only?.op === "ref" || only?.op === "literal") && !others.length ? only : whole;
  if (kind === "rule" && isLexical(expression)) {
    document.directives.push(implied("rules", reference));
  }
  const details = {
    ...(id && { id }),
    ...(isStart && { isStart }),
    ...(cleanup && { cleanup }),
    ...(firstSet && { first: firstSet }),
    ...(follow && { follow }),
  };
  return { kind, name, expression, at: form.at, ...details };
}

const hint: Hint = ({ span }) => {
  if (span(0, 0).source.text.trim()) return undefined;
  return {
    cause: "The grammar is empty: it has no rules.",
    advice: `Write one, such as ((rule greeting (seq "hello"))).`,
    remedies: [{ kind: "define", title: "Write a rule" }],
  };
};

export function readSxp(source: SourceFile, options: ReaderOptions): Document {
  const document = read(reader, source, options, hint);
  if (!options.hasEscapes) return document;
  return {
    ...document,
    problems: [...document.problems, ...foreignEscapeProblems(document.rules)],
  };
}
