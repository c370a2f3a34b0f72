import { classMembers, codeOf, LAST_CODE_POINT } from "./characters.js";
import { backwardsRemedies, escapeRemedy, HEX_WITHOUT_X, hexRemedy } from "./class-remedies.js";
import { type Bounds, itemsOf, nestingDepth } from "./expression.js";
import type { Expression, Rule } from "./model.js";
import { DEFAULT_LIMITS, error, type Limits, type Problem, warning } from "./problem.js";
import { adviceOf, type Remedy, rewrite } from "./remedy.js";

const ARITY: Record<Expression["op"], Bounds> = {
  ref: { min: 0, max: 0 },
  literal: { min: 0, max: 0 },
  istr: { min: 0, max: 0 },
  hex: { min: 0, max: 0 },
  range: { min: 0, max: 0 },
  alt: { min: 1, max: Infinity },
  seq: { min: 0, max: Infinity },
  opt: { min: 1, max: 1 },
  star: { min: 1, max: 1 },
  plus: { min: 1, max: 1 },
  not: { min: 1, max: 1 },
  rept: { min: 1, max: 1 },
  diff: { min: 2, max: 2 },
};

const WITHIN_UNICODE = rewrite("Use a code point up to #x10FFFF");

export function missingX(text: string): string {
  return `Hex escapes need an x: write #x${text.slice(1)}.`;
}

function* classProblems(text: string, subject: Pick<Problem, "rule" | "at">): Generator<Problem> {
  const suspect = HEX_WITHOUT_X.exec(text)?.[0];
  const members = classMembers(text);
  const bad = members.find(({ first, last }) => first > last || last > LAST_CODE_POINT);
  if (suspect) {
    const cause = `${suspect} in [${text}] is read as ${suspect.length} characters.`;
    const remedies = [hexRemedy(text, subject.at)];
    yield warning("suspicious-hex", { ...subject, remedies }, cause, missingX(suspect));
  }
  if (!members.length) {
    const remedies = [rewrite("Give it a member")];
    yield error("bad-range", { ...subject, remedies }, "The class is empty.", adviceOf(remedies));
  }
  if (!bad) return;
  const isBackwards = bad.first > bad.last;
  const unescaped = isBackwards && !suspect && escapeRemedy(text, subject.at);
  if (unescaped) {
    const cause = `${bad.text} in [${text}] runs backwards: there are no backslash escapes.`;
    yield error("bad-range", { ...subject, remedies: [unescaped] }, cause, adviceOf([unescaped]));
    return;
  }
  const cause = isBackwards ? "runs backwards" : "is beyond Unicode";
  const remedy = isBackwards
    ? "Put the lower end first; a plain '-' goes first or last in the class."
    : "The last code point is #x10FFFF.";
  const advice = suspect ? missingX(suspect) : remedy;
  let remedies = [WITHIN_UNICODE];
  if (suspect) remedies = [hexRemedy(text, subject.at)];
  else if (isBackwards) remedies = backwardsRemedies(text, members.indexOf(bad), subject.at);
  yield error("bad-range", { ...subject, remedies }, `${bad.text} in [${text}] ${cause}.`, advice);
}

function* expressionProblems(
  expression: Expression,
  rule: Rule,
  maxRepeat: number,
  outerCount: number,
): Generator<Problem> {
  const subject = { rule: rule.name, at: expression.at ?? rule.at };
  if (!Object.hasOwn(ARITY, expression.op)) {
    const known = `The operators are ${Object.keys(ARITY).join(", ")}.`;
    yield error("syntax", subject, `${expression.op} is not an operator.`, known);
    return;
  }
  const items = itemsOf(expression);
  const { min, max } = ARITY[expression.op];
  if (items.length < min || items.length > max) {
    const wanted = `${min === max ? "" : "at least "}${min} operand${min === 1 ? "" : "s"}`;
    yield error("syntax", subject, `${expression.op} takes ${wanted}, and has ${items.length}.`);
  }
  let count = outerCount;
  if (expression.op === "range") {
    yield* classProblems(expression.text, subject);
  } else if (expression.op === "hex") {
    const { text } = expression;
    if (!/^#x[\da-fA-F]+$/.test(text) || codeOf(text) > LAST_CODE_POINT) {
      const remedy = "Code points go from #x0 to #x10FFFF.";
      const remedies = [WITHIN_UNICODE];
      yield error("bad-range", { ...subject, remedies }, `${text} is not a character.`, remedy);
    }
  } else if (expression.op === "rept") {
    const { min: least, max: most } = expression;
    count *= Math.max(1, most === Infinity ? least : most);
    if (Math.max(count, least) > maxRepeat) {
      const cause = `A part of ${rule.name} repeats ${Math.max(count, least)} times, and the limit is ${maxRepeat}.`;
      const remedies: Remedy[] = [
        rewrite("Repeat it without a bound"),
        { kind: "raise-limit", title: "Raise --max-repeat" },
      ];
      yield error("limit", { ...subject, remedies }, cause, adviceOf(remedies));
      return;
    }
    const isWhole = Number.isInteger(least) && (Number.isInteger(most) || most === Infinity);
    if (!isWhole || least < 0 || least > most) {
      const remedies = [rewrite("Give two whole numbers, the lower first")];
      const cause = `A repeat cannot go from ${least} to ${most}.`;
      yield error("bad-range", { ...subject, remedies }, cause, adviceOf(remedies));
    }
  }
  for (const item of items) yield* expressionProblems(item, rule, maxRepeat, count);
}

export function nestingProblem(subject: Pick<Problem, "rule" | "at">, limit: number): Problem {
  const remedies: Remedy[] = [
    rewrite("Move inner parts into rules of their own"),
    { kind: "raise-limit", title: "Raise --max-nesting" },
  ];
  const cause = `The expression nests more than ${limit} deep.`;
  return error("limit", { ...subject, remedies }, cause, adviceOf(remedies));
}

/** What is wrong with a rule by itself: operators, arity, repeat bounds, hex and ranges. */
export function ruleProblems(rule: Rule, limits: Limits = {}): Problem[] {
  const { maxNesting = DEFAULT_LIMITS.maxNesting, maxRepeat = DEFAULT_LIMITS.maxRepeat } = limits;
  if (nestingDepth(rule.expression) > maxNesting) {
    return [nestingProblem({ rule: rule.name, at: rule.at }, maxNesting)];
  }
  return [...expressionProblems(rule.expression, rule, maxRepeat, 1)];
}
