/** Settles what a file leaves open: whether `//` begins a comment, and whether it is ABNF. */
import { references } from "../../grammar/expression.js";
import type { Place, SourceFile } from "../../grammar/model.js";
import { type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import type { Document } from "../shared/document.js";
import type { ReaderOptions } from "../shared/reader.js";
import { firstSignOfIso, isPlainlyIso } from "./detect.js";
import { readRules } from "./rules.js";
import { lacksTerminators, skeletonOf, withoutLineComments } from "./skeleton.js";

function countErrors({ problems }: Document): number {
  return problems.filter(({ code }) => code === "syntax").length;
}

function countUndefined({ rules, heads, directives }: Document): number {
  const externals = directives.flatMap(({ declares = [] }) => declares);
  const defined = new Set([...heads, ...externals].map(({ name }) => name));
  const used = rules.flatMap(({ expression }) => references(expression));
  return used.filter(({ name }) => !defined.has(name)).length;
}

function withProblem(document: Document, problem: Problem): Document {
  return { ...document, problems: [...document.problems, problem] };
}

function slashesProblem({ source, start }: Place, isComment: boolean): Problem {
  const remedies = [
    rewrite("Write (* *) for a comment"),
    rewrite("Write / / for an empty alternative"),
  ];
  const cause = isComment
    ? "// is read as a comment here, though ISO 14977 would read an empty alternative."
    : "// is read as an empty alternative here, as in ISO 14977, and not as a comment.";
  const at = { source, start, end: start + "//".length };
  return warning("ambiguous", { at, remedies }, cause, adviceOf(remedies));
}

function readEitherWay(source: SourceFile, options: ReaderOptions): Document {
  const commented = readRules(source, options, source.text);
  const comment = commented.comments.find(({ at }) => source.text.startsWith("//", at.start));
  if (!comment) return commented;
  const text = withoutLineComments(source.text);
  if (lacksTerminators(skeletonOf(text))) return commented;
  const standard = readRules(source, options, text);
  if (countErrors(standard)) return commented;
  if (countErrors(commented)) return standard;
  // A comment seldom holds the terminator, and its words seldom all name rules.
  const keepsTerminators = !lacksTerminators(skeletonOf(source.text));
  const isComment = keepsTerminators && countUndefined(commented) < countUndefined(standard);
  return withProblem(isComment ? commented : standard, slashesProblem(comment.at, isComment));
}

function notationProblem(at: Place | undefined): Problem {
  const remedies: Remedy[] = [
    { kind: "change-notation", title: "Name the notation with --from iso or --from abnf" },
    rewrite("End every rule with ;"),
  ];
  const cause =
    "ABNF has no such mark, so this file is read as ISO EBNF without terminators. That has no core rules, exact case in literals, and 1*x for just one x.";
  return warning("ambiguous", { at, remedies }, cause, adviceOf(remedies));
}

/** In pest's files braces enclose each rule's body, and repeat nothing. */
function isLikePest({ rules }: Document): boolean {
  return rules.every(
    ({ expression, at }) => expression.op === "star" && at?.source.text[at.end - 1] === "}",
  );
}

function pestProblem(at: Place | undefined): Problem {
  const remedies: Remedy[] = [
    rewrite("If it is a PEG for pest, write its rules in W3C EBNF and add @resolve all"),
    { kind: "change-notation", title: "If the braces repeat, say so with --from iso" },
  ];
  const cause =
    "This looks like a PEG for pest, which ebnf-ll1 does not read. It is read as ISO EBNF, where the braces around each body repeat it.";
  return warning("ambiguous", { at, remedies }, cause, adviceOf(remedies));
}

export function readIso(source: SourceFile, options: ReaderOptions): Document {
  const document = readEitherWay(source, options);
  if (options.from || countErrors(document)) return document;
  const [first] = document.rules;
  if (first && isLikePest(document)) return withProblem(document, pestProblem(first.at));
  const skeleton = skeletonOf(source.text);
  if (!lacksTerminators(skeleton) || isPlainlyIso(skeleton)) return document;
  const start = firstSignOfIso(skeleton);
  return withProblem(document, notationProblem({ source, start, end: start + 1 }));
}
