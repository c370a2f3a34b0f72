import type { Role } from "../grammar/expansion.js";
import { alt, isEndOfInput, ref } from "../grammar/expression.js";
import { indentNames } from "../grammar/indent.js";
import {
  type Expression,
  type Grammar,
  PASS_RULE,
  type Place,
  passRule,
  type Rule,
  rulesByName,
  startNames,
} from "../grammar/model.js";
import { symbolName } from "../grammar/rule.js";
import { reachableSymbols } from "../grammar/symbols.js";
import {
  canonicalKey,
  ranksAsLiteral,
  type TerminalIdentity,
  Terminals,
} from "../grammar/terminals.js";
import { EOF } from "../runtime/format.js";

/** `@indent` skips the breaks that end no line, whether or not `@pass` does. */
const LINE_BREAK: Expression = { op: "range", text: "#xA#xD" };

export interface Terminal {
  readonly name: string;
  /** An undefined name counts as external, so that the rest of the grammar can be checked. */
  readonly kind: "eof" | "literal" | "defined" | "external" | "layout";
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
  /** For a turn of a rule of `@left` or `@precedence`, the reference to itself that the turn began with. */
  readonly leftHead?: Expression;
  /** It is a call of its owner that takes only a part of what that matches. */
  readonly isOperand: boolean;
  readonly role?: Role;
}

/** The written rule or named alternative after which the tables name it. */
export function namesakeOf({ rule, owner }: Production): string {
  return rule.name === owner.name ? rule.name : (rule.owner ?? rule.name);
}

export function isWritten({ rule, owner }: Production): boolean {
  return rule.name === owner.name;
}

/** Whether the author wrote its uses, as calls of its owner. */
export function isCalled(production: Production): boolean {
  return isWritten(production) || production.isOperand;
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

function toTerminal(identity: TerminalIdentity, keys: ReadonlyMap<string, unknown>): Terminal {
  const { expression, tier, rule, at } = identity;
  const name = identity.loweredName ?? symbolName(expression);
  if (tier === "external") return { name, kind: "external", expression: undefined, rule, at };
  const kind = ranksAsLiteral(identity) ? "literal" : "defined";
  const hasExactTwin =
    !identity.loweredName &&
    expression.op === "istr" &&
    keys.has(canonicalKey({ ...expression, op: "literal" }));
  return { name: hasExactTwin ? `%i${name}` : name, kind, expression, rule, at };
}

export function numberSymbols(grammar: Grammar): Numbered {
  const { rules, used, skipped, namedPass, unnamedPass, isRule } = reachableSymbols(grammar);
  const identities = [...used, ...skipped];
  const terminals: Terminal[] = [{ name: "_eof", kind: "eof" }];
  const passOnly = terminals.length + used.length;
  const terminalNumbers = new Map(
    identities.map(({ key }, index) => [key, terminals.length + index]),
  );
  const layoutNames = indentNames(grammar);
  for (const identity of identities) {
    const terminal = toTerminal(identity, terminalNumbers);
    const isLayout = terminal.kind === "external" && layoutNames.includes(terminal.name);
    terminals.push(isLayout ? { ...terminal, kind: "layout" } : terminal);
  }
  if (grammar.indent) unnamedPass.push(LINE_BREAK);
  if (unnamedPass.length) {
    const at = passRule(grammar)?.at;
    terminals.push({ name: PASS_RULE, kind: "defined", expression: alt(unnamedPass), at });
  }

  const ruleNumbers = new Map(
    rules.map(({ rule }, index) => [rule.name, terminals.length + index]),
  );
  const known = new Terminals(grammar);
  const symbolOf = (leaf: Expression): number => {
    if (isEndOfInput(leaf)) return EOF;
    if (isRule(leaf)) return ruleNumbers.get(symbolName(leaf)) as number;
    return terminalNumbers.get(known.keyOf(leaf)) as number;
  };
  const written = rulesByName(grammar);
  const productions = rules.map(
    ({ rule, alternatives, leftHead, role, ownerName, writtenCalls }, index): Production => ({
      symbol: terminals.length + index,
      rule,
      owner: written.get(ownerName) as Rule,
      alternatives: alternatives.map((leaves) =>
        leaves.map((leaf) => ({ symbol: symbolOf(leaf), source: writtenCalls.get(leaf) ?? leaf })),
      ),
      leftHead,
      isOperand: role === "operand",
      role,
    }),
  );
  const pass = new Set(namedPass.map(symbolOf));
  if (unnamedPass.length) pass.add(terminals.length - 1);
  return {
    grammar,
    terminals,
    productions,
    start: startNames(grammar).map((name) => symbolOf(ref(name))),
    pass: [...pass],
    passOnly,
    symbolOf,
    nameOf: (symbol) => (terminals[symbol] ?? rules[symbol - terminals.length].rule).name,
    productionOf: (symbol) =>
      symbol < terminals.length ? undefined : productions[symbol - terminals.length],
  };
}

/** The rules that `@text` makes tokens of. A terminal that it names is one already. */
export function textProductions({ grammar, productions }: Numbered): Production[] {
  const names = new Set(grammar.text);
  return productions.filter(
    (production) => isWritten(production) && names.has(production.owner.name),
  );
}
