/**
 * Writes a rule with operators as rules for each level, much as one would by hand:
 *
 *     operand[i] ::= closed turns[n] … turns[i]
 *                  | prefix[k] turns[k] … turns[i]     for k ≥ i
 *                  | prefix[k]                         for k < i
 *     turns[i]   ::= (infix[i] operand[i + 1] | postfix[i] turns[n] … turns[i + 1])*
 *
 * These are all parts of the one written rule, so the runtime folds the way through them into a
 * single step, and only an operand is a call.
 */
import type { Expansion } from "../expansion.js";
import { alt, EMPTY, ref, seq, unary } from "../expression.js";
import { append } from "../graph.js";
import type { Associativity, Expression, Rule } from "../model.js";
import type { Narrow } from "./narrow.js";
import type { Ranked, Ranking } from "./operations.js";

/** A level that the rule uses. */
interface Tier {
  readonly associativity: Associativity;
  readonly operations: readonly Ranked[];
}

/** What an operand can begin with: a prefix alternative, or some closed ones in a row. */
interface Opening {
  readonly part: Expression;
  readonly origin: Expression;
  /** The tightest tier whose turns can follow it. */
  readonly tightest: number;
  /** For a prefix, its tier, and what stands for it in operands that are tighter. */
  readonly prefix?: { readonly tier: number; readonly loose: () => Expression };
}

function tiersOf(operations: readonly Ranked[]): Tier[] {
  const byLevel = new Map<number, Ranked[]>();
  for (const operation of operations) append(byLevel, operation.level, operation);
  return [...byLevel]
    .sort(([a], [b]) => a - b)
    .map(([, own]) => ({ associativity: own[0].associativity, operations: own }));
}

class Layers {
  readonly #rule: Rule;
  readonly #ranking: Ranking;
  readonly #expansion: Expansion;
  readonly #narrow: Narrow;
  readonly #tiers: Tier[];
  /** By tier. One with only prefixes has none. */
  readonly #turns: (Expression | undefined)[] = [];
  /** By the tightest tier and then by the loosest, the turns of those and of all between. */
  readonly #tails: Expression[][][] = [];
  /** By written alternative. */
  readonly #prefixes = new Map<Expression, Opening[]>();
  /** The names of the operand rules that are called, by their loosest tier. */
  readonly #operands = new Map<number, string>();

  constructor(rule: Rule, ranking: Ranking, expansion: Expansion, narrow: Narrow) {
    this.#rule = rule;
    this.#ranking = ranking;
    this.#expansion = expansion;
    this.#narrow = narrow;
    this.#tiers = tiersOf(ranking.operations);
  }

  build(): Expression {
    for (let tier = this.#tiers.length - 1; tier >= 0; tier--) this.#addTier(tier);
    const openings = this.#openings();
    const choiceAt = (tier: number): Expression =>
      alt(openings.map((opening) => this.#opened(opening, tier)));
    for (const [tier, name] of this.#operands) {
      this.#expansion.define(name, "operand", {
        owner: this.#rule.name,
        expression: choiceAt(tier),
      });
    }
    return this.#add("layer", choiceAt(0));
  }

  /** Messages show such a rule as the written one, unless there is something better to show. */
  #add(role: "layer" | "loose" | "guard", expression: Expression, origin?: Expression): Expression {
    const { name, at } = this.#rule;
    return this.#expansion.add(name, role, expression, origin ?? { ...ref(name), at });
  }

  /** In their written order, as under `@resolve` the earlier alternative wins. */
  #openings(): Opening[] {
    const closed = new Set(this.#ranking.closed);
    const openings: Opening[] = [];
    let row: Expression[] = [];
    const endRow = (): void => {
      if (!row.length) return;
      const origin = alt(row);
      const part = this.#add("layer", this.#expansion.withNodes(this.#rule, row), origin);
      openings.push({ part, origin, tightest: this.#tiers.length - 1 });
      row = [];
    };
    for (const alternative of this.#ranking.alternatives) {
      const prefixes = this.#prefixes.get(alternative);
      if (closed.has(alternative)) row.push(alternative);
      if (!prefixes) continue;
      endRow();
      openings.push(...prefixes);
    }
    endRow();
    return openings;
  }

  /** An operand of this tier that begins with the opening. */
  #opened({ part, origin, tightest, prefix }: Opening, tier: number): Expression {
    if (prefix && prefix.tier < tier) return prefix.loose();
    const tail = this.#tail(tightest, tier);
    return tail.length ? this.#add("layer", seq([part, ...tail]), origin) : part;
  }

  /** One rule for the turns of these tiers and of all between, or none if they have no turns. */
  #tail(tightest: number, loosest: number): Expression[] {
    if (tightest < loosest) return [];
    this.#tails[tightest] ??= [];
    const tails = this.#tails[tightest];
    for (let tier = tightest; !tails[loosest]; tier--) {
      if (tails[tier]) continue;
      const parts = [...(tails[tier + 1] ?? []), this.#turns[tier] ?? []].flat();
      tails[tier] = parts.length > 1 ? [this.#add("layer", seq(parts))] : parts;
    }
    return tails[loosest];
  }

  /** Behind a loose prefix, the caller's own turns of a `none` tier would go on with the chain. */
  #guard(tier: number): Expression[] {
    const hasPrefix = ({ operations }: Tier): boolean =>
      operations.some(({ fixity }) => fixity === "prefix");
    const isNeeded =
      this.#tiers[tier].associativity === "none" && this.#tiers.slice(0, tier + 1).some(hasPrefix);
    return isNeeded ? [this.#add("guard", EMPTY, EMPTY)] : [];
  }

  #addTier(tier: number): void {
    const { associativity, operations } = this.#tiers[tier];
    const guard = this.#guard(tier);
    const repeated: Expression[] = [];
    const last: Expression[] = [];
    for (const operation of operations) {
      const { fixity } = operation;
      const admitsTighter = fixity === "postfix" || operation.admitsTighter;
      const behind = admitsTighter ? this.#tail(this.#tiers.length - 1, tier + 1) : guard;
      const part = this.#operation(operation, tier, behind);
      if (fixity === "prefix") this.#addPrefix(operation, tier, part);
      else if (fixity === "postfix" || associativity === "left") repeated.push(part);
      else last.push(part);
    }
    const group = (op: "star" | "opt", turns: Expression[]): Expression[] =>
      turns.length ? [{ ...unary(op, alt(turns)), at: turns[0].at }] : [];
    const groups = [...group("star", repeated), ...group("opt", last)];
    if (groups.length) this.#turns[tier] = this.#add("layer", seq(groups), seq(groups));
  }

  #addPrefix(
    { alternative, content, associativity }: Ranked,
    tier: number,
    part: Expression,
  ): void {
    const origin = { ...content, nodeType: undefined };
    let known: Expression | undefined;
    const loose = (): Expression => {
      known ??= this.#add("loose", seq([part]), origin);
      return known;
    };
    const tightest = associativity === "left" ? tier : tier - 1;
    append(this.#prefixes, alternative, { part, origin, tightest, prefix: { tier, loose } });
  }

  /** A reference to a rule for the operation, and for what must come `behind` it. */
  #operation(operation: Ranked, tier: number, behind: readonly Expression[]): Expression {
    const expansion = this.#expansion;
    const { name } = this.#rule;
    const { alternative, head, associativity } = operation;
    const operandTier = associativity === "right" ? tier : tier + 1;
    const content = this.#ranking.ends.change(this.#narrow(operation.content), (end) => {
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
