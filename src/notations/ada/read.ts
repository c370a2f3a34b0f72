import { literal, ref, unary } from "../../grammar/expression.js";
import type { Expression, Reference, SourceFile } from "../../grammar/model.js";
import { asRun, ONE_MARK } from "../shared/bare/mask.js";
import { createBareReader, guessProblem, readBare } from "../shared/bare/reader.js";
import type { Document } from "../shared/document.js";
import type { ReaderOptions } from "../shared/reader.js";
import { withKeyWords } from "./reserved.js";

/** Every word is a name until it is known which are defined. */
const reader = createBareReader({ braces: (content) => unary("star", content), word: ref });

/** A quoted bar, which stays; a bar that opens braces; a tick or quote; dots and hyphens. */
const SPECIAL = /('\|'|"\|")|(?<=\{ ?)\||['"]|<<|>>|\.+|(?<!-)-(?!-)/g;

function masked(text: string): string {
  return text.replace(SPECIAL, (mark, quotedBar?: string) => {
    if (quotedBar) return mark;
    return mark.length === 1 ? ONE_MARK : asRun(mark);
  });
}

/** The manual sets a prefix in italics, as in `boolean_expression`, and means the name behind it. */
function withoutPrefix(name: string, defined: ReadonlySet<string>): string | undefined {
  const words = name.split("_");
  return words
    .map((_word, index) => words.slice(index).join("_"))
    .find((rest) => defined.has(rest));
}

function meaningOf(use: Reference, defined: ReadonlySet<string>): Expression | undefined {
  const { name, at } = use;
  if (at && at.source.text[at.start] === "<") return undefined;
  if (!name.includes("_"))
    return /\p{L}/u.test(name) ? { op: "istr", text: name, at } : { ...literal(name), at };
  const rest = withoutPrefix(name, defined);
  return rest === undefined ? undefined : { ...use, name: rest };
}

export function readAda(source: SourceFile, options: ReaderOptions): Document {
  const document = withKeyWords(readBare(reader, source, options, masked(source.text)));
  if (!options.from) {
    const meaning = "; ( and ) are terminals, and so is each undefined word with no underscore";
    document.problems.push(guessProblem("ada", meaning, document.rules[0]?.at));
  }
  const defined = new Set(document.heads.map(({ name }) => name));
  return { ...document, fallback: (use) => meaningOf(use, defined) };
}
