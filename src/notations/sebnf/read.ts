import tables from "../../../tables/sebnf.js";
import { alt, ref, seq, unary } from "../../grammar/expression.js";
import { claimName, type Expression, type Rule, type SourceFile } from "../../grammar/model.js";
import { error } from "../../grammar/problem.js";
import { rewrite } from "../../grammar/remedy.js";
import { mapExpressions, withoutLabel } from "../shared/adapt.js";
import { placedAtUse } from "../shared/built-in.js";
import { createReader } from "../shared/create-reader.js";
import type { Document } from "../shared/document.js";
import { literalLeaf } from "../shared/escapes.js";
import { currentRule, head, leaf, report } from "../shared/handlers.js";
import { quotedLiteral } from "../shared/parts.js";
import { type ReaderOptions, read } from "../shared/reader.js";
import { sebnfBuiltIns } from "./built-ins.js";

const SHAPES: Record<string, (items: Expression[]) => Expression> = {
  l: (items) => ({ ...unary("star", seq(items.map(withoutLabel))), label: "list" }),
  c: seq,
  o: (items) => unary("opt", seq(items)),
  s: (items) => ({ ...alt(items.map(withoutLabel)), label: "content" }),
};

// The marks stand for the built-in terminals until it is known which names are free.
const token = leaf((text) => ({ ...ref(text[0]), label: text.slice(1) }));

const reader = createReader(tables)
  .terminal(
    "HEAD",
    head((text) => text.slice(0, -"-c>".length).trim()),
  )
  .terminal("NAME", leaf(ref))
  .terminal("STRING", literalLeaf(quotedLiteral))
  .terminal("IDENTIFIER", token)
  .terminal("NUMBER", token)
  // rule ::= HEAD (NAME | STRING | IDENTIFIER | NUMBER)* '.'?
  .production("rule", (_input, data, context) => {
    const { items = [], tokens = [] } = data;
    const rule = currentRule(data, context);
    const shape = tokens[0].value.at(-2) as string;
    if (!items.length && shape !== "c") {
      const remedies = [rewrite("Give it a name or a literal, or use -c> for an empty rule")];
      report(
        context,
        error("syntax", { at: rule.at, remedies }, `-${shape}> needs something after it.`),
      );
    }
    const expression = items.length ? SHAPES[shape](items) : seq([]);
    context.state.document.rules.push({ ...rule, expression: { at: rule.at, ...expression } });
  });

export function readSebnf(source: SourceFile, options: ReaderOptions): Document {
  const document = read(reader, source, options);
  const { pass, identifier, number } = sebnfBuiltIns();
  const taken = new Set(document.heads.map(({ name }) => name));
  const withFreeName = (rule: Rule): Rule => ({ ...rule, name: claimName(rule.name, taken) });
  const byMark = new Map([
    ["_", withFreeName(identifier)],
    ["#", withFreeName(number)],
  ]);
  const resolve = (part: Expression): Expression => {
    const builtIn = part.op === "ref" && byMark.get(part.name);
    return builtIn ? { ...part, ...ref(builtIn.name) } : part;
  };
  const { rules } = mapExpressions(document, resolve);
  // Whitespace is skipped because the file is SEBNF, so its first rule stands for the use.
  const skipped = placedAtUse(pass, rules[0]?.at);
  return { ...document, rules: [...rules, skipped], library: [...byMark.values()] };
}
