/** Spells the changes that remedies ask for as text edits, in the notation of each file. */

import { missingDirectives } from "../grammar/directives.js";
import { grammarOf, type Level, type Place } from "../grammar/model.js";
import { printName } from "../grammar/print.js";
import type { Problem } from "../grammar/problem.js";
import { adviceOf, type Change, type Edit, type Remedy } from "../grammar/remedy.js";
import { touchesProse } from "../notations/documents/prose.js";
import type { ReadFile, ReadOptions } from "../notations/load.js";
import { asPragmas } from "../notations/write.js";
import { offerEscapes } from "./offer-escapes.js";
import { respell } from "./respell.js";

/** Every notation can write such a name as it is. */
const PLAIN_NAME = /^[A-Za-z][A-Za-z\d]*$/;

class Editor {
  readonly #files: readonly ReadFile[];
  readonly #options: ReadOptions;
  /** Directives go here: a later file overrides an earlier one, and is where additions belong. */
  readonly #last: ReadFile;
  readonly #newline: string;

  constructor(files: readonly ReadFile[], options: ReadOptions) {
    this.#files = files;
    this.#options = options;
    this.#last = files[files.length - 1];
    this.#newline = this.#last.source.text.includes("\r\n") ? "\r\n" : "\n";
  }

  /** Options and built-in rules have places too, but no text that the author could edit. */
  spell(remedy: Remedy): Remedy {
    const edits = remedy.change ? this.#editsFor(remedy.change) : remedy.edits;
    const canApply = edits?.every(({ at }) => {
      const file = this.#fileOf(at);
      return file && !touchesProse(file, at);
    });
    return { ...remedy, edits: canApply ? edits : undefined };
  }

  #editsFor(change: Change): Edit[] | undefined {
    if (change.op === "respell") {
      const edits = change.parts.map((part) => respell(part, part.at && this.#fileOf(part.at)));
      return edits.every((edit) => edit !== undefined) ? edits : undefined;
    }
    if (change.op === "all") {
      const edits = change.changes.map((part) => this.#editsFor(part));
      return edits.every((some) => some !== undefined) ? edits.flat() : undefined;
    }
    if (change.op === "refer") {
      const edits = change.places.map((at) => this.#reference(at, change.name));
      return edits.every((edit) => edit !== undefined) ? edits : undefined;
    }
    if (change.op === "externalise") return this.#externalise(change.name);
    if (change.op === "add-levels") return this.#addLevels(change.levels);
    const isOverridden = change.directive === "start" && this.#options.start?.length;
    if (isOverridden) return undefined;
    return [this.append([`@${change.directive}`, ...change.names.map(printName)].join(" "))];
  }

  /** Nothing if a comment would have to alter an operator, such as ISO EBNF's own closing mark. */
  #addLevels(precedence: readonly Level[]): Edit[] | undefined {
    const bare = grammarOf([], { escapes: this.#last.document.hasEscapes });
    const lines = missingDirectives({ ...bare, precedence }, bare);
    const edit = this.append(...lines);
    return lines.every((line) => edit.text.includes(line)) ? [edit] : undefined;
  }

  /** A declaration replaces a rule of an earlier file, but clashes with one of its own. */
  #externalise(name: string): Edit[] | undefined {
    const declaration = this.append(`@external ${printName(name)}`);
    const own = this.#last.document.rules.filter((rule) => rule.name === name);
    const removals = own.map(({ at }) => at && { at, text: "" });
    return removals.every((edit) => edit !== undefined) ? [...removals, declaration] : undefined;
  }

  append(...directives: string[]): Edit {
    const { source, notation } = this.#last;
    const lines = asPragmas(directives, notation).map((line) => line + this.#newline);
    const isLineEnded = source.text.endsWith("\n") || source.text.endsWith("\r");
    const end = source.text.length;
    return {
      at: { source, start: end, end },
      text: (isLineEnded ? "" : this.#newline) + lines.join(""),
    };
  }

  /** Nothing if the file's notation may be unable to write the name. */
  #reference(at: Place, name: string): Edit | undefined {
    const file = this.#fileOf(at);
    if (!file) return undefined;
    const { text } = at.source;
    const isBracketed = text[at.start - 1] === "<" && text[at.end] === ">";
    if (isBracketed || PLAIN_NAME.test(name)) return { at, text: name };
    const { comments, rules } = file.document;
    const isInPragma = comments.some((note) => note.at.start < at.start && at.end <= note.at.end);
    const isW3c = file.notation === "w3c" || file.notation === "loose";
    if (isW3c || isInPragma) return { at, text: printName(name) };
    if (file.notation === "bnf") return { at, text: `<${name}>` };
    return rules.some((rule) => rule.name === name) ? { at, text: name } : undefined;
  }

  #fileOf(at: Place): ReadFile | undefined {
    return this.#files.find(({ source }) => source === at.source);
  }
}

/** Drops `!x` and `/…/` from the advice for a file whose notation lacks them, if other remedies remain. */
function withoutUnsayable(problem: Problem): Problem {
  const remedies = problem.remedies.filter(
    ({ kind, edits }) => edits || (kind !== "add-lookahead" && kind !== "use-regexp"),
  );
  if (!remedies.length || remedies.length === problem.remedies.length) return problem;
  return { ...problem, remedies, advice: adviceOf(remedies) };
}

export function withoutEdits(problem: Problem): Problem {
  return { ...problem, remedies: problem.remedies.map(({ kind, title }) => ({ kind, title })) };
}

/** The problems, each remedy with the edits that carry it out in `files`, if there are any. */
export function withEdits(
  problems: readonly Problem[],
  files: readonly ReadFile[],
  options: ReadOptions,
): Problem[] {
  if (!files.length) return problems.map(withoutEdits);
  const editor = new Editor(files, options);
  const spelt = problems.map((problem) =>
    withoutUnsayable({
      ...problem,
      remedies: problem.remedies.map((remedy) => editor.spell(remedy)),
    }),
  );
  return offerEscapes(spelt, editor.append("@escapes"), files, options);
}
