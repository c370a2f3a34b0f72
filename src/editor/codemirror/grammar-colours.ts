import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { DIRECTIVE_PATTERN } from "../../grammar/directives.js";
import { type InputNotation, REGISTRY } from "../../notations/registry.js";

/** The first of these that matches gives the colour. */
const TOKENS: { pattern: RegExp; tag: string | null }[] = [
  { pattern: /^(%[is])?("[^"]*"|'[^']*')/i, tag: "string" },
  { pattern: /^(#x[\da-f]+|%[xdb][\da-f.-]+)/i, tag: "number" },
  { pattern: /^@precedence\s+(left|right|none)\b/, tag: "keyword" },
  { pattern: new RegExp(`^${DIRECTIVE_PATTERN}`), tag: "keyword" },
  { pattern: /^(<[^<>]+>|\w[\w .-]*?)(?=\s*(::=|=|-[lcos]>))/, tag: "variableName.definition" },
  { pattern: /^->\s*(<[^<>]+>|[\w.]+)?/, tag: "variableName.definition" },
  { pattern: /^(-[lcos]>|::=)/, tag: "operator" },
  { pattern: /^(<[^<>]+>|\w+)/, tag: null },
  { pattern: /^\S/, tag: "operator" },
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

/** Colouring is by line and never fails, unlike the readers, so it keeps up with half-typed text. */
export function grammarColours(notation: InputNotation): Extension {
  const { lineComment, hasBlockComments, characterClass } = REGISTRY[notation].colours;
  const language = StreamLanguage.define<{ closer: string }>({
    startState: () => ({ closer: "" }),
    token(stream, state) {
      if (!state.closer && hasBlockComments && stream.match(/^[/(]\*/)) {
        state.closer = stream.current() === "/*" ? "*/" : "*)";
      }
      if (state.closer) {
        if (stream.skipTo(state.closer) && stream.match(state.closer)) state.closer = "";
        else stream.skipToEnd();
        return "comment";
      }
      if (stream.eatSpace()) return null;
      if (lineComment && stream.match(lineComment)) return "comment";
      if (characterClass && stream.match(characterClass)) return "number";
      return TOKENS.find(({ pattern }) => stream.match(pattern))?.tag ?? null;
    },
  });
  return [language, style];
}
