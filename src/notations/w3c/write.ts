import { commentsOf, type Grammar, isDefinition, type Rule } from "../../grammar/model.js";
import { printExpression, printName, W3C_STYLE } from "../../grammar/print.js";
import { angleSafe, extractRules, respell, splitLongRepeats } from "../shared/adapt.js";
import {
  aligner,
  blockComments,
  commented,
  definition,
  type Syntax,
  syntaxIn,
} from "../shared/layout.js";
import { needsOwnToken, type Writer } from "../shared/writer.js";

export const W3C_SYNTAX: Syntax = {
  style: W3C_STYLE,
  defines: "::=",
  ends: "",
  head: ({ id, name }) => (id && /^[\w.*]+$/.test(id) ? `[${id}] ` : "") + printName(name),
  comment: blockComments("/*", "*/"),
};

function write(grammar: Grammar): string[] {
  const { rules } = grammar;
  const syntax = syntaxIn(grammar, W3C_SYNTAX);
  const align = aligner(rules.filter(isDefinition).map(W3C_SYNTAX.head));
  const lastOrdinary = rules.findLastIndex(({ kind }) => kind === "rule");
  const lines = (rule: Rule, index: number): string[] => {
    const { kind, expression } = rule;
    if (kind === "pass") {
      return [
        "",
        ...commented(
          rule,
          `@pass ${printExpression(expression, syntax.style)}`,
          W3C_SYNTAX.comment,
        ),
        "",
      ];
    }
    if (kind !== "terminals") {
      return commented(
        rule,
        definition(align(W3C_SYNTAX.head(rule)), expression, syntax),
        W3C_SYNTAX.comment,
      );
    }
    if (index > lastOrdinary) return ["", ...commented(rule, "@terminals", W3C_SYNTAX.comment), ""];
    return W3C_SYNTAX.comment(commentsOf(rule));
  };
  return rules.flatMap(lines);
}

export const w3cWriter: Writer = {
  adapt: (grammar) =>
    extractRules(splitLongRepeats(respell(grammar, angleSafe)), (part, isInToken) =>
      needsOwnToken(part, isInToken, grammar) ? "terminal" : undefined,
    ),
  write,
  hasNames: true,
  comment: W3C_SYNTAX.comment,
  syntax: W3C_SYNTAX,
};
