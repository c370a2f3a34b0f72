import { transform } from "../expression.js";
import type { Expression, Place } from "../model.js";
import { error, type Problem } from "../problem.js";
import { adviceOf, rewrite } from "../remedy.js";
import { meaningOf } from "./meaning.js";
import { flagRefusal, type Refusal, refusalOf, syntaxRemedy } from "./refusals.js";
import { parsePattern, type Stretch } from "./syntax.js";
import { regExpToken } from "./token.js";

const FLAGS = "isu";
/** Stands for one that has an error, and brings no further errors. */
const PLACEHOLDER: Expression = { op: "hex", text: "#xFFFD" };

interface Reading {
  readonly meaning: Expression;
  readonly problems: Problem[];
}

function readParts(source: string, flags: string, at: Place): Reading {
  const problems: Problem[] = [];
  const refuse = (code: Problem["code"], { start, end }: Stretch, refusal: Refusal): void => {
    const { cause, remedies } = refusal;
    const inside = at.start + "/".length;
    const place = { source: at.source, start: inside + start, end: inside + end };
    problems.push(error(code, { at: place, remedies }, cause, adviceOf(remedies)));
  };
  for (const [index, flag] of [...flags].entries()) {
    const start = source.length + "/".length + index;
    if (!FLAGS.includes(flag)) refuse("unsupported", { start, end: start + 1 }, flagRefusal(flag));
  }
  const parsed = parsePattern(source);
  if ("reason" in parsed) {
    const cause = `${parsed.reason} in the regular expression.`;
    refuse("bad-regexp", parsed, { cause, remedies: [syntaxRemedy(parsed.reason)] });
    return { meaning: PLACEHOLDER, problems };
  }
  const { meaning, refused } = meaningOf(parsed.pattern, {
    ignoreCase: flags.includes("i"),
    dotAll: flags.includes("s"),
  });
  for (const part of refused) {
    const stretch = parsed.stretchOf(part);
    refuse("unsupported", stretch, refusalOf(part, source.slice(stretch.start, stretch.end)));
  }
  // Later checks may find fault with a count or a lookahead.
  const placed = transform(meaning, (part) =>
    part.op === "rept" || part.op === "not" ? { ...part, at } : part,
  );
  return { meaning: problems.length ? PLACEHOLDER : placed, problems };
}

/** Reads `/source/flags`, which stands at `at`. */
export function readRegExp(
  text: string,
  at: Place,
): { expression: Expression; problems: Problem[] } {
  const closer = text.lastIndexOf("/");
  try {
    const { meaning, problems } = readParts(text.slice(1, closer), text.slice(closer + 1), at);
    return { expression: regExpToken(text, meaning), problems };
  } catch (thrown) {
    // Thousands of nested groups overflow the call stack.
    if (!(thrown instanceof RangeError)) throw thrown;
    const remedies = [rewrite("Move inner parts into terminals of their own")];
    const cause = "The regular expression nests too deeply.";
    const problem = error("limit", { at, remedies }, cause, adviceOf(remedies));
    return { expression: regExpToken(text, PLACEHOLDER), problems: [problem] };
  }
}
