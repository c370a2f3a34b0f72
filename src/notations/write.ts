import { missingDirectives } from "../grammar/directives.js";
import { descendants } from "../grammar/expression.js";
import { type Grammar, isDefinition, type Rule, startNames } from "../grammar/model.js";
import { printExpression, printName } from "../grammar/print.js";
import { error, type Problem, warning } from "../grammar/problem.js";
import { terminalOrderOf } from "../grammar/symbols.js";
import { type Loaded, load } from "./load.js";
import { HOME_NOTATION, type Notation, REGISTRY } from "./registry.js";
import { PRAGMA } from "./shared/document.js";
import { joinLines } from "./shared/layout.js";

/** Our own output is within the limits that it was read with, whatever they were. */
export const REREAD_LIMITS = { maxNesting: 10_000 };

/** Lines of W3C EBNF, as they are or as the comments that other notations keep them in. */
export function asPragmas(lines: string[], notation: Notation): string[] {
  if (notation === HOME_NOTATION) return lines;
  const { comment } = REGISTRY[notation].writer;
  return lines.flatMap((line) => comment([`${PRAGMA} ${line}`]));
}

function lookaheadProblems({ rules }: Grammar, notation: Notation): Problem[] {
  return rules.flatMap(({ name, expression }) =>
    descendants(expression)
      .filter(({ op }) => op === "not")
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

function labelProblems(grammar: Grammar, written: Grammar, notation: Notation): Problem[] {
  const labelsIn = ({ expression }: Rule): string[] =>
    descendants(expression).flatMap(({ label }) => label ?? []);
  const kept = new Set(written.rules.flatMap(labelsIn));
  const rules = grammar.rules.filter((rule) => labelsIn(rule).some((label) => !kept.has(label)));
  if (!rules.length) return [];
  const cause = `${notation} cannot say the labels in ${rules.map(({ name }) => name).join(", ")}.`;
  return [
    warning(
      "unsupported",
      { rule: rules[0].name, at: rules[0].at },
      cause,
      "The language is the same, but fields of the tree change their names.",
    ),
  ];
}

/** An equal grammar, with the same terminals in the same order, that the notation can mostly say. */
export function adaptTo(grammar: Grammar, notation: Notation): Grammar {
  return REGISTRY[notation].writer.adapt({ ...grammar, terminalOrder: terminalOrderOf(grammar) });
}

/**
 * Writes a grammar, and reads the text back to learn what it leaves unsaid. That is added in W3C
 * EBNF, inside comments that our readers obey, and reported, as other tools will not.
 */
export function writeNotation(
  original: Grammar,
  notation: Notation,
): { text: string; problems: Problem[] } {
  const { writer } = REGISTRY[notation];
  const refusals = writer.hasNot ? [] : lookaheadProblems(original, notation);
  if (refusals.length) return { text: "", problems: refusals };
  const grammar = adaptTo(original, notation);
  const unsaid = grammar.rules.filter((rule) => isDefinition(rule) && writer.cannotSay?.(rule));
  const exact = unsaid.map(
    ({ name, expression }) => `${printName(name)} ::= ${printExpression(expression)}`,
  );
  const body = writer.write(grammar);
  const compose = (directives: string[]): string =>
    joinLines([
      ...body,
      "",
      ...writer.comment(grammar.comments),
      "",
      ...asPragmas([...exact, ...directives], notation),
    ]);

  const reread = (text: string, from?: Notation): Loaded =>
    load([{ name: "", text }], { ...REREAD_LIMITS, from });
  const bare = reread(compose([]), notation).grammar;
  // Whether a name in capitals is a terminal depends on the externals, so those come first.
  const externals = missingDirectives(grammar, bare).filter((line) => line.startsWith("@external"));
  const written = externals.length ? reread(compose(externals), notation).grammar : bare;
  const directives = [...externals, ...missingDirectives(grammar, written)];
  // A directive tells detection that this is W3C EBNF, where nothing else does.
  if (notation === HOME_NOTATION && reread(compose(directives)).files[0].notation !== notation) {
    directives.push(`@start ${startNames(grammar).map(printName).join(" ")}`);
  }

  const remedy = `It is kept in an "${PRAGMA}" comment, which ebnf-ll1 reads and other tools ignore.`;
  const problems = [
    ...unsaid.map(({ name, at }) =>
      warning(
        "unsupported",
        { rule: name, at },
        `${notation} cannot say the definition of ${name}.`,
        remedy,
      ),
    ),
    ...(notation === HOME_NOTATION ? [] : directives).map((directive) =>
      warning(
        "unsupported",
        { at: grammar.rules.find(({ at }) => at)?.at },
        `${notation} cannot say ${directive}.`,
        remedy,
      ),
    ),
    ...labelProblems(original, written, notation),
  ];
  return { text: compose(directives), problems };
}
