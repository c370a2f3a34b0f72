/** BNF reads any unknown text as terminals. These find text that likely means something else. */
import { descendants, itemsOf } from "../../grammar/expression.js";
import type { Expression, Place, Rule } from "../../grammar/model.js";
import { error, type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, placeWithin, type Remedy, replacing, rewrite } from "../../grammar/remedy.js";
import { LIKELY_COUNT } from "../shared/counts.js";
import type { IsDefined } from "../shared/document.js";
import { bareTextOf } from "./bare-words.js";

/** How far a check looks beyond the part that it is about. */
const REACH = 200;
const WORD_AFTER_HEX = /^[ \t]*(?:[:,.=-][ \t]*)?([A-Za-z][\w-]*)/;
const PADDED_NAME = /^<[ \t]*([^<>\s](?:[^<>\n\r]*[^<>\s])?)[ \t]*>/;
const GROUP_OF_ONE = /^\(\s*(<[^<>]+>|[^\s()'"]+)\s*\)$/;
const COUNT_HERE = new RegExp(LIKELY_COUNT, "y");

const READ_AS_W3C: Remedy = { kind: "change-notation", title: "Read the file with --from w3c" };

/** Whether a mark touches the item before it, and nothing behind it. */
function clingsToItem({ source, start, end }: Place): boolean {
  const around = source.text.slice(Math.max(0, start - 1), end + 1);
  return /^[>)\]}'"’”][?*+](?:[\s|)\]};]|$)/.test(around);
}

/** Whether a mark follows an item, and cannot stand between two operands as in `<a> * <b>`. */
function lacksOperand(items: readonly Expression[], index: number, isRepeated: boolean): boolean {
  if (index === 0 || bareTextOf(items[index - 1]) !== undefined) return false;
  // In `{ <term> + } <term>` the operand follows the braces.
  if (index === items.length - 1) return !isRepeated;
  if (bareTextOf(items[index]) !== "?") return false;
  const rest = items.slice(index + 1, index + REACH);
  return !rest.some((item) => item.op === "literal" && item.text === ":");
}

/** Warnings for each `?`, `*` or `+` that stands as a postfix operator would. */
export function postfixProblems({ name, expression }: Rule): Problem[] {
  const parts = descendants(expression);
  const repeated = new Set(parts.filter(({ op }) => op === "star").flatMap(itemsOf));
  return parts.flatMap((part) => {
    if (part.op !== "seq") return [];
    return part.items.flatMap((item, index) => {
      const text = bareTextOf(item) ?? "";
      if (!item.at || !/^[?*+]$/.test(text)) return [];
      if (!clingsToItem(item.at) && !lacksOperand(part.items, index, repeated.has(part))) return [];
      return { ...postfixProblem(text, item.at), rule: name };
    });
  });
}

function postfixProblem(text: string, at: Place): Problem {
  const remedies = [
    rewrite("For a repeat or an option, write { } or [ ]"),
    READ_AS_W3C,
    replacing(rewrite(`For a terminal, write '${text}'`), at, ` '${text}'`),
  ];
  return warning(
    "ambiguous",
    { at, remedies },
    `${text} is read as a terminal.`,
    `If it repeats what is before it, use { } or [ ], or --from w3c; if not, write '${text}'.`,
  );
}

/** Whether these are three dots that touch a name. */
export function isRepeatMark(at: Place | undefined): boolean {
  return !!at && /^>(?:\.\.\.|…)$/.test(at.source.text.slice(at.start - 1, at.end));
}

/** A warning for three dots that are a terminal, where the SQL standard would have a repeat. */
export function dotsProblems(at: Place): Problem[] {
  const text = at.source.text.slice(Math.max(0, at.start - 2), at.end);
  if (!/[>\]}] ?(?:\.\.\.|…)$/.test(text)) return [];
  const remedies: Remedy[] = [
    { kind: "change-notation", title: "For a repeat, read the file with --from sql" },
    replacing(rewrite("For a terminal, write '...'"), at, " '...'"),
  ];
  return [warning("ambiguous", { at, remedies }, "... is read as a terminal.", adviceOf(remedies))];
}

