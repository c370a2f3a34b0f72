import { missingDirectives } from "../grammar/directives.js";
import {
  descendants,
  EMPTY,
  isEndOfInput,
  looksPast,
  transform,
  withItems,
} from "../grammar/expression.js";
import { settleStandIns } from "../grammar/forms.js";
import {
  type Expression,
  type Grammar,
  isDefinition,
  type Rule,
  startNames,
} from "../grammar/model.js";
import { printExpression, printName } from "../grammar/print.js";
import { error, type Problem, warning } from "../grammar/problem.js";
import { hasLookahead, hasNamedAlternatives } from "../grammar/rule.js";
import { terminalOrderOf } from "../grammar/symbols.js";
import { type Loaded, load } from "./load.js";
import { labelProblems, loopProblems, terminalProblem } from "./losses.js";
import { emptyTurnProblems, withTurnsFirst } from "./preference.js";
import { HOME_NOTATION, type InputNotation, type Notation, REGISTRY } from "./registry.js";
import { mapExpressions } from "./shared/adapt.js";
import { PRAGMA } from "./shared/document.js";
import { definition, joinLines, type Syntax, syntaxIn } from "./shared/layout.js";
import {
  safeInComments,
  survivesComment,
  withPlainClasses,
  withSafeTerminals,
} from "./shared/pragma-safe.js";
import { withoutRegExps } from "./shared/regexps.js";
import {
  type TerminalChange,
  terminalChanges,
  withNamedTerminals,
  withTerminalsInOrder,
} from "./terminal-changes.js";
import { W3C_SYNTAX } from "./w3c/write.js";

/** Our own output is within the limits that it was read with, whatever they were. */
export const REREAD_LIMITS = { maxNesting: 10_000 };

/** Lines of W3C EBNF, as they are or as the comments that other notations keep them in. */
export function asPragmas(lines: string[], notation: InputNotation): string[] {
  if (notation === HOME_NOTATION) return lines;
  const entry = REGISTRY[notation];
  const { comment } = entry.writer ? entry.writer : entry;
  return lines.flatMap((line) => comment([`${PRAGMA} ${line}`]));
}

function lookaheadProblems({ rules }: Grammar, notation: Notation): Problem[] {
  return rules.flatMap(({ name, expression }) =>
    descendants(expression)
      .filter((part) => part.op === "not" && !part.looksPast)
      .map(({ at }) =>
        error(
          "unsupported",
          { rule: name, at },
          `${notation} cannot say "not", which ${name} uses.`,
          "Write it as a difference, or convert to sxp.",
        ),
      ),
  );
}

/** What other tools see of rules whose lookahead only a pragma can say. */
function withoutLookahead(grammar: Grammar): Grammar {
  const drop = (part: Expression): Expression => {
    if (looksPast(part)) return EMPTY;
    const isSequence = part.op === "seq";
    return isSequence
      ? withItems(
          part,
          part.items.filter((item) => item !== EMPTY),
        )
      : part;
  };
  const rules = grammar.rules.map((rule) => ({
    ...rule,
    expression: transform(rule.expression, drop),
  }));
  return { ...grammar, rules };
}

/** An equal grammar, with the same terminals in the same order, that the notation can mostly say. */
export function adaptTo(grammar: Grammar, notation: Notation): Grammar {
  const { adapt, comment, loopsLeftRules } = REGISTRY[notation].writer;
  const ordered = { ...grammar, terminalOrder: terminalOrderOf(grammar) };
  if (notation === HOME_NOTATION) return adapt(ordered);
  const plain = withoutRegExps(ordered);
  return adapt(loopsLeftRules ? plain : withSafeTerminals(plain, comment));
}

function pragmaLines(rule: Rule, syntax: Syntax): string[] {
  const head = printName(rule.name);
  if (!hasNamedAlternatives(rule))
    return [`${head} ::= ${printExpression(rule.expression, syntax.style)}`];
  return definition(head, rule.expression, syntax).split("\n");
}

/** One try at writing an adapted grammar. */
interface Draft {
  readonly grammar: Grammar;
  readonly text: string;
  /** The rules and directives that only pragmas say. */
  readonly unsaid: Rule[];
  readonly directives: string[];
  /** What the text reads as. */
  readonly read: Grammar;
  readonly changes: TerminalChange[];
}

