/** Warns of sentences that the grammar describes and longest match takes away. */
import { type Analysis, analyse } from "../../analysis/analyse.js";
import type { Numbered } from "../../analysis/numbering.js";
import { isError, type Limits, type Problem, relatedAt, warning } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import type { Tables } from "../../runtime/format.js";
import { CandidateSearch, type Piece } from "./candidates.js";
import { Custom } from "./custom.js";
import { Lexicon } from "./lexicon.js";
import { charactersRepair, type Repair, repairsFor, shownName } from "./repairs.js";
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
    !grammar.indent &&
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

/** Tables are built only if there is a text to parse. */
function findLosses(analysis: Analysis, buildTables: BuildTables): Loss[] {
  const lexicon = new Lexicon(analysis);
  const custom = new Custom(analysis.numbered);
  const losses: Loss[] = [];
  let witness: Witness | undefined;
  for (const candidate of new CandidateSearch(analysis, lexicon, custom).candidates()) {
    witness ??= new Witness(analysis, lexicon, custom, buildTables(analysis));
    const loss = witness.lossIn(candidate);
    if (loss) losses.push(loss);
  }
  return withoutMissingSpaces(losses, analysis.numbered, lexicon, custom);
}

/** Equal for the losses, in any version of a grammar, where one terminal takes the same two. */
function causeOf({ swallower, left, right }: Loss, { nameOf }: Numbered): string {
  const terminals = [swallower, left.terminal, right.terminal];
  return JSON.stringify(terminals.map((terminal) => terminal && nameOf(terminal)));
}

/** A grammar with a remedy applied. */
interface Trial {
  readonly read: Read;
  /** The causes of what it still loses. */
  readonly causes: ReadonlySet<string>;
}

function trialOf({ grammar }: Repair, buildTables: BuildTables, limits: Limits): Trial | undefined {
  const { problems, analysis } = analyse(grammar, limits, { skipsSearches: true });
  if (!analysis || problems.some(isError)) return undefined;
  const { numbered } = analysis;
  const losses = scansByLongestMatch(numbered) ? findLosses(analysis, buildTables) : [];
  const causes = new Set(losses.map((loss) => causeOf(loss, numbered)));
  return { read: readerOf(buildTables(analysis)), causes };
}

function onePerSwallower(losses: readonly Loss[]): Loss[] {
  const bySwallower = new Map<number, Loss>();
  for (const loss of losses) {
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
  const trials = new Map<string, Trial | undefined>();
  // A remedy under which other texts are lost in the same way would only hide the loss.
  const mends = (repair: Repair, loss: Loss): boolean => {
    const { title } = repair.remedy;
    if (!trials.has(title) && trials.size < mostRebuilds) {
      trials.set(title, trialOf(repair, buildTables, limits));
    }
    const trial = trials.get(title);
    if (!trial || trial.causes.has(causeOf(loss, numbered))) return false;
    return trial.read(loss.text, numbered.nameOf(loss.candidate.start)).isAccepted;
  };
  return onePerSwallower(findLosses(analysis, buildTables)).map((loss) => {
    const working = repairsFor(loss, numbered).filter((repair) => mends(repair, loss));
    // `@characters` changes how every terminal is matched, so it is for where nothing gentler works.
    if (working.every(({ remedy }) => remedy.kind === "add-tokens")) {
      working.push(...charactersRepair(numbered).filter((repair) => mends(repair, loss)));
    }
    const remedies = working.map(({ remedy }) => remedy);
    return lossProblem(loss, remedies, numbered);
  });
}
