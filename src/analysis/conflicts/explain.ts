/** Turns conflicts into problems, in the user's terms. */
import type { Place } from "../../grammar/model.js";
import { error, type Problem, type Related, relatedAt } from "../../grammar/problem.js";
import { adviceOf, clauseOf, runFix } from "../../grammar/remedy.js";
import { type Item, isLoopTurn, type Numbered, type Production } from "../numbering.js";
import { intersect, singleton } from "../terminal-set.js";
import type { Advisor } from "./advisor.js";
import type { Conflict, EmptyLoop, FirstFirst, FirstFollow } from "./find.js";
import type { Follower } from "./followers.js";
import {
  describeExpression,
  describeItem,
  describePlace,
  listTerminals,
  writtenForm,
} from "./phrases.js";

/** A message shows only the end of a longer example. */
const MOST_SHOWN = 20;

/** What is particular to one kind of conflict. */
interface Account {
  readonly at: Place | undefined;
  /** The cause, and the two parts that compete. */
  readonly lines: readonly string[];
  readonly related: readonly Related[];
}

function holdsLevels({ role }: Production): boolean {
  return role === "layer" || role === "loose";
}

class Explainer {
  readonly #numbered: Numbered;
  readonly #advisor: Advisor;

  constructor(advisor: Advisor) {
    this.#numbered = advisor.numbered;
    this.#advisor = advisor;
  }

  explain(conflict: Conflict): Problem {
    switch (conflict.kind) {
      case "empty-loop":
        return this.#emptyLoop(conflict);
      case "first-first":
        return this.#problem(conflict, this.#firstFirst(conflict));
      case "first-follow":
        return this.#problem(conflict, this.#firstFollow(conflict));
    }
  }

  placeOf(production: Production): Place | undefined {
    return writtenForm(this.#numbered, production).at ?? production.rule.at;
  }

  #emptyLoop({ production }: EmptyLoop): Problem {
    const [turn] = production.alternatives[1];
    const [repeated] = (this.#numbered.productionOf(turn.symbol) as Production).alternatives[0];
    const body = describeItem(this.#advisor, turn);
    const rule = production.owner.name;
    const related = relatedAt(repeated.source.at, `${body} can match nothing`);
    const remedies = this.#advisor.remedies("empty-loop", production.owner);
    const clauses = remedies.map((remedy) =>
      remedy.kind === "run-fix" ? runFix("do so") : remedy,
    );
    return error(
      "empty-loop",
      { rule, at: this.placeOf(production), related, remedies },
      `In ${rule}, the repeated part ${body} can match nothing, so the loop could never stop.`,
      adviceOf(clauses),
    );
  }

  #firstFirst({ production, alternative, rival, lookaheads }: FirstFirst): Account {
    const { alternatives, owner, rule } = production;
    const itemOf = (choice: number): Item | undefined =>
      this.#asWritten(alternatives[choice][0], lookaheads[0]);
    const placeOf = (choice: number): Place | undefined =>
      itemOf(choice)?.source.at ?? rule.origin?.at ?? rule.at;
    const shared = lookaheads.length
      ? `begin with ${listTerminals(this.#numbered, lookaheads)}`
      : "match nothing";
    return {
      at: placeOf(alternative),
      lines: [
        `In ${owner.name}, two alternatives can ${shared}.`,
        `one:   ${this.#describeChoice(production, itemOf(rival))}`,
        `other: ${this.#describeChoice(production, itemOf(alternative))}`,
      ],
      related: relatedAt(placeOf(rival), `This alternative can also ${shared}`),
    };
  }

  #firstFollow({ production, lookaheads }: FirstFollow): Account {
    const numbered = this.#numbered;
    const { symbol, owner, rule } = production;
    const part = rule.cleanup === "star" ? "repeated" : "optional";
    const follower = this.#advisor.followers.nearest(symbol, lookaheads[0]);
    const followerAt = follower.item.source.at ?? follower.production.rule.at;
    const isEnclosing = follower.item.symbol === symbol && follower.behind !== symbol;
    const after = isEnclosing
      ? `the same part of an enclosing ${follower.production.owner.name}`
      : this.#describeFollower(follower) + describePlace(followerAt);
    return {
      at: this.placeOf(production),
      lines: [
        `In ${owner.name}, ${listTerminals(numbered, lookaheads)} can both begin the ${part} part and come after it.`,
        `${part}: ${describeExpression(this.#advisor, writtenForm(numbered, production))}`,
        `after it: ${after}`,
      ],
      related: relatedAt(
        followerAt,
        `${numbered.nameOf(lookaheads[0])} can come after the ${part} part here`,
      ),
    };
  }

