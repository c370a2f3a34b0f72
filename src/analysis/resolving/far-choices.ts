/** Lists the choices that look further than one token, in the author's terms. */
import type { Place } from "../../grammar/model.js";
import { type Print, printName } from "../../grammar/print.js";
import { usesOf } from "../../grammar/uses.js";
import type { Tables } from "../../runtime/format.js";
import type { Analysis } from "../analyse.js";
import { Budget } from "../budget.js";
import { Advisor } from "../conflicts/advisor.js";
import { describeExpression, describeItem, writtenForm } from "../conflicts/phrases.js";
import type { Production } from "../numbering.js";
import { isLayer, rivalsBehind } from "./layer-choices.js";
import { furtherOf, type Reach, ReachSearch } from "./reach.js";
import { Track } from "./track.js";

const MOST_RIVALS_SHOWN = 4;
const STEPS_IN_ALL = 150_000;
const MOST_STEPS_EACH = 40_000;

export type Unit = "token" | "character";

export interface FarChoice {
  readonly rule: string;
  readonly at: Place | undefined;
  readonly reach: Reach;
  readonly unit: Unit;
  readonly isLeftRecursive: boolean;
  readonly message: string;
}

/** An advisor that makes no trial of `fix`. */
export function advisorFor({ numbered, sets }: Analysis, print?: Print): Advisor {
  return new Advisor(numbered, sets, usesOf(numbered.grammar), { print });
}

export function placeOfChoice(production: Production, { numbered }: Analysis): Place | undefined {
  return writtenForm(numbered, production).at ?? production.rule.at;
}

function describeReach(reach: Reach, unit: Unit): string {
  if (reach.kind === "unbounded" || reach.kind === "unknown") return reach.kind;
  const amount = `${reach.count} ${unit}${reach.count === 1 ? "" : "s"}`;
  return reach.kind === "more-than" ? `more than ${amount}` : amount;
}

function describeLeftRecursion({ owner }: Production, advisor: Advisor): string {
  const held = `${owner.name} is left-recursive, so it is held whole`;
  if (advisor.levels(owner).length) return `${held}; @precedence lets it stream`;
  const canLoop = advisor.remedies("left-recursion", owner).some(({ kind }) => kind === "add-left");
  return canLoop ? `${held}; @left ${printName(owner.name)} lets it stream` : held;
}

function describeChoice(production: Production, advisor: Advisor): string {
  const { owner, rule } = production;
  const part = describeExpression(advisor, writtenForm(advisor.numbered, production));
  if (rule.cleanup === "star") return `in ${owner.name}, whether to go on with ${part}`;
  if (rule.cleanup === "opt") return `in ${owner.name}, whether to take ${part}`;
  return `in ${owner.name}, which of ${part}`;
}

/** Whether the choice is one that the author sees as that among all alternatives of the rule. */
function isAmongLevels(production: Production, { numbered }: Analysis): boolean {
  const isRanked = (other: Production): boolean =>
    other.owner === production.owner && other.role === "layer";
  return isLayer(production) && numbered.productions.some(isRanked);
}

function describeRivals({ owner }: Production, analysis: Analysis, advisor: Advisor): string {
  const layers = analysis.decisions
    .map(({ production }) => production)
    .filter((production) => production.owner === owner && isLayer(production));
  const rivals = rivalsBehind(layers, analysis);
  const shown = rivals.slice(0, MOST_RIVALS_SHOWN).map((item) => describeItem(advisor, item));
  if (rivals.length > shown.length) shown.push("…");
  return `in ${owner.name}, which of ${shown.join(" | ")}`;
}

/** For an analysis with no errors. A choice that order settles on one token is left out. */
export function farChoices(
  analysis: Analysis,
  tablesOf: (of: Analysis) => Tables,
  print: Print,
): FarChoice[] {
  const decisions = analysis.decisions.filter(({ looksFurther }) => looksFurther);
  if (!decisions.length) return [];
  const { grammar, pass } = analysis.numbered;
  const unit = grammar.characters ? "character" : "token";
  const advisor = advisorFor(analysis, print);
  const search = new ReachSearch(new Track(analysis, tablesOf(analysis)), advisor);
  const budget = new Budget(STEPS_IN_ALL);
  // Between characters, whether text is skipped depends on all the parses that are alive.
  const canSearch = !grammar.characters || !pass.length;

  /** One for each left-recursive rule, all the layers of a rule, or all the copies of a repeat. */
  const found = new Map<
    object,
    { production: Production; reach: Reach; isLeftRecursive: boolean }
  >();
  for (const [index, { production, isLeftRecursive }] of decisions.entries()) {
    const { symbol, owner } = production;
    const isOfRule = isLeftRecursive || isAmongLevels(production, analysis);
    const key = isOfRule ? owner : (placeOfChoice(production, analysis) ?? production);
    const known = found.get(key)?.reach;
    if (known?.kind === "unbounded") continue;
    let reach: Reach = { kind: isLeftRecursive ? "unbounded" : "unknown" };
    if (!isLeftRecursive && canSearch && budget.left > 0) {
      // Most choices need far less than an equal share.
      const steps = Math.min(MOST_STEPS_EACH, (2 * budget.left) / (decisions.length - index + 1));
      reach = budget.lend(steps, (share) => search.of(symbol, share));
    }
    if (reach.kind === "at-most" && reach.count === 1) continue;
    const first = found.get(key) ?? { production, isLeftRecursive };
    found.set(key, { ...first, reach: known ? furtherOf(known, reach) : reach });
  }

  return [...found.values()].map(({ production, reach, isLeftRecursive }) => {
    const { owner } = production;
    const isSpread = isAmongLevels(production, analysis);
    const at = isLeftRecursive || isSpread ? owner.at : placeOfChoice(production, analysis);
    let subject = describeChoice(production, advisor);
    if (isLeftRecursive) subject = describeLeftRecursion(production, advisor);
    else if (isSpread) subject = describeRivals(production, analysis, advisor);
    const message = `${describeReach(reach, unit)}: ${subject}`;
    return { rule: owner.name, at, reach, unit, isLeftRecursive, message };
  });
}
