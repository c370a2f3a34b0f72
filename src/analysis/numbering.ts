import { codeOf, hexText } from "../grammar/characters.js";
import { alt, flatten, isEmpty, itemsOf, ref, references } from "../grammar/expression.js";
import { reachable } from "../grammar/graph.js";
import { loopLeftRules } from "../grammar/left.js";
import { toBnf } from "../grammar/lower.js";
import {
  EMPTY_RULE,
  type Expression,
  type Grammar,
  ignoresCase,
  PASS_RULE,
  type Place,
  passRule,
  type Rule,
  rulesByName,
  startNames,
} from "../grammar/model.js";
import { symbolName } from "../grammar/rule.js";

export interface Terminal {
  readonly name: string;
  /** An undefined name counts as external, so that the rest of the grammar can be checked. */
  readonly kind: "eof" | "literal" | "defined" | "external";
  readonly expression?: Expression;
  /** The written rule that defines or first uses it. */
  readonly rule?: string;
  readonly at?: Place;
}

export interface Item {
  readonly symbol: number;
  /** The part of the written rule that the symbol stands for. */
  readonly source: Expression;
}

export interface Production {
  readonly symbol: number;
  readonly rule: Rule;
  /** The rule that the user wrote. */
  readonly owner: Rule;
  readonly alternatives: Item[][];
  /** For a turn of an `@left` rule, the reference to itself that the turn began with. */
  readonly leftHead?: Expression;
}

export function isWritten({ rule, owner }: Production): boolean {
  return rule.name === owner.name;
}

/** One turn of a repetition, whose last symbol is the jump back. */
export function isLoopTurn(production: Production): boolean {
  return production.rule.cleanup === "merge" && !isWritten(production);
}

/** The reachable part of a grammar in BNF. Terminals are numbered by priority, then the rules. */
export interface Numbered {
  readonly grammar: Grammar;
  readonly terminals: Terminal[];
  readonly productions: Production[];
  readonly start: number[];
  readonly pass: number[];
  readonly passOnly: number;
  /** The symbol of a leaf of a reachable ordinary rule. */
  symbolOf(leaf: Expression): number;
  nameOf(symbol: number): string;
  /** Nothing for a terminal. */
  productionOf(symbol: number): Production | undefined;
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
  const ignores = leaf.op === "istr" || ignoresCase(leaf, grammar);
  const hasCase = text.toLowerCase() !== text.toUpperCase();
  return { op: ignores && hasCase ? "istr" : "literal", text };
}

function terminalKey(leaf: Expression): string {
  return `${leaf.op} ${leaf.op === "istr" ? leaf.text.toLowerCase() : symbolName(leaf)}`;
}

/** The alternatives of `@pass`, which is repeated anyway. */
function passParts(expression: Expression): Expression[] {
  return flatten("alt", expression).flatMap((part) => {
    const [inner] = /^(opt|star|plus)$/.test(part.op) ? itemsOf(part) : [];
    return inner?.op === "ref" || inner?.op === "alt" ? passParts(inner) : [part];
  });
}

