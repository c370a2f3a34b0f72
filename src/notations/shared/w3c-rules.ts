import tables from "../../../tables/ebnf.js";
import { namedAlternative } from "../../grammar/alternatives.js";
import { alt, EMPTY, notAhead, ref } from "../../grammar/expression.js";
import { type Expression, PASS_RULE, type Rule, type SourceFile } from "../../grammar/model.js";
import { createExpressionReader } from "./create-reader.js";
import { bracketedClass, literalLeaf } from "./escapes.js";
import { compound, currentRule, head, keepToken, leaf, type Reader, spanOf } from "./handlers.js";
import { bracketed, quotedLiteral } from "./parts.js";
import { read } from "./reader.js";
import { regExpLeaf } from "./regexps.js";

const POSTFIX = { "?": "opt", "*": "star", "+": "plus" } as const;
const ID = /^\[(.+?)\]\s*/;

function bareName(text: string): string {
  return text.startsWith("<") ? text.slice(1, -1) : text;
}

function withMark(item: Expression, mark: string): Expression {
  if (mark === "!") return notAhead(item);
  if (mark === "&") return notAhead(notAhead(item));
  return { op: POSTFIX[mark as keyof typeof POSTFIX], items: [item] };
}

/** A reader of W3C EBNF's rules and `@pass`, in which any notation writes its built-in rules. */
export function createW3cReader(): Reader<typeof tables> {
  return (
    createExpressionReader(tables)
      .terminal(
        "HEAD",
        head((text) => bareName(text.slice(0, -"::=".length).replace(ID, "").trim())),
      )
      .terminal("LABEL", keepToken)
      .terminal(
        "NAME",
        leaf((text) => ref(bareName(text))),
      )
      .terminal("STRING", literalLeaf(quotedLiteral))
      .terminal(
        "ANY_CASE",
        literalLeaf((text) => ({ op: "istr", text: text.slice('%i"'.length, -1) })),
      )
      .terminal(
        "HEX",
        leaf((text) => ({ op: "hex", text })),
      )
      .terminal("CLASS", leaf(bracketedClass))
      .terminal("REGEXP", leaf(regExpLeaf))
      // primary ::= NAME | STRING | ANY_CASE | HEX | CLASS | REGEXP | 'ε' | '(' choice? ')'
      .production("primary", compound(bracketed))
      // repetition ::= ('!' | '&')? primary ('?' | '*' | '+')?
      .production(
        "repetition",
        compound(([item], marks) => marks.reduceRight(withMark, item)),
      )
      // difference ::= repetition ('-' repetition)?
      .production(
        "difference",
        compound(([item, excluded]) => (excluded ? { op: "diff", items: [item, excluded] } : item)),
      )
      // labelled ::= LABEL? difference
      .production(
        "labelled",
        compound(([item], [label]) =>
          label ? { ...item, label: bareName(label.slice(0, -1)) } : item,
        ),
      )
      // named ::= sequence ('->' NAME)?
      .production(
        "named",
        compound(([item, name]) => (name?.op === "ref" ? namedAlternative(item, name.name) : item)),
      )
      // body ::= named ('|' named)*
      .production("body", compound(alt))
      // rule ::= HEAD body
      .production("rule", (_input, data, context) => {
        const id = ID.exec(data.tokens?.[0].value ?? "")?.[1];
        context.state.document.rules.push({ ...currentRule(data, context), ...(id && { id }) });
      })
      // pass ::= '@pass' '::='? choice
      .production("pass", (_input, data, context) => {
        const expression = data.items?.[0] ?? EMPTY;
        context.state.document.rules.push({
          kind: "pass",
          name: PASS_RULE,
          expression,
          at: spanOf(data, context),
        });
      })
  );
}

/** The rules that a notation brings with it. The text holds no directive but `@pass`. */
export function readBuiltInRules(source: SourceFile): readonly Rule[] {
  return read(createW3cReader(), source, {}).rules;
}
