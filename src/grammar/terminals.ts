import { codeOf, hexText } from "./characters.js";
import { isEmpty, transform } from "./expression.js";
import { append } from "./graph.js";
import { type Expression, type Grammar, type Place, type Rule, rulesByName } from "./model.js";
import { symbolName } from "./rule.js";
import { hasCase, lowerCase } from "./unicode/cases.js";

/** Of two terminals that match the same text, the one in the earlier tier wins. */
const TIERS = ["exact", "any-case", "external", "defined"] as const;

/** What a terminal is, however it is spelt and wherever a transform has put it. */
export interface TerminalIdentity {
  /** The same for all spellings of one terminal, and for no other. */
  readonly key: string;
  /** The key before lowering, which makes twins of a terminal that was written twice. */
  readonly writtenKey: string;
  /** The name of the rule that lowering made for it, by which handlers know it. */
  readonly loweredName?: string;
  /** The first two tiers hold the literals. An undefined name counts as external. */
  readonly tier: (typeof TIERS)[number];
  /** The leaf as the author wrote it. */
  readonly written: Expression;
  /** What it matches, with `@ignore-case` applied. */
  readonly expression: Expression;
  /** The written rule that defines it or, for a terminal without a name, uses it. */
  readonly rule?: string;
  readonly at?: Place;
}

export function ranksAsLiteral({ tier }: TerminalIdentity): boolean {
  return tier === "exact" || tier === "any-case";
}

/** Whether this leaf of an ordinary rule matches in any case, by its own mark or `@ignore-case`. */
export function ignoresCase(leaf: Expression, { ignoreCase }: Grammar): boolean {
  if (leaf.op !== "literal") return leaf.op === "istr";
  if (!ignoreCase || ignoreCase.except.includes(leaf.text)) return false;
  return ignoreCase.literals === "all" || leaf.quote === '"';
}

/** A printable hex character is that literal, so that messages show it and conflicts are seen. */
function canonicalLeaf(leaf: Expression, grammar: Grammar): Expression {
  if (leaf.op === "hex") {
    const code = codeOf(leaf.text);
    if (code < 0x21 || code > 0x7e) return { op: "hex", text: hexText(code) };
    return { op: "literal", text: String.fromCharCode(code) };
  }
  if (leaf.op !== "literal" && leaf.op !== "istr") return leaf;
  const { text } = leaf;
  return { op: hasCase(text) && ignoresCase(leaf, grammar) ? "istr" : "literal", text };
}

/** The key of a leaf to which `@ignore-case` has been applied. */
export function canonicalKey(leaf: Expression): string {
  return `${leaf.op} ${leaf.op === "istr" ? lowerCase(leaf.text) : symbolName(leaf)}`;
}

/** The one place that knows the identity, case and priority of a grammar's terminals. */
export class Terminals {
  readonly #grammar: Grammar;
  readonly #rules: Map<string, Rule>;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.#rules = rulesByName(grammar);
  }

  /** The expression with each stand-in put back where it was written. */
  asWritten(expression: Expression): Expression {
    return transform(expression, (part) => {
      const rule = part.op === "ref" ? this.#rules.get(part.name) : undefined;
      return rule?.isStandIn ? this.asWritten(rule.expression) : part;
    });
  }

  /** Whether a leaf is the empty string, and so no terminal. */
  isEmpty(leaf: Expression): boolean {
    return isEmpty(this.asWritten(leaf));
  }

  writtenKeyOf(leaf: Expression): string {
    return canonicalKey(canonicalLeaf(this.asWritten(leaf), this.#grammar));
  }

  /**
   * Twins stay apart, so that each keeps its name: the parser can accept only one at a time.
   * That is not so under `@greedy`, which must see that they are the same.
   */
  keyOf(leaf: Expression): string {
    const staysApart = this.#loweredName(leaf) !== undefined && !this.#grammar.greedy.length;
    return staysApart ? canonicalKey(leaf) : this.writtenKeyOf(leaf);
  }

  #loweredName(leaf: Expression): string | undefined {
    const rule = leaf.op === "ref" ? this.#rules.get(leaf.name) : undefined;
    return rule?.isStandIn && rule.owner ? rule.name : undefined;
  }

  /** Identifies a leaf of the ordinary rule `user`. For a terminal rule, pass a reference to it. */
  identify(leaf: Expression, user?: Rule): TerminalIdentity {
    const written = this.asWritten(leaf);
    const expression = canonicalLeaf(written, this.#grammar);
    const definition = written.op === "ref" ? this.#rules.get(written.name) : undefined;
    let tier: TerminalIdentity["tier"] = "defined";
    if (expression.op === "literal") tier = "exact";
    else if (expression.op === "istr") tier = "any-case";
    else if (expression.op === "ref" && !definition) tier = "external";
    return {
      key: this.keyOf(leaf),
      writtenKey: canonicalKey(expression),
      loweredName: this.#loweredName(leaf),
      tier,
      written,
      expression,
      rule: definition?.name ?? user?.owner ?? user?.name,
      at: definition?.at ?? written.at,
    };
  }

  /**
   * Each terminal once, the highest priority first: by tier, then by the grammar's `terminalOrder`,
   * then for defined terminals by the place of their rule, and last by first use. Twins rank together.
   */
  byPriority(uses: readonly TerminalIdentity[]): TerminalIdentity[] {
    const seen = new Set<string>();
    const twins = new Map<string, TerminalIdentity[]>();
    for (const use of uses) {
      if (seen.has(use.key)) continue;
      seen.add(use.key);
      append(twins, use.writtenKey, use);
    }
    const order = this.#grammar.terminalOrder ?? [];
    const pinned = positions(order.map((leaf) => this.writtenKeyOf(leaf)));
    const defined = positions(this.#rules.keys());
    const place = ({ tier, rule = "" }: TerminalIdentity): number =>
      tier === "defined" ? defined(rule) : 0;
    const ranked = [...twins.values()].sort(
      ([a], [b]) =>
        TIERS.indexOf(a.tier) - TIERS.indexOf(b.tier) ||
        pinned(a.writtenKey) - pinned(b.writtenKey) ||
        place(a) - place(b),
    );
    return ranked.flat();
  }
}

/** Tells where a name first comes in a list. A name that is not there comes after all that are. */
function positions(names: Iterable<string>): (name: string) => number {
  const indexes = new Map([...new Set(names)].map((name, index) => [name, index]));
  return (name) => indexes.get(name) ?? indexes.size;
}

/** The grammar as its printed text has it, where a stand-in is a terminal like any named one. */
export function withNamedStandIns(grammar: Grammar): Grammar {
  return { ...grammar, rules: grammar.rules.map(({ isStandIn, ...rule }) => rule) };
}
