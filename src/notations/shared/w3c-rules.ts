import tables from "../../../tables/ebnf.js";
import { namedAlternative } from "../../grammar/alternatives.js";
import { alt, EMPTY, notAhead, ref } from "../../grammar/expression.js";
import { type Expression, PASS_RULE, type Rule, type SourceFile } from "../../grammar/model.js";
import { createExpressionReader } from "./create-reader.js";
import { bracketedClass, literalLeaf } from "./escapes.js";
import {
  compound,
  currentRule,
  head,
  keepToken,
  leaf,
  placeOf,
  type Reader,
  type ReaderContext,
  report,
  spanOf,
} from "./handlers.js";
import { bracketed, quotedLiteral } from "./parts.js";
import { withPostfix } from "./postfix.js";
import { countProblem, stackProblem } from "./postfix-doubts.js";
import { read } from "./reader.js";
import { regExpLeaf } from "./regexps.js";

const ID = /^\[(.+?)\]\s*/;

function bareName(text: string): string {
  return text.startsWith("<") ? text.slice(1, -1) : text;
}

function repetition([item]: Expression[], marks: string[], context: ReaderContext): Expression {
  const prefix = marks.find((mark) => mark === "!" || mark === "&");
  const postfix = prefix ? marks.slice(1) : marks;
  const problem = item.at && stackProblem(postfix, item.at);
  if (problem) report(context, problem);
  const repeated = withPostfix(item, postfix, context);
  if (!prefix) return repeated;
  return prefix === "!" ? notAhead(repeated) : notAhead(notAhead(repeated));
}

/** `a - b - c` is `a - (b | c)`, which nests no deeper however long the chain is. */
function difference([item, ...excluded]: Expression[]): Expression {
  if (!excluded.length) return item;
  const first = excluded[0].at;
  const last = excluded[excluded.length - 1].at;
  const at = first && last && { ...first, end: last.end };
  return { op: "diff", items: [item, { ...alt(excluded), at }] };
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
      .terminal("COUNT", (rule, token, frame, context) => {
        const problem = countProblem(token.value, placeOf(token, context));
        if (problem) report(context, problem);
        keepToken(rule, token, frame, context);
      })
      // repetition ::= ('!' | '&')? primary ('?' | '*' | '+' | COUNT)*
      .production("repetition", compound(repetition))
      // difference ::= repetition ('-' repetition)*
      .production("difference", compound(difference))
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
