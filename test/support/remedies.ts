/** Carries out remedies, and judges the outcome by the reference. */
import { fix } from "../../src/builder/index.js";
import { definitionOf } from "./grammars/model.js";
import { readBack } from "./read-back.js";
import { matches } from "./reference/characters.js";
import { Reference } from "./reference/index.js";

export function applied(text, edits) {
  let result = text;
  for (const edit of [...edits].sort((a, b) => b.start - a.start)) {
    result = result.slice(0, edit.start) + edit.text + result.slice(edit.end);
  }
  return result;
}

/** The files after the remedy, or nothing if it is one for the author to carry out. */
export function carriedOut(files, { kind, edits }) {
  if (kind === "run-fix") return [{ name: "fixed", text: fix(files).text }];
  if (!edits.length) return undefined;
  const editsOf = (name) => edits.filter(({ file }) => file === name);
  return files.map((file) => ({ ...file, text: applied(file.text, editsOf(file.name)) }));
}

export const referenceOf = (files, externals?) => new Reference(readBack(files, externals));

/** Those of `texts` that the first reference accepts, and the second does not. */
export function lostTexts(before, after, texts) {
  const [start] = before.model.start;
  const { isTerminal, body } = definitionOf(after.model, start);
  // A terminal that is a start rule may match nothing, which is no token.
  const mayBeEmpty = isTerminal && matches(after.model, body, "");
  const isKept = (text) => {
    const { derivation, tokens, offset } = after.parse(text, start);
    return derivation || (mayBeEmpty && !tokens.length && offset === text.length);
  };
  return texts.filter((text) => before.parse(text, start).derivation && !isKept(text));
}

/** The terminals of the input that a remedy says it rejects, if it names one. */
export function announcedLoss({ title }) {
  const found = /rejects the (?:empty input|input (.*?))(?:, though .*)?$/.exec(title);
  return found ? (found[1] ?? "") : undefined;
}
