/** Warns of sentences that the grammar describes and longest match takes away. */
import { type Analysis, analyse } from "../../analysis/analyse.js";
import type { Numbered } from "../../analysis/numbering.js";
import { isError, type Limits, type Problem, relatedAt, warning } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import type { Tables } from "../../runtime/format.js";
import { CandidateSearch, type Piece } from "./candidates.js";
import { Custom } from "./custom.js";
import { Lexicon } from "./lexicon.js";
import { type Repair, repairsFor, shownName } from "./repairs.js";
import { isWord, type Loss, type Read, readerOf, Witness } from "./witness.js";

const KEYWORD = /\p{L}{2}$/u;
const MOST_WARNINGS = 5;
/** Trying a remedy builds the grammar again, so a large grammar gets only the first few tried. */
const MOST_REBUILT_PRODUCTIONS = 5000;
const FEWEST_REBUILDS = 2;

type BuildTables = (analysis: Analysis) => Tables;

/** Whether the tables alone decide, by longest match, how a text is cut into tokens. */
function scansByLongestMatch({ terminals, grammar }: Numbered): boolean {
  return (
    !grammar.characters &&
    !grammar.resolve?.length &&
    terminals.every(({ kind }) => kind !== "external")
  );
}

/**
 * A grammar that sets a keyword before a name, and skips nothing, leaves white space to a file of
 * additions, as specifications do. What a space would mend is then not lost.
 */
function withoutMissingSpaces(
  losses: Loss[],
  { terminals, pass }: Numbered,
  lexicon: Lexicon,
  custom: Custom,
): Loss[] {
  const needsSpace = ({ left, right }: Loss): boolean =>
    lexicon.follow(0, `${left.text} `) === undefined &&
    !(isWord(left) && isWord(right) && custom.joins(left, right));
  const isLiteral = ({ terminal }: Piece): boolean =>
    terminal !== undefined && terminals[terminal].kind === "literal";
  const isKeywordBeforeName = ({ left, right, swallower }: Loss): boolean =>
    isLiteral(left) &&
    KEYWORD.test(left.text) &&
    !isLiteral(right) &&
    terminals[swallower].kind !== "literal";
  const awaitsPass = !pass.length && losses.filter(needsSpace).some(isKeywordBeforeName);
  return awaitsPass ? losses.filter((loss) => !needsSpace(loss)) : losses;
}

/** One loss for each terminal that swallows. Tables are built only if there is a text to parse. */
function findLosses(analysis: Analysis, buildTables: BuildTables): Loss[] {
  const lexicon = new Lexicon(analysis);
  const custom = new Custom(analysis.numbered);
  const losses: Loss[] = [];
  let witness: Witness | undefined;
  for (const candidate of new CandidateSearch(analysis, lexicon, custom).candidates()) {
    witness ??= new Witness(analysis, lexicon, custom, readerOf(buildTables(analysis)));
    const loss = witness.lossIn(candidate);
    if (loss) losses.push(loss);
  }
  const bySwallower = new Map<number, Loss>();
  for (const loss of withoutMissingSpaces(losses, analysis.numbered, lexicon, custom)) {
    if (!bySwallower.has(loss.swallower)) bySwallower.set(loss.swallower, loss);
  }
  return [...bySwallower.values()].slice(0, MOST_WARNINGS);
}

function lossProblem(loss: Loss, working: Remedy[], numbered: Numbered): Problem {
  const { candidate, text, left, right, swallower, swallowed } = loss;
  const name = shownName(swallower, numbered);
  const describe = ({ terminal }: Piece): string =>
    terminal === undefined ? "skipped space" : numbered.nameOf(terminal);
  const remedies = working.length
    ? working
    : [rewrite(`Change the rules so that ${name} cannot run on into ${describe(right)}`)];
  const { rule, at } = numbered.terminals[swallower];
  const related = relatedAt(candidate.rule.at, "The text is meant to be read here");
  const from = numbered.start.length > 1 ? ` as ${numbered.nameOf(candidate.start)}` : "";
  return warning(
    "lost-sentence",
    { rule, at, related, remedies },
    `${JSON.stringify(text)} fits the rules${from}, but the parser rejects it.`,
    `The longest match wins: ${name} takes ${JSON.stringify(swallowed)}, where ${describe(left)} and then ${describe(right)} were meant.`,
    adviceOf(remedies),
  );
}

/** For an analysis with no errors. Every text, and every remedy with an edit, has been parsed. */
export function lostSentences(
  analysis: Analysis,
  buildTables: BuildTables,
  limits: Limits,
): Problem[] {
  const { numbered } = analysis;
  if (!scansByLongestMatch(numbered)) return [];
  const mostRebuilds = Math.max(
    FEWEST_REBUILDS,
    MOST_REBUILT_PRODUCTIONS / numbered.productions.length,
  );
  /** By the remedy's title; nothing for a remedy that breaks the grammar. */
  const readers = new Map<string, Read | undefined>();
  const readerAfter = ({ remedy, grammar }: Repair): Read | undefined => {
    if (!readers.has(remedy.title) && readers.size < mostRebuilds) {
      const repaired = analyse(grammar, limits);
      const sound = repaired.problems.some(isError) ? undefined : repaired.analysis;
      readers.set(remedy.title, sound && readerOf(buildTables(sound)));
    }
    return readers.get(remedy.title);
  };
  return findLosses(analysis, buildTables).map((loss) => {
    const start = numbered.nameOf(loss.candidate.start);
    const working = repairsFor(loss, numbered)
      .filter((repair) => readerAfter(repair)?.(loss.text, start).isAccepted)
      .map(({ remedy }) => remedy);
    return lossProblem(loss, working, numbered);
  });
}
