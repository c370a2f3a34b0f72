import { suggestionFor } from "../../diagnostics/suggestion.js";
import { DIRECTIVES, directiveNamed } from "../../grammar/directives.js";
import type { Place, SourceFile } from "../../grammar/model.js";
import { error, type Problem } from "../../grammar/problem.js";
import { type Remedy, replacing, rewrite } from "../../grammar/remedy.js";
import type { Document } from "../shared/document.js";
import { keepToken, spanOf } from "../shared/handlers.js";
import { hexCommentProblems } from "../shared/hex-comments.js";
import { type ReaderOptions, read } from "../shared/reader.js";
import { createW3cReader } from "../shared/w3c-rules.js";
import { classProblems } from "./classes.js";
import { w3cHint } from "./hints.js";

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

const reader = createW3cReader()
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
  });

export function readW3c(source: SourceFile, options: ReaderOptions, text?: string): Document {
  const document = read(reader, source, options, w3cHint, text);
  const marker = document.rules.findIndex(({ kind }) => kind === "terminals");
  document.rules = document.rules.map((rule, index) =>
    rule.kind === "rule" && marker >= 0 && index > marker ? { ...rule, kind: "terminal" } : rule,
  );
  return {
    ...document,
    problems: [...document.problems, ...hexCommentProblems(document)],
    capitalsAreTerminals: true,
    review: (isDefined) => classProblems(document.rules, isDefined),
  };
}
