/** Warns of the inputs that a rule under `@resolve` can read in two ways. */
import type { Grammar, Place, Rule } from "../../grammar/model.js";
import type { Print } from "../../grammar/print.js";
import { type Problem, relatedAt, warning } from "../../grammar/problem.js";
import { addDirective, adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import type { Tables } from "../../runtime/format.js";
import type { Analysis } from "../analyse.js";
import { Budget } from "../budget.js";
import type { Advisor } from "../conflicts/advisor.js";
import {
  describeExpression,
  describeItem,
  describePlace,
  writtenForm,
} from "../conflicts/phrases.js";
import type { Decision } from "../decisions.js";
import type { Numbered, Production } from "../numbering.js";
import {
  type Ambiguity,
  AmbiguitySearch,
  type Cycle,
  type TwoReadings,
  takesKeyword,
} from "./ambiguities.js";
import { advisorFor, placeOfChoice } from "./far-choices.js";
import { quotedText, showReadings } from "./show-readings.js";

const MOST_WARNINGS = 5;
const STEPS_IN_ALL = 100_000;
const MOST_STEPS_EACH = 20_000;
/** Trying a directive builds the grammar again, which a large one cannot afford. */
const MOST_REBUILT_PRODUCTIONS = 500;

export interface Builder {
  /** Nothing if the grammar has errors. */
  analyse(grammar: Grammar): Analysis | undefined;
  tablesOf(analysis: Analysis): Tables;
  readonly print: Print;
}

function isSearched({ looksFurther, isOrdered, production }: Decision): boolean {
  return looksFurther && isOrdered && production.alternatives.length > 1;
}

/** At most one for each written rule. */
function findAmbiguities(
  decisions: readonly Decision[],
  analysis: Analysis,
  advisor: Advisor,
  { tablesOf }: Builder,
  steps: number,
): Ambiguity[] {
  if (!decisions.length) return [];
  const budget = new Budget(steps);
  const search = new AmbiguitySearch(analysis, tablesOf(analysis), advisor, budget);
  const found = new Map<string, Ambiguity>();
  for (const [index, decision] of decisions.entries()) {
    if (found.size === MOST_WARNINGS || budget.left <= 0) break;
    const { name } = decision.production.owner;
    if (found.has(name)) continue;
    const allowed = Math.min(MOST_STEPS_EACH, (2 * budget.left) / (decisions.length - index + 1));
    const ambiguity = budget.lend(allowed, (share) => search.at(decision, share));
    if (ambiguity) found.set(name, ambiguity);
  }
  return [...found.values()];
}

function terminalNames({ taken }: Ambiguity, { nameOf }: Numbered): string[] {
  const tokens = taken.filter(({ alternative }) => alternative === undefined);
  return tokens.map(({ symbol }) => nameOf(symbol));
}

class Explainer {
  readonly #analysis: Analysis;
  readonly #numbered: Numbered;
  readonly #advisor: Advisor;
  readonly #builder: Builder;

  constructor(analysis: Analysis, advisor: Advisor, builder: Builder) {
    this.#analysis = analysis;
    this.#numbered = analysis.numbered;
    this.#advisor = advisor;
    this.#builder = builder;
  }

  cycle(ambiguity: Cycle): Problem {
    const { production, example, part } = ambiguity;
    const { name } = production.owner;
    const text = quotedText(part, example);
    const remedies = [rewrite(`Rewrite ${name} so that it cannot consist of just itself`)];
    const at = placeOfChoice(production, this.#analysis);
    return warning(
      "ambiguous-input",
      { rule: name, at, example: terminalNames(ambiguity, this.#numbered), remedies },
      this.#cause(ambiguity),
      `taken: ${text}, with no ${name} that holds just another ${name}`,
      `other: the same, inside one more ${name}`,
      adviceOf(remedies),
    );
  }

  twoReadings(ambiguity: TwoReadings): Problem {
    const { production, example, taken, other, fork } = ambiguity;
    const [shownTaken, shownOther] = showReadings(taken, other, example, this.#numbered);
    const readings =
      shownTaken === shownOther
        ? [`both: ${shownTaken}`]
        : [`taken: ${shownTaken}`, `other: ${shownOther}`];
    const winner = taken[fork].alternative as number;
    const loser = other[fork].alternative as number;
    const remedies = this.#remedies(ambiguity, winner, loser);
    const loserAt = this.#placeOf(production, loser);
    return warning(
      "ambiguous-input",
      {
        rule: production.owner.name,
        at: this.#placeOf(production, winner) ?? placeOfChoice(production, this.#analysis),
        example: terminalNames(ambiguity, this.#numbered),
        related: relatedAt(loserAt, "This alternative fits too"),
        remedies,
      },
      this.#cause(ambiguity),
      ...readings,
      this.#verdict(production, winner, loser),
      adviceOf(remedies),
    );
  }

  #cause({ production, example }: Ambiguity): string {
    const { start, nameOf } = this.#numbered;
    const from = start.length > 1 ? ` as ${nameOf(example.start)}` : "";
    return `In ${production.owner.name}, the input ${JSON.stringify(example.text)} can be read${from} in two ways.`;
  }

  /** Nothing for an option or a repetition, which the author wrote as one part. */
  #placeOf({ rule, alternatives }: Production, alternative: number): Place | undefined {
    return rule.cleanup ? undefined : alternatives[alternative][0]?.source.at;
  }

  #describe({ alternatives }: Production, alternative: number): string {
    const [item] = alternatives[alternative];
    return item ? describeItem(this.#advisor, item) : "the empty alternative";
  }

  #verdict(production: Production, winner: number, loser: number): string {
    const { cleanup } = production.rule;
    const part = describeExpression(this.#advisor, writtenForm(this.#numbered, production));
    if (cleanup === "star") return `The parser goes on with ${part} where it could also stop.`;
    if (cleanup === "opt") return `The parser takes ${part} where it could also leave it out.`;
    const rival =
      this.#describe(production, loser) + describePlace(this.#placeOf(production, loser));
    const reason = winner < loser ? "comes first" : "is left-recursive";
    return `The parser takes ${this.#describe(production, winner)}, which ${reason}, and not ${rival}.`;
  }

  #remedies({ production, taken, other }: TwoReadings, winner: number, loser: number): Remedy[] {
    const { owner, rule } = production;
    const decision = this.#analysis.decisions.find((known) => known.production === production);
    const { grammar } = this.#numbered;
    const isAboutOperators = decision?.isLeftRecursive || grammar.left.includes(owner.name);
    const levels = isAboutOperators ? this.#advisor.levels(owner) : [];
    const remedies = levels.filter(({ change }) => {
      const added = change?.op === "add-levels" ? change.levels : [];
      return this.#mends(owner.name, { precedence: [...(grammar.precedence ?? []), ...added] });
    });
    if (decision?.isLeftRecursive) {
      const offered = this.#advisor.remedies("left-recursion", owner);
      const left = [...grammar.left, owner.name];
      remedies.push(
        ...offered.filter(({ kind }) => kind === "add-left" && this.#mends(owner.name, { left })),
      );
    } else if (rule.cleanup) {
      remedies.push(...this.#greedy(owner));
    } else if (takesKeyword(other, taken, this.#numbered)) {
      const title = `Move ${this.#describe(production, loser)} before ${this.#describe(production, winner)} to let the keyword win`;
      remedies.push({ kind: "reorder", title });
    }
    return [...remedies, rewrite("Rewrite the rules so that only one reading fits")];
  }

  #greedy(owner: Rule): Remedy[] {
    // The advisor's search for lost inputs takes different terminals to match different texts.
    if (this.#numbered.grammar.characters) {
      const purpose = "if that part should always win, even where the rest then fails";
      return [addDirective("greedy", [owner.name], purpose)];
    }
    const offered = this.#advisor.remedies("first-follow", owner);
    return offered.filter(({ kind }) => kind === "add-greedy");
  }

  /** Whether the rule has no ambiguity left with these directives. */
  #mends(name: string, directives: Partial<Grammar>): boolean {
    const { grammar, productions } = this.#numbered;
    if (productions.length > MOST_REBUILT_PRODUCTIONS) return false;
    const looped = this.#builder.analyse({ ...grammar, ...directives });
    if (!looped) return false;
    const own = looped.decisions.filter(
      (decision) => isSearched(decision) && decision.production.owner.name === name,
    );
    return !findAmbiguities(own, looped, advisorFor(looped), this.#builder, MOST_STEPS_EACH).length;
  }
}

/** For an analysis with no errors. The parser has accepted each input, and both readings are real. */
export function ambiguityProblems(analysis: Analysis, builder: Builder): Problem[] {
  const decisions = analysis.decisions.filter(isSearched);
  if (!decisions.length) return [];
  const advisor = advisorFor(analysis, builder.print);
  const explainer = new Explainer(analysis, advisor, builder);
  return findAmbiguities(decisions, analysis, advisor, builder, STEPS_IN_ALL).map((ambiguity) =>
    ambiguity.kind === "cycle" ? explainer.cycle(ambiguity) : explainer.twoReadings(ambiguity),
  );
}
