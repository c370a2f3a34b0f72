import { suggestionFor } from "../../diagnostics/suggestion.js";
import { DIRECTIVES, directiveNamed } from "../../grammar/directives.js";
import type { Place, SourceFile } from "../../grammar/model.js";
import { error, type Problem } from "../../grammar/problem.js";
import { type Remedy, replacing, rewrite } from "../../grammar/remedy.js";
import type { Document } from "../shared/document.js";
import { keepToken, spanOf } from "../shared/handlers.js";
import { hexCommentProblems } from "../shared/hex-comments.js";
import { hidingCommentProblems } from "../shared/hiding-comments.js";
import { type ReaderOptions, read } from "../shared/reader.js";
import { createW3cReader } from "../shared/w3c-rules.js";
import { withBlanksFilled } from "./blanks.js";
import { classProblems } from "./classes.js";
import { w3cHint } from "./hints.js";
import { hyphenProblems, withNamesJoined } from "./hyphens.js";
import { withRanges } from "./ranges.js";

function unknownDirective(word: string, at: Place | undefined): Problem {
  const known = DIRECTIVES.map(({ name }) => `@${name}`);
  const suggestion = suggestionFor(word, known);
  const remedies: Remedy[] = [];
  if (suggestion) {
    const remedy: Remedy = {
      kind: "correct-directive",
      title: `Change ${word} to ${suggestion.name}`,
    };
    const wordAt = at && { ...at, end: at.start + word.length };
    remedies.push(replacing(remedy, wordAt, suggestion.name));
  }
  remedies.push({ kind: "remove", title: `Remove ${word}` });
  const cause = `There is no directive ${word}.${suggestion?.sentence ?? ""}`;
  return error("syntax", { at, remedies }, cause, `The directives are ${known.join(", ")}.`);
}

type W3cReader = ReturnType<typeof createW3cReader>;

/** A reader of whole files, with their directives. */
export function createFileReader(): W3cReader {
  return (
    createW3cReader()
      .terminal("DIRECTIVE", keepToken)
      // directive ::= DIRECTIVE (NAME | STRING | ANY_CASE | HEX | CLASS | REGEXP | 'double-quoted' | ',')*
      .production("directive", (_input, data, context) => {
        const { items = [], tokens = [] } = data;
        const { document } = context.state;
        const [word, ...keywords] = tokens.map(({ value }) => value).filter((mark) => mark !== ",");
        const at = spanOf(data, context);
        const directive = directiveNamed(word.slice(1));
        const statement = directive?.read({ items, keywords });
        if (!directive) {
          document.problems.push(unknownDirective(word, at));
        } else if (!statement) {
          const remedies = [rewrite(`Give ${word} ${directive.takes}`)];
          document.problems.push(
            error("syntax", { at, remedies }, `${word} takes ${directive.takes}.`),
          );
        } else if (statement.marker) {
          document.rules.push({ ...statement.marker, at });
        } else {
          document.directives.push({ ...statement, at });
        }
      })
  );
}

/** Hyphenated names and blank alternatives are looked for only in a text that fails without them. */
function readLeniently(text: string, scan: (text: string) => Document): Document {
  const strict = scan(text);
  if (!strict.problems.some(({ code }) => code === "syntax")) return strict;
  const lenient = withNamesJoined(withBlanksFilled(text, strict), scan);
  return lenient === text ? strict : scan(lenient);
}

const w3cReader = createFileReader();

export function readW3c(source: SourceFile, options: ReaderOptions, text?: string): Document {
  return readW3cWith(w3cReader, source, options, text);
}

export function readW3cWith(
  reader: W3cReader,
  source: SourceFile,
  options: ReaderOptions,
  text = source.text,
): Document {
  const written = readLeniently(text, (scanned) => read(reader, source, options, w3cHint, scanned));
  const document = withRanges(written, text);
  const isLikeBnf = !options.from && document.heads.every(({ start }) => text[start] === "<");
  const marker = document.rules.findIndex(({ kind }) => kind === "terminals");
  document.rules = document.rules.map((rule, index) =>
    rule.kind === "rule" && marker >= 0 && index > marker ? { ...rule, kind: "terminal" } : rule,
  );
  return {
    ...document,
    problems: [
      ...document.problems,
      ...hexCommentProblems(document),
      ...(isLikeBnf ? hidingCommentProblems(document) : []),
    ],
    capitalsAreTerminals: true,
    review: (isDefined) => [
      ...classProblems(document.rules, isDefined),
      ...hyphenProblems(document.rules, isDefined),
    ],
  };
}
