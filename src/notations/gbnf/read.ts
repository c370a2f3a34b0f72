import tables from "../../../tables/gbnf.js";
import { implied } from "../../grammar/directives.js";
import { ref } from "../../grammar/expression.js";
import type { Place, SourceFile } from "../../grammar/model.js";
import { type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import { createExpressionReader } from "../shared/create-reader.js";
import type { Document } from "../shared/document.js";
import { compound, currentRule, head, keepToken, leaf } from "../shared/handlers.js";
import { bracketed } from "../shared/parts.js";
import { withPostfix } from "../shared/postfix.js";
import { type ReaderOptions, read } from "../shared/reader.js";
import type { Hint } from "../shared/syntax-errors.js";
import { ANY_CHARACTER, gbnfClass, gbnfLiteral } from "./escapes.js";

const ROOT = "root";

const reader = createExpressionReader(tables)
  .terminal(
    "HEAD",
    head((text) => text.slice(0, -"::=".length).trim()),
  )
  .terminal("NAME", leaf(ref))
  .terminal("STRING", leaf(gbnfLiteral))
  .terminal("CLASS", leaf(gbnfClass))
  .terminal(
    "ANY",
    leaf(() => ANY_CHARACTER),
  )
  .terminal("COUNT", keepToken)
  // primary ::= NAME | STRING | CLASS | ANY | '(' choice ')'
  .production("primary", compound(bracketed))
  // repetition ::= primary ('?' | '*' | '+' | COUNT)*
  .production(
    "repetition",
    compound(([item], marks, context) => withPostfix(item, marks, context)),
  )
  // rule ::= HEAD choice
  .production("rule", (_input, data, context) => {
    context.state.document.rules.push(currentRule(data, context));
  });

const hint: Hint = ({ after }) => {
  const token = /^!?<[^<>\s]+>/.exec(after)?.[0];
  if (token) {
    const remedies = [rewrite("Write its text as a literal")];
    const cause = `${token} is a token of a model's vocabulary, which a parser of text cannot see.`;
    return { cause, advice: adviceOf(remedies), remedies, length: token.length };
  }
  const literal = /^'[^'\n\r]*'/.exec(after)?.[0];
  if (!literal) return undefined;
  const remedies = [rewrite("Put the literal in double quotes")];
  const cause = "GBNF has no single quotes.";
  return { cause, advice: adviceOf(remedies), remedies, length: literal.length };
};

function guessProblem(at: Place): Problem {
  const remedies: Remedy[] = [
    { kind: "change-notation", title: "Say so with --from gbnf or the extension .gbnf" },
    { kind: "change-notation", title: "Read the file with --from w3c" },
  ];
  const cause =
    "This file is read as GBNF: it starts at root, is over characters, and has backslash escapes.";
  return warning("ambiguous", { rule: ROOT, at, remedies }, cause, adviceOf(remedies));
}

export function readGbnf(source: SourceFile, options: ReaderOptions): Document {
  const document = read(reader, source, options, hint);
  document.directives.push(implied("contextual"), implied("characters"));
  const root = document.heads.find(({ name }) => name === ROOT);
  if (!root) return document;
  const at = { source, start: root.start, end: root.start + ROOT.length };
  document.directives.push(implied("start", { ...ref(ROOT), at }));
  const isGuess = options.from !== "gbnf" && !/\.gbnf$/i.test(source.name);
  if (isGuess) document.problems.push(guessProblem(at));
  return document;
}
