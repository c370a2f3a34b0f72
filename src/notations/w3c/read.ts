import { suggestionFor } from "../../diagnostics/suggestion.js";
import { DIRECTIVES, directiveNamed } from "../../grammar/directives.js";
import type { Place, SourceFile } from "../../grammar/model.js";
import { error, type Limits, type Problem, warning } from "../../grammar/problem.js";
import { type Remedy, replacing, rewrite } from "../../grammar/remedy.js";
import { missingX } from "../../grammar/validate.js";
import { type Document, ruleAt } from "../shared/document.js";
import { keepToken, type ReaderContext, report, spanOf } from "../shared/handlers.js";
import { type Hint, read } from "../shared/reader.js";
import { createW3cReader } from "../shared/w3c-rules.js";

/** Brackets that hold a quoted word or a `<name>` and more, or words set off by spaces. */
const LOOKS_LIKE_OPTION = /^\s*<[\w -]{2,}>|^\s*(['"])[^'"]+\1\s+[\w<'"]|^ +[A-Za-z]{2}[\w ]* $/;

function checkClass(text: string, at: Place, context: ReaderContext): void {
  if (!LOOKS_LIKE_OPTION.test(text.slice(1, -1))) return;
  const cause = `${text} is read as a class of characters.`;
  const remedy = "For an option, write ( … )? or read the file with --from bnf.";
  const remedies: Remedy[] = [
    rewrite("For an option, write ( … )?"),
    { kind: "change-notation", title: "Read the file with --from bnf" },
  ];
  report(context, warning("ambiguous", { at, remedies }, cause, remedy));
}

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
  const cause = `There is no directive ${word}.${suggestion?.sentence ?? ""}`;
  return error("syntax", { at, remedies }, cause, `The directives are ${known.join(", ")}.`);
}

const reader = createW3cReader(checkClass)
  .terminal("DIRECTIVE", keepToken)
  // directive ::= DIRECTIVE (NAME | STRING | 'double-quoted' | ',')*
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
      document.problems.push(error("syntax", { at }, `${word} takes ${directive.takes}.`));
    } else if (statement.marker) {
      document.rules.push({ ...statement.marker, at });
    } else {
      document.directives.push(statement);
    }
  });

const hint: Hint = (before, after) => {
  if (/\w-$/.test(before) || /^\w+-[\w-]+\s*::=/.test(after)) {
    return "A name with a hyphen goes in angle brackets: <date-time>.";
  }
  if (/^(\w+\s*)?(:?=|:|->)/.test(after)) return "A rule is written name ::= expression.";
  if (/^[{}]/.test(after)) return "W3C EBNF repeats with ( … )*. For braces, use --from bnf.";
  if (/(\||::=)\s*$/.test(before)) return "An empty alternative is written ().";
  return /\\['"]/.test(before.slice(-30) + after.slice(0, 2))
    ? `Literals have no backslash escapes: write "'" or '"'.`
    : undefined;
};

export function readW3c(source: SourceFile, limits: Limits, text?: string): Document {
  const document = read(reader, source, limits, hint, text);
  const marker = document.rules.findIndex(({ kind }) => kind === "terminals");
  document.rules = document.rules.map((rule, index) =>
    rule.kind === "rule" && marker >= 0 && index > marker ? { ...rule, kind: "terminal" } : rule,
  );
  for (const { at } of document.comments) {
    const suspect = /^#(?=[A-F]*\d)[\dA-F]{2,6}(?!\w)/.exec(
      source.text.slice(at.start, at.end),
    )?.[0];
    if (!suspect) continue;
    const rule = ruleAt(document, at.start);
    const cause = `${suspect} starts a comment, which hides the rest of the line.`;
    const hex = `#x${suspect.slice(1)}`;
    const suspectAt = { ...at, end: at.start + suspect.length };
    const remedies = [replacing({ kind: "correct-hex", title: `Write ${hex}` }, suspectAt, hex)];
    document.problems.push(
      warning("suspicious-hex", { rule, at, remedies }, cause, missingX(suspect)),
    );
  }
  return { ...document, capitalsAreTerminals: true };
}
