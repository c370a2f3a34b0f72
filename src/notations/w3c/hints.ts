import { EMPTY } from "../../grammar/expression.js";
import { printExpression } from "../../grammar/print.js";
import { type Remedy, replacing, rewrite } from "../../grammar/remedy.js";
import { bareMarkHint } from "../shared/bare/hint.js";
import { countAt } from "../shared/counts.js";
import type { Explanation, Hint, Site } from "../shared/syntax-errors.js";
import { regExpHint, straySlash } from "./regexp-hints.js";

const READ_AS_BNF: Remedy = { kind: "change-notation", title: "Read the file with --from bnf" };

function definitionMark([text, name = "", mark]: string[], { span }: Site): Explanation {
  const at = span(name.length, text.length);
  return {
    advice: "A rule is written name ::= expression.",
    remedies: [replacing(rewrite(`Change ${mark} to ::=`), at, "::=")],
  };
}

export const w3cHint: Hint = (site) => {
  const { before, after, span } = site;
  const habit = regExpHint(site);
  if (habit) return habit;
  const isInDirective = /@[^\n]*\w$/.test(before) && /^-\w/.test(after);
  if (isInDirective || /\w-$/.test(before) || /^\w+-[\w-]+\s*::=/.test(after)) {
    const advice = "A name with a hyphen goes in angle brackets: <date-time>.";
    return { advice, remedies: [rewrite("Put the name in angle brackets")] };
  }
  if (after.startsWith("->") && /::=|^\s*\|/.test(before.slice(before.lastIndexOf("\n") + 1))) {
    const advice = "-> and a name end a whole alternative at the top of a rule.";
    return { advice, remedies: [rewrite("Move this part into a rule of its own")] };
  }
  if (/@precedence\b[^\n]*$/.test(before) && /^[^\w\s'"]/.test(after)) {
    return {
      advice: "An operator goes in quotes: '+'.",
      remedies: [rewrite("Quote the operator")],
    };
  }
  const slash = straySlash(site);
  if (slash) return slash;
  if (/;\s*$/.test(before) && after.startsWith("|")) return bareMarkHint(site);
  const mark = /^(\w+\s*)?(:?=|:(?!:=)|->)/.exec(after);
  if (mark) return definitionMark(mark, site);
  const count = countAt(after);
  if (count) {
    const remedies = [rewrite("Put the count behind what it repeats")];
    return { advice: "A count follows its item: [0-9]{2,3}.", remedies, length: count.text.length };
  }
  if (/^[{}]/.test(after)) {
    const advice = "W3C EBNF repeats with ( … )*. For braces, use --from bnf.";
    return { advice, remedies: [rewrite("Write ( … )*"), READ_AS_BNF] };
  }
  const opening = /(?:\||::=)(\s*)$/.exec(before);
  if (opening) {
    const gap = span(-opening[1].length, -opening[1].length);
    const remedies = [replacing(rewrite("Write ()"), gap, ` ${printExpression(EMPTY)}`)];
    return { advice: "An empty alternative is written ().", remedies };
  }
  if (site.hasEscapes || !/\\['"]/.test(before.slice(-30) + after.slice(0, 2))) return undefined;
  const advice = `Literals have no backslash escapes: write "'" or '"'.`;
  return { advice, remedies: [rewrite("Put the literal in the other kind of quotes")] };
};