  /** Where an item holds several levels of precedence, the alternative that `lookahead` begins. */
  #asWritten(outer: Item | undefined, lookahead: number | undefined): Item | undefined {
    const { first } = this.#advisor.sets;
    const wanted = lookahead === undefined ? 0n : singleton(lookahead);
    let item = outer;
    for (let inner = item; inner; ) {
      item = inner;
      const production = this.#numbered.productionOf(item.symbol);
      if (!production || !holdsLevels(production)) break;
      inner = production.alternatives.flat().find(({ symbol }) => intersect(first[symbol], wanted));
    }
    return item;
  }

  #describeChoice({ rule }: Production, item: Item | undefined): string {
    if (!item) return rule.cleanup ? "leaving the part out" : "nothing";
    return describeItem(this.#advisor, item) + describePlace(item.source.at);
  }

  #describeFollower({ item, production }: Follower): string {
    const numbered = this.#numbered;
    const loop = isLoopTurn(production) ? numbered.productionOf(item.symbol) : undefined;
    const text = loop
      ? `the next turn of ${describeExpression(this.#advisor, writtenForm(numbered, loop))}`
      : describeItem(this.#advisor, item);
    return `${text} in ${production.owner.name}`;
  }

  #problem(conflict: FirstFirst | FirstFollow, account: Account): Problem {
    const { kind, production, lookaheads } = conflict;
    const { nameOf } = this.#numbered;
    const lines = [...account.lines];
    const example = this.#advisor.shortest.prefix(production.symbol)?.map(nameOf);
    if (example) {
      const shown = example.length > MOST_SHOWN ? ["…", ...example.slice(-MOST_SHOWN)] : example;
      const input = [...shown, "•", ...lookaheads.slice(0, 1).map(nameOf)].join(" ");
      lines.push(`The shortest input that reaches the choice (•): ${input}`);
    }
    const remedies = this.#advisor.remedies(kind, production.owner, lookaheads);
    lines.push(`Remedy: ${remedies.map(clauseOf).join("; or ")}.`);
    const { at, related } = account;
    const rule = production.owner.name;
    return error(kind, { rule, at, example: example ?? [], related, remedies }, ...lines);
  }
}

export function conflictProblems(conflicts: readonly Conflict[], advisor: Advisor): Problem[] {
  const explainer = new Explainer(advisor);
  const problems: Problem[] = [];
  // The optional copies of one bounded repeat share a place, and all have the same conflict.
  const reported = new Set<Place>();
  const toldOfLevels = new Set<string>();
  for (const conflict of conflicts) {
    const at = conflict.kind === "first-follow" && explainer.placeOf(conflict.production);
    if (at) {
      if (reported.has(at)) continue;
      reported.add(at);
    }
    const problem = explainer.explain(conflict);
    // Each level of precedence chooses anew among the same written alternatives.
    const places = [problem.at, ...problem.related.map((related) => related.at)];
    const key = JSON.stringify([problem.cause, ...places.map((place) => place?.start)]);
    const isOfLevels = conflict.production.isOperand || holdsLevels(conflict.production);
    if (!isOfLevels || !toldOfLevels.has(key)) problems.push(problem);
    toldOfLevels.add(key);
  }
  return problems;
}
