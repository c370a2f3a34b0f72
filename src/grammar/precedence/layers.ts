/**
 * Writes a rule with operators as one rule a level, as one would by hand:
 *
 *     layer[i]   ::= (layer[i + 1] | prefix[i]) turns[i]
 *     turns[i]   ::= (infix[i] operand[i + 1] | postfix[i] tighter[i])*
 *     operand[i] ::= layer[i] | any prefix below level i
 *
 * These are all parts of the one written rule, so the runtime folds the way through them into a
 * single step, and only an operand is a call.
 */
import type { Expansion } from "../expansion.js";
import { alt, EMPTY, ref, seq, unary } from "../expression.js";
import type { Associativity, Expression, Rule } from "../model.js";
import { changeEnds } from "../turns.js";
import type { Narrow } from "./narrow.js";
import type { Ranked, Ranking } from "./operations.js";

interface Tier {
  readonly associativity: Associativity;
  readonly operations: readonly Ranked[];
}

/** The parts of one level, which the levels beside it are made of. */
interface Parts {
  readonly prefixes: Expression[];
  readonly turns: Expression | undefined;
}

function tiersOf(operations: readonly Ranked[]): Tier[] {
  const levels = [...new Set(operations.map(({ level }) => level))].sort((a, b) => a - b);
  return levels.map((level) => {
    const own = operations.filter((operation) => operation.level === level);
    return { associativity: own[0].associativity, operations: own };
  });
}

class Layers {
  readonly #rule: Rule;
  readonly #expansion: Expansion;
  readonly #narrow: (content: Expression) => Expression;
  readonly #closed: readonly Expression[];
  readonly #tiers: Tier[];
  /** The names of the operand rules that are called, by their loosest tier. */
  readonly #operands = new Map<number, string>();
  readonly #loosestPrefix: number;

