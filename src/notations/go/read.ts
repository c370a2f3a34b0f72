import tables from "../../../tables/go.js";
import { ref } from "../../grammar/expression.js";
import type { Expression, SourceFile } from "../../grammar/model.js";
import { error, type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import { withCommentsAsProse } from "../shared/comment-rules.js";
import { createExpressionReader } from "../shared/create-reader.js";
import type { Document } from "../shared/document.js";
import { ELLIPSIS, joinRanges } from "../shared/ellipsis.js";
import {
  compound,
  currentRule,
  head,
  leaf,
  type ReaderContext,
  report,
} from "../shared/handlers.js";
import { bracketed } from "../shared/parts.js";
import { type ReaderOptions, read } from "../shared/reader.js";
import type { Hint } from "../shared/syntax-errors.js";
import { evidenceOfGo } from "./detect.js";
import { goLiteral } from "./literals.js";
import { isUpperCase } from "./names.js";

function range([first, last]: Expression[], _marks: string[], context: ReaderContext): Expression {
  if (!last) return first;
  const [joined, ...rest] = joinRanges([first, ELLIPSIS, last]);
  if (!rest.length) return joined;
  const remedies = [rewrite(`Put a single character on each side: "a" … "z"`)];
  const at = first.at && last.at && { ...first.at, end: last.at.end };
  const cause = "An end of the range is not one character.";
  report(context, error("bad-range", { at, remedies }, cause, adviceOf(remedies)));
  return first;
}

const addHead = head((name) => name);
const addReference = leaf(ref);

const reader = createExpressionReader(tables)
  .terminal("NAME", (rule, token, frame, context) => {
    const add = rule === "rule" ? addHead : addReference;
    add(rule, token, frame, context);
  })
  .terminal("STRING", leaf(goLiteral))
  // range ::= STRING (('…' | '...' | '..') STRING)?
  .production("range", compound(range))
  // primary ::= NAME | range | '(' choice ')' | '[' choice ']' | '{' choice '}'
  .production("primary", compound(bracketed))
  // rule ::= NAME '=' choice? '.'
  .production("rule", (_input, data, context) => {
    context.state.document.rules.push(currentRule(data, context));
  });

const hint: Hint = ({ before, after }) => {
  const line = `${before.split(/[\n\r]/).at(-1)}${after.split(/[\n\r]/)[0]}`;
  if (/"\\"\s/.test(line)) {
    const remedies = [rewrite("Write `\\` for a backslash")];
    return { advice: `In Go's EBNF \\" does not end a literal. ${adviceOf(remedies)}`, remedies };
  }
  if (!/^(=|;|$)/.test(after)) return undefined;
  const remedies = [rewrite("End the rule with a full stop")];
  return { advice: "In Go's EBNF each rule ends with a full stop.", remedies };
};

function guessProblem({ comments, rules }: Document): Problem {
  const remedies: Remedy[] = [
    { kind: "change-notation", title: "Name the notation with --from go or --from iso" },
  ];
  return warning(
    "ambiguous",
    { at: (comments[0] ?? rules[0])?.at, remedies },
    "By its comments and names, this file is read as Go's EBNF and not as Wirth's: a backslash escapes, and a rule with a lower-case name is one token.",
    adviceOf(remedies),
  );
}

export function readGo(source: SourceFile, options: ReaderOptions): Document {
  // Its literals have Go's escapes, whatever the other files have.
  const written = read(reader, source, { ...options, hasEscapes: false }, hint);
  if (!options.from && evidenceOfGo(source.text) === "likely") {
    written.problems.push(guessProblem(written));
  }
  const names = written.heads.map(({ name }) => name);
  const lexicalNames = new Set(names.filter((name) => !isUpperCase(name)));
  return { ...withCommentsAsProse(written), lexicalNames };
}
