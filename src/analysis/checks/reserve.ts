/** What can be wrong with `@reserve`. */
import { Matcher } from "../../automaton/matcher.js";
import { literal, ref } from "../../grammar/expression.js";
import { fixedText } from "../../grammar/kept-literals.js";
import { type Expression, type Reservation, type Rule, rulesByName } from "../../grammar/model.js";
import { printExpression } from "../../grammar/print.js";
import { error, type Problem, warning } from "../../grammar/problem.js";
import { addDirective, adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import type { Uses } from "../../grammar/uses.js";
import type { Numbered } from "../numbering.js";
import { isNamedBy, wordsOf } from "../reserved.js";

function removal(name: string): Remedy {
  return { kind: "remove", title: `Remove ${name} from @reserve` };
}

function noTerminal(name: string, rule: Rule | undefined, uses: Uses): Problem {
  let remedy = rewrite(`Define ${name} in the grammar, perhaps as /…/`);
  if (rule && uses.irregular.has(name)) remedy = rewrite("Name the terminal that it uses instead");
  else if (rule) remedy = addDirective("tokens", [name], "to make it a terminal");
  const remedies = [remedy, removal(name)];
  const what = rule ? "an ordinary rule" : "not defined there";
  const cause = `@reserve takes terminals of the grammar, and ${name} is ${what}.`;
  return error("unsupported", { rule: name, at: rule?.at, remedies }, cause, adviceOf(remedies));
}

function idle({ name, at }: Rule, reason: string): Problem {
  const remedies = [removal(name)];
  const cause = `@reserve has no effect on ${name}: ${reason}.`;
  return warning("unsupported", { rule: name, at, remedies }, cause, adviceOf(remedies));
}

function strayExceptions({ except }: Reservation, rule: Rule, words: Expression[]): Problem[] {
  return except
    .filter((text) => !words.some((word) => isNamedBy(word, text)))
    .map((text) => {
      const shown = printExpression(literal(text));
      const remedies: Remedy[] = [{ kind: "remove", title: `Remove ${shown}, or correct it` }];
      const cause = `@reserve ${rule.name} excepts ${shown}, which is no literal of an ordinary rule.`;
      const subject = { rule: rule.name, at: rule.at, remedies };
      return warning("unsupported", subject, cause, adviceOf(remedies));
    });
}

export function reserveProblems(
  numbered: Numbered,
  uses: Uses,
  isSound: (expression: Expression) => boolean,
): Problem[] {
  const { grammar, terminals } = numbered;
  if (!grammar.reserve?.length) return [];
  const rules = rulesByName(grammar);
  const words = wordsOf(numbered, uses);
  const texts = words.flatMap((word) => {
    const text = fixedText(word) ?? "";
    return word.op === "istr" ? [text, text.toLowerCase(), text.toUpperCase()] : text;
  });
  return grammar.reserve.flatMap((reservation) => {
    const { name } = reservation;
    const rule = rules.get(name);
    if (rule?.kind !== "terminal") return noTerminal(name, rule, uses);
    const use = ref(name);
    if (!isSound(use)) return [];
    if (!terminals.some((terminal) => terminal.name === name)) {
      return idle(rule, "no rule that a start rule reaches uses it as a token");
    }
    const matcher = new Matcher(grammar, [use]);
    if (!texts.some((text) => matcher.matches(use, text))) {
      return idle(rule, "it matches no literal of an ordinary rule");
    }
    return strayExceptions(reservation, rule, words);
  });
}
