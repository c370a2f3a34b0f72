import tables from "../../../tables/iso.js";
import {
  itemsOf,
  literal,
  ref,
  seq,
  transform,
  unary,
  withItems,
} from "../../grammar/expression.js";
import type { Expression, Place, Reference, Rule, SourceFile } from "../../grammar/model.js";
import { error, type Problem, relatedAt, warning } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import { withCommentsAsProse } from "../shared/comment-rules.js";
import { createExpressionReader, keepComment } from "../shared/create-reader.js";
import { joinDefinitions } from "../shared/definitions.js";
import type { Document } from "../shared/document.js";
import { ELLIPSIS, isEllipsis } from "../shared/ellipsis.js";
import { literalLeaf, masked } from "../shared/escapes.js";
import {
  compound,
  currentRule,
  type Frame,
  head,
  keepToken,
  leaf,
  placeOf,
  type ReaderContext,
  report,
} from "../shared/handlers.js";
import { bracketed, prose, quotedLiteral } from "../shared/parts.js";
import { type ReaderOptions, read } from "../shared/reader.js";
import { regExpLeaf } from "../shared/regexps.js";
import type { Hint } from "../shared/syntax-errors.js";
import {
  withHeadsCovered,
  withNumbersAsWords,
  withPostfixesCovered,
  withRegExpsCovered,
} from "./masks.js";
import { isPostfix, lacksTerminators, skeletonOf } from "./skeleton.js";
import { charactersIn } from "./special.js";

/** Marks a run of words until it is known which names they form. No name can hold a `<`. */
const PHRASE = "<phrase>";

/** Marks a postfix operator on a run of words, until it is known where the last name begins. */
const ON_PHRASE = "<postfix>";

function postfix([item]: Expression[], [mark]: string[]): Expression {
  if (!mark) return item;
  const repeated = unary(({ "?": "opt", "*": "star" } as const)[mark] ?? "plus", item);
  return item.label === PHRASE ? { ...repeated, label: ON_PHRASE } : repeated;
}

function strayPlusProblem(at: Place): Problem {
  const remedies = [
    rewrite('Write "+" for the character'),
    rewrite("Write x+ with a space behind it"),
  ];
  return error("syntax", { at, remedies }, "This + does not end an item.", adviceOf(remedies));
}

function special(text: string, at: Place, context: ReaderContext): Expression {
  if (text.startsWith("/")) return regExpLeaf(text, at, context);
  return charactersIn(text.slice(1, -1)) ?? prose(text, at, context);
}

function difference([item, excluded]: Expression[], [minus]: string[]): Expression {
  if (excluded) return { op: "diff", items: [item, excluded] };
  // `{ a }-` excludes the empty sequence.
  if (minus && item.op === "star") return unary("plus", item.items[0]);
  return minus ? { op: "diff", items: [item, seq([])] } : item;
}

function addRule(_input: Frame, data: Frame, context: ReaderContext): void {
  context.state.document.rules.push(currentRule(data, context));
}

const addReference = leaf(ref);

const reader = createExpressionReader(tables)
  .terminal("WORD", (rule, token, frame, context) => {
    const isInHead = rule === "rule";
    if (isInHead) keepToken(rule, token, frame, context);
    else addReference(rule, token, frame, context);
  })
  .terminal("'='", (rule, token, frame, context) => {
    const words = frame.tokens ?? [];
    const name = words.map(({ value }) => value).join(" ");
    context.state.document.heads.push({ start: (words[0] ?? token).start, name });
    keepToken(rule, token, frame, context);
  })
  .terminal(
    "HEAD",
    head((text) => text.slice(0, -1).trim().replace(/\s+/g, " ")),
  )
  .terminal("REMARK", keepComment)
  .terminal("','", (_rule, _token, _frame, { state }) => {
    state.document.hasCommas = true;
  })
  .terminal("'+'", (rule, token, frame, context) => {
    const at = placeOf(token, context);
    if (!isPostfix(at.source.text, at.start)) report(context, strayPlusProblem(at));
    keepToken(rule, token, frame, context);
  })
  .terminal("INTEGER", keepToken)
  .terminal("STRING", literalLeaf(quotedLiteral))
  .terminal("SPECIAL", leaf(special))
  .terminal(
    "ELLIPSIS",
    leaf(() => ELLIPSIS),
  )
  // phrase ::= WORD+
  .production(
    "phrase",
    compound((items) => ({ op: "seq", items, label: PHRASE })),
  )
  // primary ::= phrase | STRING | SPECIAL | ELLIPSIS | '(' choice ')' | '[' choice ']' | …
  .production(
    "primary",
    compound((items, marks) =>
      marks[0] === "(" && items[0].label ? { op: "seq", items } : bracketed(items, marks),
    ),
  )
  // postfix ::= primary '+'?
  .production("postfix", compound(postfix))
  // repetition ::= (INTEGER '*')? postfix
  .production(
    "repetition",
    compound(([item], [count]) =>
      count ? { op: "rept", min: Number(count), max: Number(count), items: [item] } : item,
    ),
  )
  // difference ::= repetition ('-' repetition?)?
  .production("difference", compound(difference))
  // rule ::= WORD+ '=' choice (';' | '.')
  .production("rule", addRule)
  // open_rule ::= HEAD choice (';' | '.')?
  .production("open_rule", addRule);

