import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { DIRECTIVE_PATTERN } from "../grammar/directives.js";
import type { Notation } from "../notations/detect.js";

/** Colouring is by line and never fails, unlike the readers, so it keeps up with half-typed text. */
const LINE_COMMENTS: Record<Notation, RegExp | undefined> = {
  w3c: /^(\/\/|#(?!x[\da-f])).*/i,
  bnf: /^#(?!x[\da-f]).*/i,
  iso: undefined,
  abnf: /^;.*/,
  sebnf: /^\/\/.*/,
  sxp: /^;.*/,
};

const TOKENS: [pattern: RegExp, tag: string | null][] = [
  [/^(%[is])?("[^"]*"|'[^']*')/i, "string"],
  [/^(#x[\da-f]+|%[xdb][\da-f.-]+)/i, "number"],
  [new RegExp(`^${DIRECTIVE_PATTERN}`), "keyword"],
  [/^(<[^<>]+>|\w[\w .-]*?)(?=\s*(::=|=|-[lcos]>))/, "variableName.definition"],
  [/^(-[lcos]>|::=)/, "operator"],
  [/^(<[^<>]+>|\w+)/, null],
  [/^\S/, "operator"],
];

const style = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.string, class: "hue-0" },
    { tag: tags.number, class: "hue-1" },
    { tag: tags.keyword, class: "keyword" },
    { tag: tags.definition(tags.variableName), class: "hue-2" },
    { tag: tags.operator, class: "muted" },
    { tag: tags.comment, class: "comment" },
  ]),
);

export function grammarColours(notation: Notation): Extension {
  const lineComment = LINE_COMMENTS[notation];
  const hasBlocks = notation === "w3c" || notation === "iso";
  const language = StreamLanguage.define<{ closer: string }>({
    startState: () => ({ closer: "" }),
    token(stream, state) {
      if (!state.closer && hasBlocks && stream.match(/^[/(]\*/))
        state.closer = stream.current() === "/*" ? "*/" : "*)";
      if (state.closer) {
        if (stream.skipTo(state.closer) && stream.match(state.closer)) state.closer = "";
        else stream.skipToEnd();
        return "comment";
      }
      if (stream.eatSpace()) return null;
      if (lineComment && stream.match(lineComment)) return "comment";
      if (notation === "w3c" && stream.match(/^\[[^\]]*\]/)) return "number";
      return TOKENS.find(([pattern]) => stream.match(pattern))?.[1] ?? null;
    },
  });
  return [language, style];
}
