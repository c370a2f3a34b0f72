import { decodeClass } from "../../../grammar/escapes.js";
import { descendants } from "../../../grammar/expression.js";
import type { Expression, Place, SourceFile } from "../../../grammar/model.js";
import { type Problem, warning } from "../../../grammar/problem.js";
import { adviceOf, type Remedy, replacing } from "../../../grammar/remedy.js";
import { type Document, ruleAt } from "../../shared/document.js";
import { bracketedClass } from "../../shared/escapes.js";
import { leaf, type ReaderContext, report } from "../../shared/handlers.js";
import type { ReaderOptions } from "../../shared/reader.js";
import { regExpLeaf } from "../../shared/regexps.js";
import { createFileReader, readW3cWith } from "../read.js";
import { ESCAPED_CLOSER } from "./detect.js";
import { withoutEmptyToken } from "./regexps.js";

/** A code as a program's string holds it, with its backslash escaped once more. */
const DOUBLED = /\\(\\(?:u\{[\da-fA-F]+\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}))/g;

function isFaulty(token: string): boolean {
  return decodeClass(token.slice(1, -1)).faults.length > 0;
}

/** The grammar has no `@escapes`, so the class must not keep its escaped spelling for the writers. */
function looseClass(token: string, at: Place, context: ReaderContext): Expression {
  const single = token.replace(DOUBLED, "$1");
  const isDoubled = isFaulty(token) && !isFaulty(single);
  if (isDoubled) {
    const remedies = [replacing({ kind: "correct-escape", title: `Write ${single}` }, at, single)];
    const cause = `${token} is no class as it stands, and is read as ${single}.`;
    report(context, warning("suspicious-escape", { at, remedies }, cause, adviceOf(remedies)));
  }
  const read = bracketedClass(isDoubled ? single : token, at, context);
  return read.op === "range" ? { op: "range", text: read.text } : read;
}

const reader = createFileReader()
  .terminal("CLASS", leaf(looseClass))
  .terminal(
    "REGEXP",
    leaf((text, at, context) => withoutEmptyToken({ ...regExpLeaf(text, at, context), at })),
  );

/** The first literal or class that would end elsewhere without escapes. */
function evidenceIn({ rules }: Document): Place | undefined {
  return rules
    .flatMap(({ expression }) => descendants(expression))
    .filter((part) => "text" in part)
    .find(({ at }) => at && ESCAPED_CLOSER.test(at.source.text.slice(at.start, at.end)))?.at;
}

function guessProblem(source: SourceFile, document: Document): Problem {
  const at = evidenceIn(document) ?? { source, start: 0, end: 0 };
  const remedies: Remedy[] = [
    { kind: "change-notation", title: "Say so with --from loose" },
    { kind: "change-notation", title: "See its errors without escapes with --from w3c" },
  ];
  const cause = "This file reads only if backslashes escape, so they do in all of it.";
  const subject = { rule: ruleAt(document, at.start), at, remedies };
  return warning("suspicious-escape", subject, cause, adviceOf(remedies));
}

export function readLoose(source: SourceFile, options: ReaderOptions): Document {
  const document = readW3cWith(reader, source, { ...options, hasEscapes: true });
  const isGuess = options.from !== "loose" && !options.hasEscapes;
  if (isGuess) document.problems.push(guessProblem(source, document));
  // The escapes end with this file's rules: its pragmas and the additions have none.
  return { ...document, hasEscapes: options.hasEscapes };
}