function redefinitionProblem(first: Rule, { name, at }: Rule): Problem {
  const cause = `${name} is defined again; ISO 14977 makes this one more alternative.`;
  const related = relatedAt(first.at, "It is first defined here");
  const remedies: Remedy[] = [{ kind: "rename", title: "Rename one" }];
  const subject = { rule: name, at, related, remedies };
  return warning("duplicate", subject, cause, "If that is not meant, rename one.");
}

/** The names that a run of words forms: defined ones, longest first. */
export function namesIn(
  words: Reference[],
  defined: Set<string>,
  longest: number,
  hasCommas: boolean,
): Expression[] {
  const join = (run: Reference[]): Reference => {
    const from = run[0].at;
    const to = run[run.length - 1].at;
    return {
      ...ref(run.map(({ name }) => name).join(" ")),
      at: from && to && { ...from, end: to.end },
    };
  };
  const names: Reference[] = [];
  for (let from = 0; from < words.length; ) {
    let to = Math.min(words.length, from + longest);
    while (to > from + 1 && !defined.has(join(words.slice(from, to)).name)) to--;
    names.push(join(words.slice(from, to)));
    from = to;
  }
  const isKnown = ({ name }: Reference): boolean => defined.has(name) || isKeyword(name);
  if (hasCommas && !names.every(isKnown)) return [join(words)];
  return names.map((name) => {
    const sides = name.name.split("-");
    const isException =
      !defined.has(name.name) && sides.length === 2 && sides.every((side) => defined.has(side));
    const [a, b] = sides.map((side) => ({ ...name, name: side }));
    return isException ? { op: "diff", items: [a, b], at: name.at } : name;
  });
}

/** Wirth writes keywords bare, in capitals. */
export function isKeyword(name: string): boolean {
  return /^[A-Z][A-Z\d_]+$/.test(name);
}

/** Puts a phrase's names into the sequence around it; an operator takes only the nearest. */
function dissolve(part: Expression): Expression {
  const operands = itemsOf(part).map((item) =>
    item.label === PHRASE ? [...itemsOf(item)] : [item],
  );
  if (part.label === PHRASE || !itemsOf(part).some(({ label }) => label === PHRASE)) return part;
  const { at } = part;
  if (part.op === "seq") return { ...seq(operands.flat()), at };
  if (part.label === ON_PHRASE) {
    const [names] = operands;
    const last = withItems({ ...part, label: undefined }, names.splice(-1));
    return { op: "seq", items: [...names, last], label: PHRASE, at };
  }
  if (part.op !== "diff" && part.op !== "rept") {
    return {
      ...part,
      items: operands.map((items, index) => ({ ...seq(items), at: itemsOf(part)[index].at })),
    } as Expression;
  }
  const before = part.op === "diff" ? operands[0] : [];
  const after = operands[operands.length - 1];
  const items = [...before.splice(-1), ...after.splice(0, 1)];
  return { op: "seq", items: [...before, withItems(part, items), ...after], label: PHRASE, at };
}

const hint: Hint = ({ after }) => {
  if (!/^(=|$)/.test(after)) return undefined;
  const remedies = [rewrite("End the rule with ;")];
  return { advice: "In ISO EBNF each rule ends with ; or a full stop.", remedies };
};

const openHint: Hint = ({ after }) => {
  if (!after.startsWith("=")) return undefined;
  const remedies = [rewrite("Begin each rule on a new line"), rewrite("End every rule with ;")];
  return { advice: adviceOf(remedies), remedies };
};

/** Reads `text`, which stands for the source and has its length. */
export function readRules(source: SourceFile, options: ReaderOptions, text: string): Document {
  const skeleton = skeletonOf(options.hasEscapes ? masked(text) : text);
  const scanned = [withNumbersAsWords, withPostfixesCovered, withRegExpsCovered].reduce(
    (covered, cover) => cover(covered, skeleton),
    text,
  );
  const parsed = lacksTerminators(skeleton)
    ? read(reader, source, options, openHint, withHeadsCovered(scanned, skeleton))
    : read(reader, source, options, hint, scanned);
  const written = withCommentsAsProse(parsed);
  const document = joinDefinitions(written, {
    joins(first, later) {
      written.problems.push(redefinitionProblem(first, later));
      return true;
    },
  });
  const defined = new Set(document.heads.map(({ name }) => name));
  const longest = [...defined].reduce((most, name) => Math.max(most, name.split(" ").length), 1);
  const rules = document.rules.map((rule) => {
    const whole = transform(
      { op: "seq", items: [rule.expression], at: rule.expression.at },
      (part) => {
        if (isEllipsis(part)) {
          const remedies = [rewrite(`Put a single character on each side: "a" .. "z"`)];
          const subject = { rule: rule.name, at: part.at, remedies };
          document.problems.push(
            error("bad-range", subject, "The range has no ends.", adviceOf(remedies)),
          );
          return seq([]);
        }
        if (part.label !== PHRASE) return dissolve(part);
        const items = namesIn(itemsOf(part) as Reference[], defined, longest, !!document.hasCommas);
        return { ...part, items } as Expression;
      },
    );
    const items = itemsOf(whole);
    return { ...rule, expression: whole.op === "seq" && items.length === 1 ? items[0] : whole };
  });
  const fallback = ({ name, at }: Reference): Expression | undefined =>
    isKeyword(name) ? { ...literal(name), at } : undefined;
  return { ...document, rules, fallback };
}
