/** Sorts the alternatives of a left-recursive rule by where their operands stand, and by level. */
import { alternativeNames, spreadAlternatives } from "../alternatives.js";
import { itemsOf, ref, withItems } from "../expression.js";
import type { Associativity, Expression, Grammar, Rule } from "../model.js";
import { turnOf } from "../turns.js";
import { Ends, LeftEnds } from "./ends.js";
import { Levels } from "./levels.js";
import {
  type Fixity,
  isWhole,
  listed,
  type Operator,
  OperatorFinder,
  unlisted,
} from "./operators.js";

/** An alternative that has an operand at either end. */
export interface Operation {
  readonly fixity: Fixity;
  /** As it is written. */
  readonly alternative: Expression;
  /** The left operand, which `content` leaves out. */
  readonly head?: Expression;
  readonly content: Expression;
}

export interface Ranked extends Operation {
  readonly level: number;
  readonly associativity: Associativity;
  /** Under `@left`, one that can end without its operand may have any operator behind it. */
  readonly admitsTighter?: boolean;
}

export interface Sorted {
  readonly ends: Ends;
  /** All of them, in their written order. */
  readonly alternatives: readonly Expression[];
  /** The alternatives with no operand at an end. */
  readonly closed: readonly Expression[];
  readonly operations: readonly Operation[];
}

export interface Ranking extends Sorted {
  readonly operations: readonly Ranked[];
  /** The operator of each operation before it was split. Under `@left` alone, none is needed. */
  readonly operators: ReadonlyMap<Operation, Operator>;
}

/** `@left` puts all infix operators on one level, and leaves the others to their operands. */
const LEVELS_OF_LEFT: Record<Fixity, number> = { infix: 0, prefix: 1, postfix: 2 };

/** So that an operator with no level gets one error, and no conflicts besides. */
const BELOW_ALL = -1;

/** `e ('+' e | '!')` is an infix and a postfix operation. */
function byFixity(rest: Expression, name: string, ends: Ends): Expression[] {
  const [choice, ...others] = itemsOf(rest);
  if (others.length || choice?.op !== "alt") return [rest];
  const open = choice.items.filter((member) => ends.has(member, name));
  const closed = choice.items.filter((member) => !open.includes(member));
  const groups = [open, closed].filter((members) => members.length);
  return groups.map((members) => withItems(rest, [withItems(choice, members)]));
}

/** Nothing unless the rule begins with itself in some alternatives, and not in all. */
export function sortAlternatives(rule: Rule, ends: Ends, isLeft = false): Sorted | undefined {
  const { name } = rule;
  const closed: Expression[] = [];
  const operations: Operation[] = [];
  const alternatives = spreadAlternatives(rule);
  for (const alternative of alternatives) {
    const turn = turnOf(alternative, name);
    if (turn) {
      for (const content of byFixity(turn.rest, name, ends)) {
        const fixity = ends.has(content, name) ? "infix" : "postfix";
        operations.push({ fixity, alternative, head: turn.head, content });
      }
    } else if (ends.has(alternative, name)) {
      operations.push({ fixity: "prefix", alternative, content: alternative });
    } else {
      closed.push(alternative);
    }
  }
  const canClose = ({ head, content }: Operation): boolean =>
    !head && !ends.isAlways(content, name);
  const hasBase = closed.length > 0 || (isLeft && operations.some(canClose));
  const isLoop = hasBase && operations.some(({ head }) => head);
  return isLoop ? { ends, alternatives, closed, operations } : undefined;
}

export class Ranker {
  readonly ends: Ends;
  readonly levels: Levels;
  readonly finder: OperatorFinder;
  readonly #grammar: Grammar;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.ends = new Ends(grammar);
    this.levels = new Levels(grammar);
    this.finder = new OperatorFinder(grammar, this.levels);
  }

  /** Nothing for a rule that `@precedence` leaves alone, unless it has both `@left` and names. */
  rank(rule: Rule): Ranking | undefined {
    const isLeft = this.#grammar.left.includes(rule.name);
    const mayApply = rule.kind === "rule" && (isLeft || this.levels.listings.length > 0);
    const sorted = mayApply && sortAlternatives(rule, this.ends, isLeft);
    if (!sorted) return undefined;
    const { operations } = sorted;
    const operators = new Map(operations.map((one) => [one, this.#operatorOf(one)]));
    const isList = isLeft && operations.every(({ fixity }) => fixity === "postfix");
    const hasLevel = (operation: Operation, operator: Operator): boolean =>
      operation.fixity === "postfix" ? isWhole(operator) : operator.pieces.length > 0;
    if (!isList && [...operators].some(([one, operator]) => hasLevel(one, operator))) {
      const ranked = [...operators].flatMap(([one, operator]) => this.#split(one, operator));
      return { ...sorted, operations: ranked, operators };
    }
    return isLeft && alternativeNames(rule).length ? this.#rankAsLeft(rule) : undefined;
  }

  #rankAsLeft(rule: Rule): Ranking | undefined {
    const sorted = sortAlternatives(rule, new LeftEnds(this.#grammar), true);
    if (!sorted) return undefined;
    const ranked = sorted.operations.map(
      (one): Ranked => ({
        ...one,
        level: LEVELS_OF_LEFT[one.fixity],
        associativity: "left",
        admitsTighter: !sorted.ends.isAlways(one.content, rule.name),
      }),
    );
    return { ...sorted, operations: ranked, operators: new Map() };
  }

  #operatorOf({ alternative, content, fixity }: Operation): Operator {
    const listing = alternative.nodeType && this.levels.of(ref(alternative.nodeType));
    if (listing) return listed(listing, content);
    return this.finder.find(content, fixity) ?? unlisted(content);
  }

  #split(operation: Operation, operator: Operator): Ranked[] {
    if (!isWhole(operator)) return [{ ...operation, level: BELOW_ALL, associativity: "left" }];
    return operator.pieces.map(({ level, part }) => {
      const { associativity = "left" } = this.#grammar.precedence?.[level] ?? {};
      return { ...operation, content: part, level, associativity };
    });
  }
}
