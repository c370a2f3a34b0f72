/** Reads the grammar in a document: all else is blanked, and the rest is read as any file is. */
import type { Place, SourceFile } from "../../grammar/model.js";
import { error, isError, type Problem, warning } from "../../grammar/problem.js";
import { rewrite } from "../../grammar/remedy.js";
import { type Document, emptyDocument } from "../shared/document.js";
import { outlineOf } from "../shared/outline.js";
import { withoutRepeats } from "../shared/repeats.js";
import { type Layout, layoutOf } from "./find.js";
import { keepOnly, type Line } from "./lines.js";
import type { Doubt, Passage } from "./passages.js";

export interface Embedded {
  readonly source: SourceFile;
  readonly document: Document;
  /** Only for a document: its text, with blanks for all that is not grammar. */
  readonly grammarText?: string;
}

/** Reads a file in the notation that it is detected to be in, or in one that is suggested. */
export type ReadGrammar<File> = (source: SourceFile, suggested?: "abnf" | "gbnf") => File;

function isFaulty({ document }: Embedded): boolean {
  return document.problems.some((problem) => problem.code === "syntax" && isError(problem));
}

function placeOf(source: SourceFile, { text, start }: Line): Place {
  const indent = text.length - text.trimStart().length;
  return { source, start: start + indent, end: start + text.trimEnd().length };
}

/** Whether each line ends within a comment. Comments are in order. */
function areInComments(lines: readonly Line[], { source, document }: Embedded): boolean {
  const comments = keepOnly(
    source.text,
    document.comments.map(({ at }) => at),
  );
  return lines.length > 0 && lines.every(({ start, end }) => comments.slice(start, end).trim());
}

function doubtProblem(source: SourceFile, { line, cause }: Doubt, { kind }: Layout): Problem {
  const title =
    kind === "markdown"
      ? "Mark the grammar's blocks, and no others, with ebnf, abnf or bnf"
      : "Write the rule as it is meant in a file of additions";
  const subject = { at: placeOf(source, line), remedies: [rewrite(title)] };
  return warning("ambiguous", subject, cause, `${title}.`);
}

function noGrammarProblem(
  source: SourceFile,
  { kind }: Layout,
  [doubt]: readonly Doubt[],
): Problem {
  const title =
    kind === "markdown"
      ? "Put the rules in fenced blocks that are marked ebnf, abnf or bnf"
      : "Begin each rule on a line of its own, as name = elements";
  const at = doubt ? placeOf(source, doubt.line) : { source, start: 0, end: 0 };
  const details = doubt ? [doubt.cause] : [];
  const subject = { at, remedies: [rewrite(title)] };
  return error("syntax", subject, "This document holds no grammar.", ...details, `${title}.`);
}

/** A block that does not begin with a rule would quietly lengthen the last rule before it. */
function spills(taken: readonly Passage[], { rules }: Document): Doubt[] {
  const cause = "This block is read as more of the last rule before it.";
  const places = rules.flatMap(({ at }) => at ?? []).sort((a, b) => a.start - b.start);
  const doubts: Doubt[] = [];
  let next = 0;
  for (const { lines } of taken) {
    const [line] = lines;
    while (next < places.length && places[next].end <= line.start) next++;
    if (next < places.length && places[next].start < line.start) doubts.push({ line, cause });
  }
  return doubts;
}

/** Reads a file, as a document if it is one. */
export function readEmbedded<File extends Embedded>(
  source: SourceFile,
  read: ReadGrammar<File>,
): File {
  const layout = layoutOf(source);
  if (!layout) return read(source);
  const ordinary = read(source);
  if (areInComments(layout.signs, ordinary)) return ordinary;

  const suggested =
    layout.kind === "markdown"
      ? (["abnf", "gbnf"] as const).find((name) => layout.labels.includes(name))
      : "abnf";
  const readPart = (part: SourceFile): File => {
    if (suggested === "abnf" && outlineOf(part.text).mark === "::=") return read(part);
    const first = read(part, suggested);
    if (!suggested || !isFaulty(first)) return first;
    const detected = read(part);
    // Bare words and signs are other notations' terminals, but in an RFC they are prose.
    const isPlausible = layout.kind === "markdown";
    return isPlausible && !isFaulty(detected) ? detected : first;
  };
  const { taken, doubts } = layout.select((text) => readPart({ name: "", text }).document);
  const isSound = !isFaulty(ordinary) && ordinary.document.rules.length > 0;
  if (isSound && !layout.isPaged && (layout.kind !== "markdown" || !taken.length)) return ordinary;

  const grammarText = keepOnly(
    source.text,
    taken.flatMap(({ lines }) => lines),
  );
  if (!taken.length) {
    const problems = [noGrammarProblem(source, layout, doubts)];
    return { ...ordinary, document: { ...emptyDocument(), problems }, grammarText };
  }
  // Readers see the blanked text. Their places all share this object, and then show the document.
  const shared = { name: source.name, text: grammarText };
  const file = readPart(shared);
  shared.text = source.text;
  const document = withoutRepeats(file.document);
  const all = [...doubts, ...(layout.kind === "markdown" ? spills(taken, document) : [])];
  const warnings = all.map((doubt) => doubtProblem(shared, doubt, layout));
  return {
    ...file,
    document: { ...document, problems: [...document.problems, ...warnings] },
    grammarText,
  };
}
