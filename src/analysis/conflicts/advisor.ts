/** Chooses the remedies for conflicts and left recursion. It offers only what is known to work. */
import { hasSeveralOperators, leftParts } from "../../grammar/left.js";
import { isResolved, type Rule } from "../../grammar/model.js";
import { type Print, printExpression, printName } from "../../grammar/print.js";
import { addDirective, type Remedy, rewrite, runFix } from "../../grammar/remedy.js";
import type { Uses } from "../../grammar/uses.js";
import { fitsToken } from "../as-token.js";
import { Budget } from "../budget.js";
import { Lookahead } from "../lookahead.js";
import { type Numbered, numberSymbols } from "../numbering.js";
import { computeSets, type Sets } from "../sets.js";
import { findShortest, type Shortest } from "../shortest.js";
import { type Conflict, findConflicts } from "./find.js";
import { Followers } from "./followers.js";
import { GREEDY_STEPS, GreedyCosts } from "./greedy.js";
import { trailingCall } from "./leaning.js";
import { leftCycles } from "./left-cycles.js";
import { type Proposal, proposeLevels } from "./levels.js";
import { describeSentence } from "./phrases.js";

/**
 * The rules whose conflicts `fix` repairs, each with the tokens that it leaves undecided. For
 * those, `@greedy` on the rule loses no sentence.
 */
export type Repairable = ReadonlyMap<string, ReadonlySet<string>>;

export interface AdviceOptions {
  /** It is called only if there is a conflict. */
  readonly findRepairable?: () => Repairable;
  readonly print?: Print;
  /** For a caller that shows no conflict: remedies that take a search are left out. */
  readonly skipsSearches?: boolean;
}

/** What it costs to number a grammar anew. */
const STEPS_PER_PRODUCTION = 10;

type Trouble = Conflict["kind"] | "left-recursion";

/** What `fix` does about each trouble, and what the author can do where it fails. */
const REWRITES: Record<Trouble, { readonly byFix: string; readonly byHand: string }> = {
  "left-recursion": {
    byFix: "rewrite it",
    byHand: "Begin the rule with what ends the recursion, and repeat the rest with *",
  },
  "first-first": {
    byFix: "factor it",
    byHand:
      "Merge the two into one alternative that accepts both, and tell them apart in a handler",
  },
  "first-follow": {
    byFix: "factor it",
    byHand: "Restructure the rule, so that the next token shows where the part ends",
  },
  "empty-loop": { byFix: "make each turn need a token", byHand: "Make each turn need a token" },
};

/** Its parts are made when first needed, so that a clean grammar does not pay for them. */
export class Advisor {
  readonly numbered: Numbered;
  readonly sets: Sets;
  readonly print: Print;
  readonly #uses: Uses;
  readonly #options: AdviceOptions;
  readonly #budget = new Budget(GREEDY_STEPS);
  readonly #levelRemedies = new Map<Rule, Remedy[]>();
  #repairable: Repairable | undefined;
  #shortest: Shortest | undefined;
  #followers: Followers | undefined;
  #lookahead: Lookahead | undefined;
  #greedyCosts: GreedyCosts | undefined;

  constructor(numbered: Numbered, sets: Sets, uses: Uses, options: AdviceOptions = {}) {
    this.numbered = numbered;
    this.sets = sets;
    this.#uses = uses;
    this.#options = options;
    this.print = options.print ?? printExpression;
  }

  get shortest(): Shortest {
    this.#shortest ??= findShortest(this.numbered);
    return this.#shortest;
  }

  get followers(): Followers {
    this.#followers ??= new Followers(this.numbered, this.sets);
    return this.#followers;
  }

