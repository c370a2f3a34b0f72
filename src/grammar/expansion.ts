/** Collects the rules that stand for named alternatives and levels of precedence. */
import { alternativeNames, alternativesOf, shapeOf } from "./alternatives.js";
import { alt, ref } from "./expression.js";
import { append } from "./graph.js";
import type { Expression, Grammar, Rule } from "./model.js";
import { everyName } from "./uses.js";

/**
 * What a generated rule is for.
 * - `named`: an alternative with a name. The first has that name, and any others are calls of it.
 * - `node`: an alternative with no name, which makes a node of its rule's own type.
 * - `turn`: holds the rest of an alternative that begins with its own rule.
 * - `operand`: a call of its owner that takes only a part of what the owner matches.
 * - `layer`: chooses among the alternatives of some levels.
 * - `loose`: a layer of prefix operators that are looser than the operand in which they stand.
 * - `guard`: matches nothing, and lets only looser operators follow.
 */
export type Role = "named" | "node" | "turn" | "operand" | "layer" | "loose" | "guard";

export class Expansion {
  readonly roles = new Map<string, Role>();
  /** For each named alternative, the rule that it was written in. */
  readonly parents = new Map<string, string>();
  /** For each turn of a loop, the reference to its own rule that it began with. */
  readonly leftHeads = new Map<Expression, Expression>();
  /** For each reference to an operand rule, the one that was written. */
  readonly writtenCalls = new Map<Expression, Expression>();
  readonly #grammar: Grammar;
  /** By the rule or alternative whose name they bear. */
  readonly #rules = new Map<string, Rule[]>();
  readonly #counts = new Map<string, number>();
  #taken: Set<string> | undefined;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
  }

  get taken(): Set<string> {
    this.#taken ??= new Set(everyName(this.#grammar));
    return this.#taken;
  }

  /** A name for a rule that `define` will add. */
  nameIn(owner: string): string {
    let number = (this.#counts.get(owner) ?? 0) + 1;
    while (this.taken.has(`_${owner}_${number}`)) number++;
    this.#counts.set(owner, number);
    return `_${owner}_${number}`;
  }

  /** `origin` is what messages show for the rule. */
  define(
    name: string,
    role: Role,
    parts: Pick<Rule, "owner" | "expression" | "origin">,
  ): Expression {
    const at = parts.origin?.at ?? parts.expression.at;
    this.roles.set(name, role);
    append(this.#rules, parts.owner ?? name, { kind: "rule", name, at, ...parts });
    return { ...ref(name), at };
  }

  add(owner: string, role: Role, expression: Expression, origin = expression): Expression {
    return this.define(this.nameIn(owner), role, { owner, expression, origin });
  }

  /** A reference that trees and handlers take for the `written` one. */
  call(written: Expression, name: string): Expression {
    const call = { ...written, name } as Expression;
    this.writtenCalls.set(call, written);
    return call;
  }

  /** A reference to a rule that makes the node of an alternative of `rule`, out of `content`. */
  node(rule: Rule, { nodeType }: Expression, content: Expression, origin = content): Expression {
    // Lowering takes a rule's own expression apart, and a sequence keeps a lone leaf as it is.
    const items = content.op === "seq" ? content.items : [content];
    const expression: Expression = { op: "seq", items, at: content.at };
    const isFree = nodeType && (this.parents.get(nodeType) ?? rule.name) === rule.name;
    if (!isFree || this.#isRuleName(nodeType))
      return this.add(rule.name, "node", expression, origin);
    if (this.parents.has(nodeType)) return this.add(nodeType, "named", expression, origin);
    this.parents.set(nodeType, rule.name);
    return this.define(nodeType, "named", { expression, origin });
  }

  /** A choice of `alternatives` of the rule, in which each that makes a node has a rule. */
  withNodes(rule: Rule, alternatives = alternativesOf(rule)): Expression {
    const members = new Set(shapeOf(rule).members);
    const isMember = (part: Expression): boolean =>
      members.has(this.writtenCalls.get(part) ?? part);
    return alt(alternatives.map((part) => (isMember(part) ? part : this.node(rule, part, part))));
  }

  /** What was added for a written rule, in the order of the tables. */
  rulesBehind(rule: Rule): Rule[] {
    const named = alternativeNames(rule).filter((name) => this.parents.get(name) === rule.name);
    return [rule.name, ...named].flatMap((name) => this.#rules.get(name) ?? []);
  }

  /** `check` refuses such a name. Until then, the alternative counts as having none. */
  #isRuleName(name: string): boolean {
    return this.taken.has(name);
  }
}