class TerminalSet {
  readonly byKey = new Map<string, Terminal>();
  readonly #grammar: Grammar;
  readonly #written: Map<string, Rule>;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.#written = rulesByName(grammar);
  }

  keyOf(leaf: Expression): string {
    return terminalKey(canonicalLeaf(leaf, this.#grammar));
  }

  add(leaf: Expression, user?: Rule): void {
    const key = this.keyOf(leaf);
    if (this.byKey.has(key)) return;
    const expression = canonicalLeaf(leaf, this.#grammar);
    const rule = leaf.op === "ref" ? this.#written.get(leaf.name) : undefined;
    const isLiteral = expression.op === "literal" || expression.op === "istr";
    const isExternal = leaf.op === "ref" && !rule;
    this.byKey.set(key, {
      name: symbolName(expression),
      kind: isLiteral ? "literal" : isExternal ? "external" : "defined",
      expression: isExternal ? undefined : expression,
      rule: rule?.name ?? user?.owner ?? user?.name,
      at: rule?.at ?? leaf.at,
    });
  }

  /** Literals, exact ones first; then externals; then the rest as the grammar defines them. */
  byPriority(): [string, Terminal][] {
    const order = new Map([...this.#written.keys()].map((name, index) => [name, index]));
    const rank = ({ kind, expression, rule = "" }: Terminal): number => {
      if (kind === "literal") return expression?.op === "istr" ? -2 : -3;
      return kind === "external" ? -1 : (order.get(rule) ?? order.size);
    };
    const sorted = [...this.byKey].sort(([, a], [, b]) => rank(a) - rank(b));
    return sorted.map(([key, terminal]) => {
      const { expression, name } = terminal;
      const hasExactTwin = expression?.op === "istr" && this.byKey.has(`literal ${name}`);
      return [key, hasExactTwin ? { ...terminal, name: `%i${name}` } : terminal];
    });
  }
}

export function numberSymbols(grammar: Grammar): Numbered {
  const [looped, turns] = loopLeftRules(grammar);
  const written = rulesByName(grammar);
  const lowered = rulesByName(toBnf(looped));
  const isOrdinary = (name: string): boolean => lowered.get(name)?.kind === "rule";
  const starts = startNames(grammar);
  const reached = reachable(starts.filter(isOrdinary), (name) =>
    references((lowered.get(name) as Rule).expression)
      .map((reference) => reference.name)
      .filter((used) => isOrdinary(used) && used !== EMPTY_RULE),
  );
  const rules = [...lowered.values()].filter(({ name }) => reached.has(name));

  /** A generated terminal stands for its expression, so that equal classes are one terminal. */
  const leafOf = (part: Expression): Expression => {
    const rule = part.op === "ref" ? lowered.get(part.name) : undefined;
    return rule?.kind === "terminal" && !written.has(rule.name) ? rule.expression : part;
  };
  const isNothing = (part: Expression): boolean =>
    isEmpty(part) || (part.op === "ref" && part.name === EMPTY_RULE);
  const leaves = rules.map(({ expression }) =>
    (expression.op === "alt" ? expression.items : [expression]).map((alternative) =>
      (alternative.op === "seq" ? alternative.items : [alternative])
        .map(leafOf)
        .filter((part) => !isNothing(part)),
    ),
  );

  const isRule = (leaf: Expression): boolean => leaf.op === "ref" && reached.has(leaf.name);
  const used = new TerminalSet(grammar);
  for (const start of starts.map(ref)) if (!isRule(start)) used.add(start);
  leaves.forEach((body, index) => {
    for (const leaf of body.flat()) if (!isRule(leaf)) used.add(leaf, rules[index]);
  });

  // A named part of @pass is a terminal of its own, which a RegExp can supply or override.
  const pass = passRule(grammar);
  const parts = pass ? passParts(pass.expression) : [];
  const named = parts.filter((part) => part.op === "ref" && !isRule(part));
  const unnamed = parts.filter((part) => !named.includes(part));
  const skipped = new TerminalSet(grammar);
  for (const part of named) if (!used.byKey.has(used.keyOf(part))) skipped.add(part);
  const entries: [string, Terminal][] = [["", { name: "_eof", kind: "eof" }], ...used.byPriority()];
  const passOnly = entries.length;
  entries.push(...skipped.byPriority());
  if (unnamed.length) {
    const expression = alt(unnamed);
    entries.push([PASS_RULE, { name: PASS_RULE, kind: "defined", expression, at: pass?.at }]);
  }

  const terminals = entries.map(([, terminal]) => terminal);
  const keys = [...entries.map(([key]) => key), ...rules.map(({ name }) => `rule ${name}`)];
  const numbers = new Map(keys.map((key, symbol) => [key, symbol]));
  const symbolOf = (leaf: Expression): number =>
    numbers.get(isRule(leaf) ? `rule ${symbolName(leaf)}` : used.keyOf(leaf)) as number;
  const productions = rules.map(
    (rule, index): Production => ({
      symbol: terminals.length + index,
      rule,
      owner: written.get(rule.name) ?? (written.get(rule.owner as string) as Rule),
      alternatives: leaves[index].map((body) =>
        body.map((source) => ({ symbol: symbolOf(source), source })),
      ),
      leftHead: rule.origin && turns.get(rule.origin),
    }),
  );
  return {
    grammar,
    terminals,
    productions,
    start: starts.map((name) => symbolOf(ref(name))),
    pass: [...new Set([...named.map(symbolOf), ...(unnamed.length ? [terminals.length - 1] : [])])],
    passOnly,
    symbolOf,
    nameOf: (symbol) => (terminals[symbol] ?? rules[symbol - terminals.length]).name,
    productionOf: (symbol) =>
      symbol < terminals.length ? undefined : productions[symbol - terminals.length],
  };
}
