/** Signs that a file which reads as plain BNF is an excerpt of a standard with other conventions. */
import { descendants, flatten, itemsOf } from "../../grammar/expression.js";
import type { Expression, Place, Rule } from "../../grammar/model.js";
import { type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, rewrite } from "../../grammar/remedy.js";
import { readingAs } from "../shared/bare/hint.js";
import type { Document } from "../shared/document.js";
import { bareTextOf } from "./bare-words.js";

function isKeyWords(alternative: Expression): boolean {
  const words = flatten("seq", alternative).map(bareTextOf);
  return words.length > 0 && words.every((word) => /^[A-Z][A-Z_-]+$/.test(word ?? ""));
}

/** `{ ASC | DESC }`, which in the SQL standard is exactly one of them. */
function bracesProblems({ name, expression }: Rule): Problem[] {
  return descendants(expression).flatMap((part) => {
    const [content] = itemsOf(part);
    if (part.op !== "star" || content.op !== "alt" || !content.items.some(isKeyWords)) return [];
    const remedies = [readingAs("sql", "If they only group"), readingAs("bnf", "If they repeat")];
    const cause = "These braces are read as any number of the choice.";
    return warning("ambiguous", { rule: name, at: part.at, remedies }, cause, adviceOf(remedies));
  });
}

function textAt({ source, start, end }: Place): string {
  return source.text.slice(start, end);
}

/** Where no terminal has quotes and only some rules end in `;`, it is likely a terminal too. */
function semicolonProblems({ rules, continuations }: Document): Problem[] {
  const parts = rules.flatMap(({ expression }) => descendants(expression));
  if (parts.some((part) => part.op === "literal" && part.quote)) return [];
  const places = [...rules, ...continuations].flatMap(({ at }) => at ?? []);
  const ended = places.filter((at) => textAt(at).endsWith(";"));
  const [first] = ended;
  if (!first) return [];
  const hasBareNames = !textAt(first).startsWith("<");
  const isLikeAda = hasBareNames && parts.some((part) => bareTextOf(part) === ":=");
  if (ended.length === places.length && !isLikeAda) return [];
  const remedies = [
    readingAs(hasBareNames ? "ada" : "algol", "If it is a terminal"),
    rewrite("Write ';'"),
    readingAs("bnf", "If it ends the rule"),
  ];
  const at = { ...first, start: first.end - 1 };
  const cause = "A ; at the end of a rule is read as its terminator, and matches no text.";
  return [warning("ambiguous", { at, remedies }, cause, adviceOf(remedies))];
}

export function dialectProblems(document: Document): Problem[] {
  return [...document.rules.flatMap(bracesProblems), ...semicolonProblems(document)];
}