/** `[abc]` may be a class, and `[a-z]` is too like one to guess. */
export function bracketsProblem(text: string, at: Place): Problem | undefined {
  const inside = text.slice(1, -1);
  if ([...inside].length < 2) return undefined;
  const isClassLike = /^\^|.-./.test(inside);
  const [, first, last] = /^(\w)-(\w)$/.exec(inside) ?? [];
  const asClass = first
    ? replacing(rewrite(`For a class, write '${first}'..'${last}'`), at, `('${first}'..'${last}')`)
    : rewrite("For a class, write ranges such as 'a'..'z'");
  const asOption = replacing(rewrite(`For an option, write [ ${inside} ]`), at, `[ ${inside} ]`);
  return (isClassLike ? error : warning)(
    "ambiguous",
    { at, remedies: [asClass, READ_AS_W3C, asOption] },
    `${text} could be a class of characters or an option${isClassLike ? "" : ", and is read as an option"}.`,
    `For a class, write 'a'..'z' or use --from w3c. For an option, write [ ${inside} ].`,
  );
}

/** `#x1 is the first`, which reads as a character and three terminals. */
function commentProblem(
  hex: string,
  at: Place,
  bareNames: ReadonlySet<string>,
): Problem | undefined {
  const word = WORD_AFTER_HEX.exec(at.source.text.slice(at.end, at.end + REACH))?.[1];
  if (!word || bareNames.has(word)) return undefined;
  const remedies = [
    replacing(rewrite("For a comment, put a space after the #"), at, `# ${hex.slice(1)}`),
    rewrite(`Put ${word} in quotes`),
  ];
  const cause = `${hex} is read as a character and what follows as terminals, not as a comment.`;
  return warning("ambiguous", { at, remedies }, cause, adviceOf(remedies));
}

/** `< name >`, which reads as three terminals. */
function paddedNameProblem(start: Place, isDefined: IsDefined): Problem | undefined {
  const match = PADDED_NAME.exec(start.source.text.slice(start.start, start.start + REACH));
  if (!match || !isDefined(match[1])) return undefined;
  const [text, name] = match;
  const at = { ...start, end: start.start + text.length };
  const remedies = [
    replacing(rewrite(`Write <${name}>`), at, `<${name}>`),
    rewrite("Put the brackets in quotes"),
  ];
  const cause = `${text} is read as terminals, not as the rule ${name}.`;
  return warning("ambiguous", { at, remedies }, cause, adviceOf(remedies));
}

/** `{2,3}`, which reads as any number of the terminal `2,3`. */
function countProblem(at: Place): Problem | undefined {
  COUNT_HERE.lastIndex = at.start;
  const count = COUNT_HERE.exec(at.source.text)?.[0];
  if (!count) return undefined;
  const quoted = `{ '${count.slice(1, -1).trim()}' }`;
  const remedies = [rewrite("Write the repeat out"), rewrite(`Write ${quoted} for a terminal`)];
  const cause = `BNF has no counted repeats, so ${count} repeats the text in the braces.`;
  return warning("ambiguous", { at, remedies }, cause, adviceOf(remedies));
}

/** `( <e> )`, whose brackets group nothing, and so were likely meant as terminals. */
function idleGroupProblem(at: Place): Problem | undefined {
  if (at.end - at.start > REACH) return undefined;
  const text = at.source.text.slice(at.start, at.end);
  const name = GROUP_OF_ONE.exec(text)?.[1];
  if (!name) return undefined;
  const quoted = `'(' ${name} ')'`;
  const remedies = [
    replacing(rewrite(`For terminals, write ${quoted}`), at, ` ${quoted} `),
    replacing(rewrite("Leave the brackets out"), at, ` ${name} `),
    { kind: "change-notation", title: "Read the file with --from algol" } as const,
  ];
  const cause = `The brackets of ( ${name} ) are read as a group, and match no text.`;
  return warning("ambiguous", { at, remedies }, cause, adviceOf(remedies));
}

function partProblem(
  part: Expression,
  bareNames: ReadonlySet<string>,
  isDefined: IsDefined,
): Problem | undefined {
  const { at } = part;
  if (!at) return undefined;
  if (part.op === "star") return countProblem(at);
  const isName = part.op === "ref" || (part.op === "literal" && bareNames.has(part.text));
  if (isName) return idleGroupProblem(at);
  if (part.op === "hex")
    return commentProblem(part.text, placeWithin(at, part.text) ?? at, bareNames);
  const isBareBracket = part.op === "literal" && !part.quote && part.text === "<";
  return isBareBracket ? paddedNameProblem(at, isDefined) : undefined;
}

/** `bareNames` are the rules that are written with no angle brackets. */
export function bareTextProblems(
  rules: readonly Rule[],
  bareNames: ReadonlySet<string>,
  isDefined: IsDefined,
): Problem[] {
  return rules.flatMap(({ name, expression }) =>
    descendants(expression).flatMap((part) => {
      const problem = partProblem(part, bareNames, isDefined);
      return problem ? [{ ...problem, rule: name }] : [];
    }),
  );
}
