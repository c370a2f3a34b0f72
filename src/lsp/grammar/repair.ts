/** What `fix` makes of a grammar, as edits of its files. */
import { check } from "../../builder/compile.js";
import { fix } from "../../builder/fix.js";
import { GrammarError } from "../../diagnostics/diagnostic.js";
import { keepsComments } from "../../editor/grammar/comments.js";
import {
  edited,
  editsBetween,
  type FileEdit,
  type GrammarSources,
  lineBreakOf,
  type Outcome,
} from "../../editor/grammar/edits.js";
import { gistOf, meaningOf } from "../../editor/grammar/meaning.js";
import { missingDirectives } from "../../grammar/directives.js";
import { type Grammar, type Rule, rulesByName } from "../../grammar/model.js";
import { printExpression } from "../../grammar/print.js";
import { isError } from "../../grammar/problem.js";
import { terminalOrderOf } from "../../grammar/symbols.js";
import { isSyntaxError, type Loaded, load } from "../../notations/load.js";
import { HOME_NOTATION, writtenAs } from "../../notations/registry.js";
import { definition, syntaxIn } from "../../notations/shared/layout.js";
import { W3C_SYNTAX } from "../../notations/w3c/write.js";

const NO_HELP = { refusal: "fix cannot repair this grammar." };
const NOT_IN_PLACE = {
  refusal: "fix cannot write its result into these files. Run ebnf-ll1 fix to see it.",
};

/** The rules of `wanted` that `actual` lacks, or has otherwise. */
function changedRules(actual: Grammar, wanted: Grammar): Rule[] {
  const rules = rulesByName(actual);
  return [...rulesByName(wanted).values()].filter((rule) => {
    const old = rules.get(rule.name);
    return !old || gistOf(old) !== gistOf(rule);
  });
}

function priorities(grammar: Grammar): string {
  return terminalOrderOf(grammar)
    .map((terminal) => printExpression(terminal))
    .join("\n");
}

/** The published file stays as it is, since a rule of the additions replaces one of its own. */
function intoAdditions(
  { sources, options }: GrammarSources,
  before: Loaded,
  fixed: Grammar,
): Outcome {
  const file = sources.length - 1;
  const { source, document, notation } = before.files[file];
  if (notation !== HOME_NOTATION) return NOT_IN_PLACE;
  const lineBreak = lineBreakOf(source.text);
  const syntax = syntaxIn(before.grammar, W3C_SYNTAX);
  const replacements: FileEdit[] = [];
  const added: string[] = [];
  for (const rule of changedRules(before.grammar, fixed)) {
    const text = definition(syntax.head(rule), rule.expression, syntax).replaceAll("\n", lineBreak);
    const at = document.rules.find(({ name }) => name === rule.name)?.at;
    if (at) replacements.push({ file, start: at.start, end: at.end, text });
    else added.push(text);
  }
  const editsWith = (lines: string[]): FileEdit[] => {
    const end = source.text.length;
    const opening = /(?:^|[\n\r])$/.test(source.text) ? "" : lineBreak;
    const text = opening + lines.map((line) => line + lineBreak).join("");
    return lines.length ? [...replacements, { file, start: end, end, text }] : replacements;
  };
  const readWith = (lines: string[]): Loaded => load(edited(sources, editsWith(lines)), options);
  const lines = [...added, ...missingDirectives(fixed, readWith(added).grammar)];
  const after = readWith(lines);
  const isFaithful =
    !changedRules(after.grammar, fixed).length &&
    priorities(after.grammar) === priorities(fixed) &&
    keepsComments(before.files[file], after.files[file]);
  return isFaithful ? { edits: editsWith(lines) } : NOT_IN_PLACE;
}

function intoItself({ sources, options }: GrammarSources, before: Loaded, text: string): Outcome {
  const [old] = before.files;
  const after = load([{ ...sources[0], text }], options);
  const [made] = after.files;
  // The file's name may make it a dialect that reads the text in another way.
  const meant = load([{ name: "", text }], { ...options, from: writtenAs(old.notation) });
  const isFaithful =
    made.notation === old.notation &&
    !after.problems.some(isSyntaxError) &&
    meaningOf(after.grammar) === meaningOf(meant.grammar) &&
    (old.grammarText === undefined) === (made.grammarText === undefined) &&
    keepsComments(old, made);
  if (!isFaithful) return NOT_IN_PLACE;
  const { text: written } = old.source;
  return { edits: editsBetween(0, written, text.replace(/\r\n?|\n/g, lineBreakOf(written))) };
}

export function repair(input: GrammarSources): Outcome {
  const { sources, options } = input;
  const countErrors = (files: GrammarSources["sources"]): number =>
    check(files, options).filter(isError).length;
  let text: string;
  try {
    ({ text } = fix(sources, options));
  } catch (thrown) {
    if (thrown instanceof GrammarError)
      return { refusal: "fix needs the other errors mended first." };
    throw thrown;
  }
  const before = load(sources, options);
  const outcome =
    sources.length > 1
      ? intoAdditions(
          input,
          before,
          load([{ name: "", text }], { ...options, from: undefined }).grammar,
        )
      : intoItself(input, before, text);
  if ("refusal" in outcome) return outcome;
  return countErrors(edited(sources, outcome.edits)) < countErrors(sources) ? outcome : NO_HELP;
}
