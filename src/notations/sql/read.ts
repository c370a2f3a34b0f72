import { descendants, literal } from "../../grammar/expression.js";
import type { Expression, SourceFile } from "../../grammar/model.js";
import { type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, rewrite } from "../../grammar/remedy.js";
import { loneMarks, withMarksMasked } from "../shared/bare/mask.js";
import { createBareReader, guessProblem, readBare } from "../shared/bare/reader.js";
import { type Document, ruleAt } from "../shared/document.js";
import { inProse } from "../shared/parts.js";
import type { ReaderOptions } from "../shared/reader.js";
import { evidenceOfSql } from "./detect.js";
import { type Words, withoutWords } from "./prose.js";

/** A key word takes any case. A single capital is a letter, as the standard lists both cases. */
function word(text: string): Expression {
  const isKeyWord = text.length > 1 && /^[A-Z][^a-z]*$/.test(text);
  return isKeyWord ? { op: "istr", text } : literal(text);
}

const reader = createBareReader({ braces: (content) => content, word });

/** A rule that is given in words, even in part, is left to the additions. */
function withWords(document: Document, source: SourceFile, all: readonly Words[]): Document {
  const undefinedNames = new Set<string>();
  const { comments, directives } = document;
  for (const { start, end, defines } of all) {
    const name = ruleAt(document, start);
    const at = { source, start, end };
    const lines = source.text
      .slice(start, end)
      .replace(/^!!/, "")
      .split("\n")
      .map((line) => line.trim());
    if (!defines || name === undefined) {
      comments.push({ lines, at, isAnnotation: true });
    } else if (!undefinedNames.has(name)) {
      undefinedNames.add(name);
      directives.push(inProse({ op: "ref", name, at }, lines.join(" ")));
    }
  }
  comments.sort((a, b) => a.at.start - b.at.start);
  const isKept = ({ name }: { name: string }): boolean => !undefinedNames.has(name);
  const continuations = document.continuations.filter(isKept);
  return { ...document, rules: document.rules.filter(isKept), continuations };
}

/** The standard names its brackets, so round ones around a choice were likely meant to group. */
function roundBracketProblems({ rules }: Document): Problem[] {
  return rules.flatMap(({ name, expression }) => {
    const opening = descendants(expression).find(
      (part) => part !== expression && part.op === "literal" && !part.quote && part.text === "(",
    );
    if (!opening || !descendants(expression).some(({ op }) => op === "alt" || op === "plus"))
      return [];
    const remedies = [rewrite("Write { } for a group"), rewrite("Write '(' for a terminal")];
    const cause = "( is read as a terminal, and groups nothing.";
    return warning(
      "ambiguous",
      { rule: name, at: opening.at, remedies },
      cause,
      adviceOf(remedies),
    );
  });
}

export function readSql(source: SourceFile, options: ReaderOptions): Document {
  const { text, words } = withoutWords(withMarksMasked(source.text, loneMarks(source.text)));
  const document = withWords(readBare(reader, source, options, text), source, words);
  document.problems.push(...roundBracketProblems(document));
  const isGuess = !options.from && evidenceOfSql(source.text) !== "sure";
  if (isGuess && /\{|\b[A-Z]{2}/.test(text.replace(/<[^<>]*>/g, ""))) {
    const meaning = "{ } only groups, and words in capitals take any case";
    document.problems.push(guessProblem("sql", meaning, document.rules[0]?.at));
  }
  return document;
}
