import { EMPTY, expandRepeat, literal, ref } from "../../grammar/expression.js";
import type { Expression } from "../../grammar/model.js";
import { printExpression } from "../../grammar/print.js";
import { regExpRemedies } from "../../grammar/regexp/remedy.js";
import { clauseOf, type Remedy, replacing, rewrite } from "../../grammar/remedy.js";
import { type Count, countAt } from "../shared/counts.js";
import type { Explanation, Hint, Site } from "../shared/syntax-errors.js";
import { regExpHint, straySlash } from "./regexp-hints.js";

/** A longer repeat reads better with a rule of its own, so it gets no edit. */
const MOST_COPIES = 12;
/** A class, literal, hex character or name that stands apart from what is before it. */
const LAST_ITEM = /(?<=[\s(|=])(\[[^\s[\]]+\]|'[^'\s]+'|"[^"\s]+"|#x[\da-fA-F]+|\w+) *$/;

const READ_AS_BNF: Remedy = { kind: "change-notation", title: "Read the file with --from bnf" };

function leafOf(text: string): Expression {
  if (text.startsWith("[")) return { op: "range", text: text.slice(1, -1) };
  if (text.startsWith("#")) return { op: "hex", text };
  return /^['"]/.test(text) ? literal(text.slice(1, -1)) : ref(text);
}

function writeOut({ text, min, max }: Count, { before, span }: Site): Remedy {
  const item = LAST_ITEM.exec(before);
  const copies = max === Infinity ? min : max;
  if (!item || min > max || copies > MOST_COPIES) return rewrite("Write the repeat out");
  const written = printExpression(expandRepeat(leafOf(item[1]), min, max));
  const at = span(-item[0].length, text.length);
  return replacing(rewrite(`Write ${written}`), at, `(${written})`);
}

/** For a counted class, which means the same between slashes unless its backslash is plain. */
function countInRegExp({ text }: Count, { before, span, hasEscapes }: Site): Remedy[] {
  const item = LAST_ITEM.exec(before);
  if (!item?.[1].startsWith("[") || (item[1].includes("\\") && !hasEscapes)) return [];
  return regExpRemedies(item[1] + text, span(-item[0].length, text.length));
}

function countedRepeat(count: Count, site: Site): Explanation {
  const regExps = countInRegExp(count, site);
  const others = regExps.map((remedy) => ` Or ${clauseOf(remedy)}.`).join("");
  return {
    cause: `W3C EBNF has no counted repeats, such as ${count.text}.`,
    advice: `Write the repeat out: x x x? stands for two or three of x.${others}`,
    remedies: [writeOut(count, site), ...regExps],
    length: count.text.length,
  };
}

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
  const mark = /^(\w+\s*)?(:?=|:(?!:=)|->)/.exec(after);
  if (mark) return definitionMark(mark, site);
  const count = countAt(after);
  if (count) return countedRepeat(count, site);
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