/** Writes the rules, and reads them back to learn which directives they leave unsaid. */
function draft(grammar: Grammar, notation: Notation): Draft {
  const { writer } = REGISTRY[notation];
  const isUnsaid = (rule: Rule): boolean =>
    isDefinition(rule) &&
    (Boolean(writer.cannotSay?.(rule)) ||
      (!!writer.endOfInput && descendants(rule.expression).some(isEndOfInput)) ||
      (!writer.hasNames && hasNamedAlternatives(rule)) ||
      (notation !== HOME_NOTATION && hasLookahead(rule)));
  const safe =
    notation === HOME_NOTATION ? grammar : safeInComments(grammar, isUnsaid, writer.comment);
  const exact = safe.rules
    .filter((_, index) => isUnsaid(grammar.rules[index]))
    .flatMap((rule) => pragmaLines(rule, syntaxIn(grammar, W3C_SYNTAX)));
  const { endOfInput: name } = writer;
  const spelt = name
    ? mapExpressions(grammar, (part) => (isEndOfInput(part) ? { ...part, name } : part))
    : grammar;
  const body = writer.write(
    notation === HOME_NOTATION || writer.hasNot ? spelt : withoutLookahead(spelt),
  );
  const compose = (directives: string[]): string =>
    joinLines([
      ...body,
      "",
      ...writer.comment(grammar.comments),
      "",
      ...asPragmas([...exact, ...directives], notation),
    ]);
  const reread = (directives: string[], from?: Notation): Loaded =>
    load([{ name: "", text: compose(directives) }], { ...REREAD_LIMITS, from });

  // The rules cannot be read at all without this one.
  const escapes = grammar.escapes ? ["@escapes"] : [];
  const bare = reread(escapes, notation).grammar;
  // Whether a name in capitals is a terminal depends on these, so they come first.
  const characters = bare.characters || grammar.characters;
  const { externals, indent } = grammar;
  const kinds = missingDirectives({ ...bare, externals, indent, characters }, bare);
  const basics = [...escapes, ...kinds];
  const declared = kinds.length ? reread(basics, notation).grammar : bare;
  const others = missingDirectives(safe, declared);
  const directives = [...basics, ...others];
  const read = others.length ? reread(directives, notation).grammar : declared;
  // A directive tells detection that this is W3C EBNF, where nothing else does.
  if (notation === HOME_NOTATION && reread(directives).files[0].notation !== notation) {
    directives.push(`@start ${startNames(grammar).map(printName).join(" ")}`);
  }
  const unsaid = grammar.rules.filter(isUnsaid);
  const changes = terminalChanges(grammar, read);
  return { grammar, text: compose(directives), unsaid, directives, read, changes };
}

/** The grammar with as much of its escapes as the notation, or a pragma in it, is to keep. */
function withEscapesFor(grammar: Grammar, notation: Notation): Grammar {
  const { comment, needsNoEscapes } = REGISTRY[notation].writer;
  const escapes = grammar.escapes && !needsNoEscapes;
  if (escapes && notation === HOME_NOTATION) return grammar;
  const isKept = (escaped: string): boolean => !!escapes && survivesComment(escaped, comment);
  return { ...withPlainClasses(grammar, isKept), escapes };
}

/**
 * The plainest draft that has the grammar's terminals. Where classes would fall apart, merge or
 * change their priority, they get names, and the terminals are put in order.
 */
function bestDraft(original: Grammar, notation: Notation): Draft {
  const settled = settleStandIns(withEscapesFor(original, notation));
  const terminalOrder = terminalOrderOf(settled);
  const plain = draft(adaptTo(settled, notation), notation);
  // Working out a difference can make two terminals one before anything is written.
  const hasMerged = terminalOrderOf(plain.grammar).length < terminalOrder.length;
  if (!plain.changes.length && !hasMerged) return plain;
  const named = adaptTo(withNamedTerminals({ ...settled, terminalOrder }), notation);
  return draft(withTerminalsInOrder(named), notation);
}

function pragmaProblems({ grammar, unsaid, directives }: Draft, notation: Notation): Problem[] {
  const remedy = `It is kept in an "${PRAGMA}" comment, which ebnf-ll1 reads and other tools ignore.`;
  const firstPlace = grammar.rules.find(({ at }) => at)?.at;
  return [
    ...unsaid.map((rule) => {
      const { name, at } = rule;
      const part = hasNamedAlternatives(rule) ? "named alternatives" : "definition";
      const cause = `${notation} cannot say the ${part} of ${name}.`;
      return warning("unsupported", { rule: name, at }, cause, remedy);
    }),
    ...(notation === HOME_NOTATION ? [] : directives).map((directive) =>
      warning("unsupported", { at: firstPlace }, `${notation} cannot say ${directive}.`, remedy),
    ),
  ];
}

/**
 * Writes a grammar, and reads the text back to learn what it leaves unsaid. That is added in W3C
 * EBNF, inside comments that our readers obey, and reported, as other tools will not. What even
 * so is lost is reported too.
 */
export function writeNotation(
  original: Grammar,
  notation: Notation,
): { text: string; problems: Problem[] } {
  const { writer } = REGISTRY[notation];
  const refusals = writer.hasNot ? [] : lookaheadProblems(original, notation);
  if (refusals.length) return { text: "", problems: refusals };
  const best = bestDraft(writer.hasCleanup ? original : withTurnsFirst(original), notation);
  const problems = [
    ...pragmaProblems(best, notation),
    ...labelProblems(original, best.grammar, best.read, notation),
    ...(writer.loopsLeftRules ? loopProblems(original, notation) : []),
    ...emptyTurnProblems(original),
    ...best.changes.map((change) => terminalProblem(change, notation)),
  ];
  return { text: best.text, problems };
}
