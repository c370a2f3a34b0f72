/** Seeded grammars that mix named alternatives, operators, unions and `@collapse`. */
import { Random } from "../support/grammars/random.js";

const RULES = ["p", "q", "r", "s"];
const LABELS = ["one", "two", "value", "type"];

class Writer {
  directives = [];
  names = [];
  #literals = 0;

  constructor(random, isWild) {
    this.random = random;
    this.isWild = isWild;
  }

  /** Each is new, which keeps most choices LL(1). */
  literal() {
    return `'k${this.#literals++}'`;
  }

  /** A tame grammar begins no rule with an earlier one. */
  symbol(rule, isFirst) {
    const rules = isFirst && !this.isWild ? RULES.slice(RULES.indexOf(rule) + 1) : RULES;
    return this.random.pick([...rules, ...rules, "WORD", this.literal()]);
  }

  part(rule, isFirst) {
    const symbol = this.symbol(rule, isFirst);
    const part = this.random.pick([
      symbol,
      symbol,
      `${symbol}?`,
      `(${this.literal()} ${symbol})*`,
      `(${symbol} | ${this.literal()})`,
    ]);
    return this.random.oneIn(3) ? `${this.random.pick(LABELS)}:${part}` : part;
  }

  /** A name may end several alternatives of one rule. */
  maybeNamed(rule, alternative) {
    if (this.random.oneIn(2)) return alternative;
    const name = `${rule}_${this.random.pick(["x", "y", "z"])}`;
    this.names.push(name);
    return `${alternative} -> ${name}`;
  }

  operand(rule) {
    return this.random.pick([
      () => this.symbol(rule, true),
      () => this.symbol(rule, true),
      () => this.part(rule, true),
      () => `${this.part(rule, true)} ${this.part(rule, true)}`,
      () => `${this.literal()} ${this.part(rule, false)} ${this.literal()}`,
      () => (this.random.oneIn(2) ? "_empty" : "()"),
    ])();
  }

  operations(rule) {
    const [infix, prefix, postfix] = [this.literal(), this.literal(), this.literal()];
    if (this.random.oneIn(3)) {
      this.directives.push(`@left ${rule}`);
      return [`${rule} ${infix} ${this.symbol(rule, true)}`];
    }
    for (const operator of this.random.shuffled([infix, prefix, postfix])) {
      this.directives.push(`@precedence ${this.random.pick(["left", "right"])} ${operator}`);
    }
    return [`left:${rule} ${infix} right:${rule}`, `${prefix} ${rule}`, `${rule} ${postfix}`];
  }

  rule(name) {
    const operands = Array.from({ length: 1 + this.random.below(3) }, () => this.operand(name));
    const all = this.random.oneIn(3) ? [...this.operations(name), ...operands] : operands;
    const hasNames = !this.random.oneIn(3);
    return `${name} ::= ${all.map((one) => (hasNames ? this.maybeNamed(name, one) : one)).join(" | ")}`;
  }
}

export function shapedGrammar(seed) {
  const random = new Random(seed);
  const writer = new Writer(random, random.oneIn(3));
  const lines = [...RULES.map((name) => writer.rule(name)), ...writer.directives];
  const some = random.shuffled([...new Set([...RULES, ...writer.names])]).slice(0, 3);
  lines.push(random.pick(["", "@collapse all", `@collapse ${some.join(" ")}`]));
  if (writer.isWild || random.oneIn(2)) lines.push("@resolve all");
  if (random.oneIn(8)) lines.push("@text s");
  if (lines.some((line) => line.includes("_empty"))) lines.push("_empty ::= ()");
  return `${lines.join("\n")}\nWORD ::= [A-Z]+\n@pass ' '\n`;
}
