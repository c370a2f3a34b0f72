import tables from "../../../tables/ebnf.js";
import { DIRECTIVES, directiveNamed } from "../../grammar/directives.js";
import { EMPTY, ref } from "../../grammar/expression.js";
import { type Expression, PASS_RULE, type Place, type SourceFile } from "../../grammar/model.js";
import { error, type Limits, type Problem, warning } from "../../grammar/problem.js";
import { missingX } from "../../grammar/validate.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import { type Document, ruleAt } from "../shared/document.js";
import {
  bracketed,
  compound,
  createExpressionReader,
  currentRule,
  type Hint,
  head,
  keepToken,
  leaf,
  quotedLiteral,
  type ReaderContext,
  read,
  report,
  spanOf,
} from "../shared/reader.js";

const POSTFIX = { "?": "opt", "*": "star", "+": "plus" } as const;
const ID = /^\[(.+?)\]\s*/;
/** Brackets that hold a quoted word or a `<name>` and more, or words set off by spaces. */
const LOOKS_LIKE_OPTION = /^\s*<[\w -]{2,}>|^\s*(['"])[^'"]+\1\s+[\w<'"]|^ +[A-Za-z]{2}[\w ]* $/;

function bareName(text: string): string {
  return text.startsWith("<") ? text.slice(1, -1) : text;
}

function characterClass(text: string, at: Place, context: ReaderContext): Expression {
  const members = text.slice(1, -1);
  if (LOOKS_LIKE_OPTION.test(members)) {
    const remedy = "For an option, write ( … )? or read the file with --from bnf.";
    report(
      context,
      warning("ambiguous", { at }, `${text} is read as a class of characters.`, remedy),
    );
  }
  return { op: "range", text: members };
}

function unknownDirective(word: string, at: Place | undefined): Problem {
  const known = DIRECTIVES.map(({ name }) => `@${name}`);
  const cause = `There is no directive ${word}.${didYouMean(word, known)}`;
  return error("syntax", { at }, cause, `The directives are ${known.join(", ")}.`);
}

const reader = createExpressionReader(tables)
  .terminal(
    "HEAD",
    head((text) => bareName(text.slice(0, -"::=".length).replace(ID, "").trim())),
  )
  .terminal("LABEL", keepToken)
  .terminal("DIRECTIVE", keepToken)
  .terminal(
    "NAME",
    leaf((text) => ref(bareName(text))),
  )
  .terminal("STRING", leaf(quotedLiteral))
  .terminal(
    "ANY_CASE",
    leaf((text) => ({ op: "istr", text: text.slice('%i"'.length, -1) })),
  )
  .terminal(
    "HEX",
    leaf((text) => ({ op: "hex", text })),
  )
  .terminal("CLASS", leaf(characterClass))
  // primary ::= NAME | STRING | ANY_CASE | HEX | CLASS | 'ε' | '(' choice? ')'
  .production("primary", compound(bracketed))
  // repetition ::= primary ('?' | '*' | '+')?
  .production(
    "repetition",
    compound(([item], [mark]) =>
      mark ? { op: POSTFIX[mark as keyof typeof POSTFIX], items: [item] } : item,
    ),
  )
  // difference ::= repetition ('-' repetition)?
  .production(
    "difference",
    compound(([item, excluded]) => (excluded ? { op: "diff", items: [item, excluded] } : item)),
  )
  // labelled ::= LABEL? difference
  .production(
    "labelled",
    compound(([item], [label]) =>
      label ? { ...item, label: bareName(label.slice(0, -1)) } : item,
    ),
  )
  // rule ::= HEAD choice
  .production("rule", (_input, data, context) => {
    const id = ID.exec(data.tokens?.[0].value ?? "")?.[1];
    context.state.document.rules.push({ ...currentRule(data, context), ...(id && { id }) });
  })
  // pass ::= '@pass' '::='? choice
  .production("pass", (_input, data, context) => {
    const expression = data.items?.[0] ?? EMPTY;
    context.state.document.rules.push({
      kind: "pass",
      name: PASS_RULE,
      expression,
      at: spanOf(data, context),
    });
  })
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
  if (/\w-$/.test(before) || /^\w+-[\w-]+\s*::=/.test(after))
    return "A name with a hyphen goes in angle brackets: <date-time>.";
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
    document.problems.push(warning("suspicious-hex", { rule, at }, cause, missingX(suspect)));
  }
  return { ...document, capitalsAreTerminals: true };
}
