/** Rules that are terminals by their capitals alone, and read like ordinary ones. */
import { boundsOf, descendants, itemsOf, references } from "../grammar/expression.js";
import { reachable } from "../grammar/graph.js";
import { namesParsedFrom } from "../grammar/lexical-uses.js";
import {
  type Expression,
  type Grammar,
  passRule,
  type Rule,
  startNames,
} from "../grammar/model.js";
import { type Problem, warning } from "../grammar/problem.js";
import { addDirective, adviceOf } from "../grammar/remedy.js";
import { usesOf } from "../grammar/uses.js";

const KEYWORD = /^\p{L}{2,}$/u;
/** Not those that stand within numbers and names, such as `.`, `-` and `:`. */
const SEPARATOR = /^(?::?=|[;({])$/;

function isLiteralLike(pattern: RegExp, part: Expression): boolean {
  return (part.op === "literal" || part.op === "istr") && pattern.test(part.text);
}

/** `words` are the names that match texts of any length. */
function readsAsPhrase(
  { expression }: Rule,
  words: ReadonlySet<string>,
  isStart: boolean,
): boolean {
  const isWord = (part?: Expression): boolean => part?.op === "ref" && words.has(part.name);
  const parts = descendants(expression);
  const sequences = parts.filter(({ op }) => op === "seq").map(itemsOf);
  const hasKeywordBeforeWord = sequences.some((items) =>
    items.some((item, index) => isLiteralLike(KEYWORD, item) && isWord(items[index + 1])),
  );
  if (hasKeywordBeforeWord) return true;
  if (!sequences.length || parts.filter(isWord).length < 2) return false;
  return isStart || parts.some((part) => isLiteralLike(SEPARATOR, part));
}

/** `guessed` are the terminals that no directive has made so. */
export function capitalsProblems(grammar: Grammar, guessed: readonly Rule[]): Problem[] {
  const pass = passRule(grammar);
  if (!pass || !guessed.length) return [];
  const { users } = usesOf(grammar);
  const starts = startNames(grammar);
  const tokens = namesParsedFrom(grammar, starts);
  const hasLoop = ({ expression }: Rule): boolean =>
    descendants(expression).some((part) => boundsOf(part)?.max === Infinity);
  const words = reachable(
    grammar.rules.filter(hasLoop).map(({ name }) => name),
    users,
  );
  // A rule that names what is skipped has seen to its own spaces.
  const spaced = reachable(
    references(pass.expression).map(({ name }) => name),
    users,
  );
  return guessed
    .filter(({ name }) => tokens.has(name) && !spaced.has(name))
    .filter((rule) => readsAsPhrase(rule, words, starts.includes(rule.name)))
    .map(({ name, at }) => {
      const remedies = [
        addDirective("rules", [name], "to make it an ordinary rule"),
        addDirective("tokens", [name], "if it is meant as one token"),
      ];
      const cause = `${name} is a terminal by its capitals, so @pass skips nothing between its parts.`;
      return warning("suspicious-token", { rule: name, at, remedies }, cause, adviceOf(remedies));
    });
}