  constructor(rule: Rule, ranking: Ranking, expansion: Expansion, narrow: Narrow) {
    this.#rule = rule;
    this.#expansion = expansion;
    this.#narrow = narrow;
    this.#closed = ranking.closed;
    this.#tiers = tiersOf(ranking.operations);
    this.#loosestPrefix = this.#tiers.findIndex(({ operations }) =>
      operations.some(({ fixity }) => fixity === "prefix"),
    );
  }

  build(): Expression {
    const closed = this.#closed;
    const tiers = this.#tiers;
    const layers: Expression[] = [];
    const prefixes: Expression[][] = [];
    const choice = this.#expansion.withNodes(this.#rule, [...closed]);
    layers[tiers.length] = this.#add("layer", choice, alt(closed));
    /** The turns of all tiers above the one in hand. */
    let tighter: Expression[] = [];
    for (let index = tiers.length - 1; index >= 0; index--) {
      const parts = this.#partsOf(index, tighter);
      prefixes[index] = parts.prefixes;
      layers[index] = this.#add("layer", this.#layer(index, layers[index + 1], parts));
      const isNeeded = tiers
        .slice(0, index)
        .some(({ operations }) => operations.some(({ fixity }) => fixity === "postfix"));
      if (parts.turns && isNeeded) tighter = [this.#add("layer", seq([...tighter, parts.turns]))];
    }
    this.#defineOperands(layers, prefixes);
    return layers[0];
  }

  /** Messages show such a rule as the written one, unless there is something better to show. */
  #add(role: "layer" | "loose" | "guard", expression: Expression, origin?: Expression): Expression {
    const { name, at } = this.#rule;
    return this.#expansion.add(name, role, expression, origin ?? { ...ref(name), at });
  }

  /**
   * Under `@resolve` the earlier alternative wins. The closed ones stay together, so a prefix goes
   * before them unless it was written behind them all: a keyword then wins over a name.
   */
  #goesFirst({ at }: Expression): boolean {
    const last = this.#closed.at(-1)?.at;
    return !at || at.source !== last?.source || at.start < last.start;
  }

  #layer(index: number, inner: Expression, { prefixes, turns }: Parts): Expression {
    const followed = (part: Expression): Expression => (turns ? seq([part, turns]) : part);
    const before = prefixes.filter((prefix) => this.#goesFirst(prefix));
    const behind = prefixes.filter((prefix) => !this.#goesFirst(prefix));
    const choiceWith = (part: Expression): Expression => alt([...before, part, ...behind]);
    const isLeft = this.#tiers[index].associativity === "left";
    return isLeft ? followed(choiceWith(inner)) : choiceWith(followed(inner));
  }

  #partsOf(index: number, tighter: readonly Expression[]): Parts {
    const { associativity, operations } = this.#tiers[index];
    // Behind a loose prefix, the caller's own turns of this level would go on with the chain.
    const needsGuard =
      associativity === "none" && this.#loosestPrefix >= 0 && this.#loosestPrefix <= index;
    const guard = needsGuard ? [this.#add("guard", EMPTY, EMPTY)] : [];
    const of = (fixity: Ranked["fixity"], behind: readonly Expression[]): Expression[] =>
      operations
        .filter((operation) => operation.fixity === fixity)
        .map((operation) => this.#operation(operation, index, behind));
    const prefixes = of("prefix", guard);
    const infixes = of("infix", guard);
    const postfixes = of("postfix", tighter);
    const repeated =
      associativity === "left" ? inWrittenOrder([...infixes, ...postfixes]) : postfixes;
    const last = associativity === "left" ? [] : infixes;
    const group = (op: "star" | "opt", turns: Expression[]): Expression[] =>
      turns.length ? [{ ...unary(op, alt(turns)), at: turns[0].at }] : [];
    const turns = seq([...group("star", repeated), ...group("opt", last)]);
    const hasTurns = infixes.length + postfixes.length > 0;
    return { prefixes, turns: hasTurns ? this.#add("layer", turns, turns) : undefined };
  }

  /** A reference to a rule for the operation, and for what must come `behind` it. */
  #operation(operation: Ranked, index: number, behind: readonly Expression[]): Expression {
    const expansion = this.#expansion;
    const { name } = this.#rule;
    const { alternative, head, associativity } = operation;
    const operandTier = associativity === "right" ? index : index + 1;
    const content = changeEnds(this.#narrow(operation.content), (end) => {
      const isOperand = end.op === "ref" && end.name === name && operandTier > 0;
      return isOperand ? expansion.call(end, this.#operand(operandTier)) : end;
    });
    const origin = { ...operation.content, nodeType: undefined };
    let part = expansion.node(this.#rule, alternative, content, origin);
    if (head) {
      const turn = { ...origin };
      expansion.leftHeads.set(turn, head);
      part = expansion.add(name, "turn", seq([part]), turn);
    }
    return behind.length ? this.#add("layer", seq([part, ...behind]), origin) : part;
  }

  #operand(tier: number): string {
    const name = this.#operands.get(tier) ?? this.#expansion.nameIn(this.#rule.name);
    this.#operands.set(tier, name);
    return name;
  }

  #defineOperands(layers: readonly Expression[], prefixes: readonly Expression[][]): void {
    const owner = this.#rule.name;
    const tightest = Math.max(0, ...this.#operands.keys());
    const extended = (looser: Expression[], added: Expression[]): Expression[] =>
      added.length ? [this.#add("loose", alt([...added, ...looser]))] : looser;
    let before: Expression[] = [];
    let behind: Expression[] = [];
    for (let tier = 1; tier <= tightest; tier++) {
      const added = prefixes[tier - 1];
      before = extended(
        before,
        added.filter((prefix) => this.#goesFirst(prefix)),
      );
      behind = extended(
        behind,
        added.filter((prefix) => !this.#goesFirst(prefix)),
      );
      const name = this.#operands.get(tier);
      if (!name) continue;
      const expression = alt([...before, layers[tier], ...behind]);
      this.#expansion.define(name, "operand", { owner, expression });
    }
  }
}

function inWrittenOrder(parts: readonly Expression[]): Expression[] {
  return parts.toSorted((a, b) => (a.at?.start ?? 0) - (b.at?.start ?? 0));
}

/** The rule's new expression. The rules that it uses go to `expansion`. */
export function layered(
  rule: Rule,
  ranking: Ranking,
  expansion: Expansion,
  narrow: Narrow,
): Expression {
  return new Layers(rule, ranking, expansion, narrow).build();
}