  /** Best first. Every conflict and every left recursion gets its remedies here. */
  remedies(trouble: Trouble, rule: Rule, lookaheads: readonly number[] = []): Remedy[] {
    if (this.#options.skipsSearches) return [rewrite(REWRITES[trouble].byHand)];
    const { name } = rule;
    const isChoice = trouble === "first-first" || trouble === "first-follow";
    const loops = trouble === "left-recursion" ? this.#left(rule) : [];
    const remedies = [
      ...this.levels(rule),
      ...loops,
      ...this.#rewrites(trouble, name, lookaheads, loops.length > 0),
    ];
    if (trouble === "first-follow") remedies.push(...this.#greedy(name));
    if (isChoice && fitsToken(name, this.numbered, this.sets, this.#uses)) {
      remedies.push(
        addDirective("tokens", [name], "to match it as one token, since it is regular"),
      );
    }
    remedies.push(...this.#resolve(name));
    return remedies;
  }

  /** `@precedence`, if that leaves the rule with no left recursion, and no conflict that is an error. */
  levels(rule: Rule): Remedy[] {
    let remedies = this.#levelRemedies.get(rule);
    if (!remedies) {
      const proposal = proposeLevels(this.numbered.grammar, rule);
      remedies = proposal ? this.#tryLevels(rule, proposal) : [];
      this.#levelRemedies.set(rule, remedies);
    }
    return remedies;
  }

  #tryLevels({ name }: Rule, { levels, grammar, sharedPrefixes }: Proposal): Remedy[] {
    if (!this.#budget.spend(this.numbered.productions.length * STEPS_PER_PRODUCTION)) return [];
    const numbered = numberSymbols(grammar);
    const sets = computeSets(numbered);
    const cycles = leftCycles(numbered, sets);
    const conflicts = isResolved(grammar, name) ? [] : findConflicts(numbered, sets, cycles);
    const troubled = [...cycles.flat(), ...conflicts.map(({ production }) => production)];
    if (troubled.some(({ owner }) => owner.name === name)) return [];
    const caveat = this.#greedyCaveat(name, numbered);
    if (caveat === undefined) return [];
    let title = `Add @precedence for the operators of ${printName(name)}`;
    title +=
      " (the levels are in written order, loosest first: check that order and how each associates";
    if (sharedPrefixes.length) {
      const prefixes = sharedPrefixes.map((leaf) => this.print({ ...leaf, label: undefined }));
      title += `; the prefix ${prefixes.join(" ")} needs a name to get a level of its own`;
    }
    title += `)${caveat}`;
    return [{ kind: "add-precedence", title, change: { op: "add-levels", levels } }];
  }

  /** The loops that a directive makes are greedy if their rule is. Nothing if their cost is unknown. */
  #greedyCaveat(name: string, numbered: Numbered): string | undefined {
    if (!numbered.grammar.greedy.includes(name)) return "";
    const looped = new Advisor(numbered, computeSets(numbered), this.#uses);
    const cost = new GreedyCosts(looped, this.#budget).of(name);
    if (cost.kind === "unknown") return undefined;
    if (cost.kind !== "loss") return "";
    return `, though with @greedy it rejects ${describeSentence(numbered, cost.example)}`;
  }

  /** Looking further settles any conflict, but cannot make a rule end that never does. */
  #resolve(name: string): Remedy[] {
    const symbol = this.numbered.symbolOf({ op: "ref", name });
    if (this.shortest.length[symbol] === Infinity) return [];
    return [addDirective("resolve", [name], "to let the parser look further")];
  }

  #rewrites(
    trouble: Trouble,
    name: string,
    lookaheads: readonly number[],
    isLoop: boolean,
  ): Remedy[] {
    const { byFix, byHand } = REWRITES[trouble];
    this.#repairable ??= this.#options.findRepairable?.();
    const undecided = this.#repairable?.get(name);
    const stays = (token: number): boolean => !!undecided?.has(this.numbered.nameOf(token));
    if (!undecided || lookaheads.some(stays)) return [rewrite(byHand)];
    if (undecided.size) return [runFix(`${byFix}, and then add @greedy ${printName(name)}`)];
    if (trouble === "empty-loop") return [rewrite(byHand), runFix(byFix)];
    return [runFix(isLoop ? `${byFix} as a loop` : byFix)];
  }

  #greedy(name: string): Remedy[] {
    this.#greedyCosts ??= new GreedyCosts(this, this.#budget);
    const cost = this.#greedyCosts.of(name);
    if (cost.kind === "unknown") return [];
    let purpose = "if that part should always win";
    if (cost.kind === "loss") {
      purpose += `, which rejects ${describeSentence(this.numbered, cost.example)}`;
    } else if (cost.kind === "none-found") {
      purpose += " (a search found no input that this rejects)";
    }
    if (this.#leansRight(name)) purpose += `, though ${name} then leans right`;
    return [addDirective("greedy", [name], purpose)];
  }

  #leansRight(name: string): boolean {
    const { grammar, symbolOf, productionOf } = this.numbered;
    const production = productionOf(symbolOf({ op: "ref", name }));
    if (!production || !grammar.left.includes(name)) return false;
    return trailingCall(production, this.numbered, this.sets) !== undefined;
  }

  #left(rule: Rule): Remedy[] {
    const { name } = rule;
    const { grammar } = this.numbered;
    if (grammar.left.includes(name) || !this.#becomesLoop(rule)) return [];
    let purpose = "to keep the rule and get left-leaning results";
    if (hasSeveralOperators(rule)) purpose += " (its operators then share one level of precedence)";
    if (grammar.greedy.includes(name)) {
      if (!this.#budget.spend(this.numbered.productions.length * STEPS_PER_PRODUCTION)) return [];
      const numbered = numberSymbols({ ...grammar, left: [...grammar.left, name] });
      const caveat = this.#greedyCaveat(name, numbered);
      if (caveat === undefined) return [];
      purpose += caveat;
    }
    return [addDirective("left", [name], purpose)];
  }

  /** Whether `@left` leaves no left recursion in the rule, and makes a loop that can stop. */
  #becomesLoop(rule: Rule): boolean {
    const parts = leftParts(rule);
    if (!parts) return false;
    this.#lookahead ??= new Lookahead(this.numbered, this.sets);
    const lookahead = this.#lookahead;
    const turns = [...parts.turns.keys()];
    if (turns.some((turn) => lookahead.isNullable(turn))) return false;
    const canBeEmpty = parts.bases.some((base) => lookahead.isNullable(base));
    const openers = canBeEmpty ? [...parts.bases, ...turns] : parts.bases;
    return !lookahead.beginsWith({ op: "alt", items: openers }, rule.name);
  }
}
