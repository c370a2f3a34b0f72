/** The manual tells the key word `range` from the rule `range` only by its bold type. */
import { flatten, transform } from "../../grammar/expression.js";
import type { Expression, Rule } from "../../grammar/model.js";
import { type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, rewrite } from "../../grammar/remedy.js";
import type { Document } from "../shared/document.js";

const RESERVED = new Set(
  `abort abs abstract accept access aliased all and array at begin body case constant declare delay
  delta digits do else elsif end entry exception exit for function generic goto if in interface is
  limited loop mod new not null of or others out overriding package parallel pragma private procedure
  protected raise range record rem renames requeue return reverse select separate some subtype
  synchronized tagged task terminate then type until use when while with xor`.split(/\s+/),
);

/** The name of a reference that is written without angle brackets. */
function bareName(part: Expression | undefined): string | undefined {
  return part?.op === "ref" && part.at?.source.text[part.at.start] !== "<" ? part.name : undefined;
}

/** The words that would make a rule endless, as each of its alternatives begins with its name. */
function endlessOpenings({ name, expression }: Rule): Expression[] {
  const openings = flatten("alt", expression).map((choice) => flatten("seq", choice)[0]);
  return openings.every((opening) => bareName(opening) === name) ? openings : [];
}

function doubtProblem(word: string, { at }: Expression, rule: string): Problem {
  const remedies = [
    rewrite(`For the key word, write ${word.toUpperCase()}`),
    rewrite(`For the rule, write <${word}>`),
  ];
  const cause = `${word} is read as the rule, but is also a reserved word of Ada.`;
  return warning("ambiguous", { rule, at, remedies }, cause, adviceOf(remedies));
}

/** Settles the words that are both reserved and defined. One that ends a phrase is the rule. */
export function withKeyWords(document: Document): Document {
  const twofold = new Set(
    document.heads.map(({ name }) => name).filter((name) => RESERVED.has(name)),
  );
  const problems = [...document.problems];
  const rules = document.rules.map((rule) => {
    const endless = new Set(endlessOpenings(rule).map(({ at }) => at));
    const settle = (item: Expression, next: Expression | undefined): Expression => {
      const word = bareName(item);
      if (!word || !twofold.has(word) || !next) return item;
      if (endless.has(item.at) || bareName(next) === word)
        return { op: "istr", text: word, at: item.at };
      const endsPhrase = next.op === "literal" && /^[;,)]$/.test(next.text);
      if (!endsPhrase) problems.push(doubtProblem(word, item, rule.name));
      return item;
    };
    const expression = transform(rule.expression, (part) => {
      if (part.op !== "seq") return part;
      return {
        ...part,
        items: part.items.map((item, index) => settle(item, part.items[index + 1])),
      };
    });
    return { ...rule, expression };
  });
  return { ...document, rules, problems };
}
